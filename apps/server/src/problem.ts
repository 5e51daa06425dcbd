import { InputError } from "@railyield/tables";

/** A refusal, as the caller will see it in problem+json. */
export class Problem extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, detail: string) {
    super(detail);
    this.status = status;
    this.code = code;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** What the caller got wrong, as plain data. Any other error is thrown on. */
export function refusalOf(error: unknown): Pick<Problem, "status" | "code" | "message"> {
  if (!(error instanceof InputError || error instanceof Problem)) throw error;
  const { status = 400, code = "bad_input" } = error as Partial<Problem>;
  return { status, code, message: error.message };
}
