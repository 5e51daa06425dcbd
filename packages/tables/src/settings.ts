import type { z } from "zod";
import { InputError } from "./input-error.ts";
import { FORMAT_VERSION } from "./limits.ts";

/** Reports long work. `done` and `total` count whatever `task` names. */
export interface Control {
  onProgress?: (task: string, done?: number, total?: number) => void;
  signal?: AbortSignal;
}

/** Applies a schema's defaults and ranges, and turns its first complaint into an `InputError`. */
export function parseSettings<S extends z.ZodType>(schema: S, value: unknown, file?: string): z.output<S> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(path.length > 0 ? `setting ${path.join(".")}: ${message}` : message, { file });
}

/** Refuses a stored file that a later release wrote. */
export function checkFormatVersion(version: unknown, file: string, newest = FORMAT_VERSION): void {
  if (version === undefined || !(Number(version) > newest)) return;
  throw new InputError(`format version ${version} is newer than this release reads (${newest}); upgrade railyield`, {
    file,
  });
}
