import { readFile } from "node:fs/promises";
import { writeAtomically } from "@railyield/tables/files";
import { type Arguments, fromRoot } from "../arguments.ts";
import { publicApi } from "../packaging/public-api.ts";
import { commandsPage } from "./commands.ts";
import { packageReferences } from "./package-references.ts";
import { resultsPage } from "./results.ts";
import { configurationPage, jsonSchema } from "./settings.ts";
import { tablesPage } from "./tables.ts";

/** The generated pages, by path. */
export function referencePages(): Record<string, string> {
  return {
    "docs/commands.md": commandsPage(),
    "docs/configuration.md": configurationPage(),
    "docs/configuration.schema.json": `${JSON.stringify(jsonSchema(), null, 2)}\n`,
    "docs/results.md": resultsPage(),
    "docs/tables.md": tablesPage(),
    ...packageReferences(),
  };
}

export async function promisedApi(name: string): Promise<string[]> {
  return (await readFile(fromRoot(`tools/api/${name}.txt`), "utf8").catch(() => "")).split("\n").filter(Boolean);
}

export const API_TYPES = "tools/api/types.txt";

/** The list of names only grows: what it once had stays promised. The types are rewritten only on request. */
export async function writeGenerated({ accept }: Arguments): Promise<void> {
  const { names, types } = await publicApi();
  if (accept === "types") await writeAtomically(fromRoot(API_TYPES), types);
  for (const [path, text] of Object.entries(referencePages())) await writeAtomically(fromRoot(path), text);
  for (const [name, lines] of Object.entries(names)) {
    await writeAtomically(
      fromRoot(`tools/api/${name}.txt`),
      `${[...new Set([...(await promisedApi(name)), ...lines])].sort().join("\n")}\n`,
    );
  }
}
