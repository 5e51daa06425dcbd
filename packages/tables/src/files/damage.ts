import { stat } from "node:fs/promises";
import { join } from "node:path";
import { checksumOf } from "./checksum.ts";
import { listedFiles, MANIFEST, type Manifest, tableOf } from "./manifest.ts";

/** Does the work of `RunFolder.damagedFile`. A table may be gone if the folder `hasTable` in another format. */
export async function findDamage(
  folder: string,
  manifest: Manifest,
  trustedUntil: number,
  hasTable: (table: string) => Promise<boolean>,
): Promise<string | undefined> {
  const listed = listedFiles(manifest);
  for (const [name, checksum] of listed) {
    const path = join(folder, name);
    const file = await stat(path).catch(() => undefined);
    const table = tableOf(name);
    if (!file && table && (await hasTable(table))) continue;
    if (!file?.size) return name;
    if (!checksum || !/\.(?:arrow|parquet)$/.test(name)) continue;
    const isTrusted = file.mtimeMs < trustedUntil && checksum.startsWith(`${file.size}-`);
    if (!isTrusted && checksum !== (await checksumOf(path))) return name;
  }
  return listed.size === 0 ? MANIFEST : undefined;
}
