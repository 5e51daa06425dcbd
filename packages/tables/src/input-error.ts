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
  readonly place: Place;
  /** The message without its place. */
  readonly reason: string;

  /** By name, so that it also knows the errors of a second copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const isOurs = value instanceof Error && value.name === "InputError" && "reason" in value;
    // biome-ignore lint/complexity/noThisInStatic: a subclass must match only its own instances
    return this === InputError ? isOurs : Function.prototype[Symbol.hasInstance].call(this, value);
  }

  constructor(cause: string, place: Place = {}) {
    const where = describePlace(place);
    super(where ? `${where}: ${cause}` : cause);
    this.place = place;
    this.reason = cause;
  }
}

/** Quotes a user's value for a one-line message. */
export function quote(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

const MAX_LISTED = 20;

/** Throws one error that lists all these faults, if there are any, so that a user can mend them in one go. */
export function failTogether(faults: InputError[]): void {
  const messages = [...new Set(faults.map(({ message }) => message))];
  if (messages.length === 1) throw faults[0];
  const listed = [
    ...messages.slice(0, MAX_LISTED),
    ...(messages.length > MAX_LISTED ? [`and ${messages.length - MAX_LISTED} more`] : []),
  ];
  if (messages.length > 1)
    throw new InputError(`${messages.length} faults:${listed.map((message) => `\n  ${message}`).join("")}`);
}

/** How the decoders that we use say that a file is sound but beyond them. */
const UNSUPPORTED = /unsupported|not supported|unrecognized type|not implemented|encrypted/i;

/** Runs a third-party decoder, and reports its failure as a damaged file or as a feature that is not supported. */
export async function orDamaged<T>(file: string, kind: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = error instanceof Error ? error.message.split("\n")[0] : String(error);
    if (UNSUPPORTED.test(detail))
      throw new InputError(`the ${kind} file uses a feature that is not supported (${detail}); save it as CSV`, {
        file,
      });
    throw new InputError(`the ${kind} file is damaged or cut short (${detail})`, { file });
  }
}

/** Runs a check on one row, and notes its fault instead of stopping at it. */
export function collectErrors(faults: InputError[], check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    faults.push(error);
  }
}
