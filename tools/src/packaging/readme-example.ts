import { readFile } from "node:fs/promises";
import { fromRoot } from "../arguments.ts";

/** The first TypeScript block of a package's README. */
export async function readmeExample(folder: string): Promise<string> {
  const example = /```ts\n([\s\S]*?)```/.exec(await readFile(fromRoot(`${folder}/README.md`), "utf8"))?.[1];
  if (!example) throw new Error(`${folder}/README.md has no example`);
  return example;
}
