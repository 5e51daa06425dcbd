import { copyFile, link, mkdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { checkFormatVersion } from "../settings.ts";
import { toUtf8 } from "../sheets/text-bytes.ts";
import { temporaryName } from "./drafts.ts";

export type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const PATH_FAULTS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the folder is read-only",
  EISDIR: "this is a folder, but a file is needed",
  ENOTDIR: "this is a file, but a folder is needed",
  EEXIST: "this is a file, but a folder is needed",
  ENAMETOOLONG: "the name is too long",
};

/** Reports a wrong path as bad input, and leaves other failures as they are. */
export async function onPath<T>(file: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const cause = PATH_FAULTS[(error as NodeJS.ErrnoException).code ?? ""];
    throw cause ? new InputError(cause, { file }) : error;
  }
}

export function readBytes(file: string): Promise<Buffer> {
  return onPath(file, async () => {
    if ((await stat(file)).size > LIMITS.fileBytes)
      throw new InputError("larger than the limit of 2 GiB for one file", { file });
    return readFile(file);
  });
}

/** Reads a JSON file in any common encoding, and refuses one of a newer format. */
export async function readJson(file: string, newestFormat?: number): Promise<unknown> {
  const text = toUtf8(await readBytes(file), file).toString();
  let value: { format_version?: unknown } | null;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const row = position ? text.slice(0, Number(position)).split("\n").length : undefined;
    throw new InputError(`not valid JSON (${message.replace(/\s+/g, " ")})`, { file, row });
  }
  checkFormatVersion(value?.format_version, file, newestFormat);
  return value;
}

/** Writes under a temporary name and then renames, so the path holds the old content or the new, never a part. */
export function writeAtomically(path: string, content: Content): Promise<void> {
  return onPath(path, async () => {
    await mkdir(dirname(path), { recursive: true });
    const temporary = temporaryName(path);
    try {
      await writeFile(temporary, content);
      await rename(temporary, path);
    } finally {
      await rm(temporary, { force: true });
    }
  });
}

/** Gives a file a second name, or copies it where the file system has no hard links. */
export const linkOrCopy = (from: string, to: string): Promise<void> => link(from, to).catch(() => copyFile(from, to));
