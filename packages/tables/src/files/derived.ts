import type { Definition, Related, TableHead } from "../definition.ts";
import { KNOWN } from "../exchange.ts";
import { type Expansion, expand, sourcesOf } from "../expansions/index.ts";
import { InputError } from "../input-error.ts";
import { checksumOf } from "./checksum.ts";

/** What a derived table needs of its folder. */
interface Folder {
  path: string;
  find(definition: Definition): Promise<string | undefined>;
  read(set: Record<string, Definition>, related: Related): Promise<Related>;
}

/** The checksum of a table's file, or "" if it has none. */
export async function fingerprintOf(folder: Folder, table: string): Promise<string> {
  const file = await folder.find(KNOWN[table]);
  return file ? checksumOf(file) : "";
}

/** Works out a table from the folder's others, which must still be those that it stood for. `known` are read already. */
export async function readDerived(
  folder: Folder,
  name: Expansion,
  fingerprints: Record<string, string>,
  known: Related,
): Promise<TableHead> {
  const sources = sourcesOf(name);
  for (const source of sources) {
    if ((await fingerprintOf(folder, source)) === fingerprints[source]) continue;
    throw new InputError(
      `table ${name} is not stored but derived from ${source}, which was replaced or removed; add your own ${name} too, or first write the folder with --no-compact`,
      { file: folder.path },
    );
  }
  const missing = Object.entries(KNOWN).filter(([source]) => sources.includes(source) && !known[source]);
  return expand(name, { ...known, ...(await folder.read(Object.fromEntries(missing), known)) } as never);
}
