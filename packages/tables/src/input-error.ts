/** Where in a user's input something is. Rows count as in an editor: a text file's heading is row 1. */
export interface Place {
  file?: string;
  row?: number;
  column?: string;
}

export function describePlace({ file, row, column }: Place): string {
  return [file, row === undefined ? "" : `row ${row}`, column ? `column ${column}` : ""].filter(Boolean).join(", ");
}

/** Bad input or usage. The message is complete and meant for the user. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(cause: string, place: Place = {}) {
    const where = describePlace(place);
    super(where ? `${where}: ${cause}` : cause);
  }
}

/** Quotes a user's value for a one-line message. */
export function quote(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** Runs a third-party decoder, and reports its failure as a damaged file. */
export async function orDamaged<T>(file: string, kind: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = error instanceof Error ? error.message.split("\n")[0] : String(error);
    throw new InputError(`the ${kind} file is damaged or cut short (${detail})`, { file });
  }
}
