import { copyFile, mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Definition, Related, Table, TableSet, Tables } from "../definition.ts";
import { isExpandedFrom, isExpansion, sourcesOf } from "../expansions/index.ts";
import { InputError } from "../input-error.ts";
import { FOLDER_FORMAT } from "../limits.ts";
import { createTable } from "../table.ts";
import { packedArrow } from "./arrow-writer.ts";
import { checksumOf } from "./checksum.ts";
import { findDamage } from "./damage.ts";
import { fingerprintOf, readDerived } from "./derived.ts";
import { type Content, linkOrCopy, onPath, writeAtomically } from "./disk.ts";
import { removeDeadDrafts, temporaryName } from "./drafts.ts";
import {
  listedFiles,
  MANIFEST,
  type Manifest,
  readManifest,
  STAGES,
  type Stage,
  type StageRecord,
  stageRecord,
  tableOf,
} from "./manifest.ts";
import { migrateTables } from "./migration.ts";
import { Owner } from "./owner.ts";
import { Packer } from "./packer.ts";
import { readTable } from "./read.ts";
import { type Format, tableContent } from "./write.ts";

/** What a stage leaves in a folder. */
export interface StageOutput<S extends TableSet> {
  set: S;
  tables: Tables<S>;
  format: Format;
  record: Partial<Pick<StageRecord, "settings" | "inputs" | "summary" | "assumptions" | "versions">>;
  /** Tables of other stages that references point into. */
  related?: Related;
  /** In Arrow: compresses the files, and writes none for a table that only spells out others. */
  compact?: boolean;
  /** With more than one, a second thread compresses. The files are the same. */
  threads?: number;
  /** Files that are not tables, by name. */
  documents?: Record<string, Content>;
}

/** Writes a file's content to the given path. */
type Filler = (path: string) => Promise<void>;

/** The tables that a stage gave, with or without a file. */
const tablesOf = (record?: StageRecord): (string | undefined)[] =>
  record ? [...record.files.map(tableOf), ...Object.keys(record.derived ?? {})] : [];

/** A folder with one file per table and a manifest. A folder of bare tables opens too. */
export class RunFolder {
  readonly path: string;
  #manifest: Manifest;

  private constructor(path: string, manifest: Manifest) {
    this.path = path;
    this.#manifest = manifest;
  }

  static async open(path: string, { create = false } = {}): Promise<RunFolder> {
    const names = await onPath(path, async () => {
      if (create) await mkdir(path, { recursive: true });
      return readdir(path);
    });
    return new RunFolder(path, await readManifest(path, names));
  }

  /** Builds a run apart, and moves it into `path` only once `fill` has succeeded, so that a failure leaves an earlier run whole. */
  static async replace<T>(path: string, fill: (folder: RunFolder) => Promise<T>): Promise<T> {
    const target = await RunFolder.open(path, { create: true });
    await removeDeadDrafts(path);
    const draft = await RunFolder.open(temporaryName(join(path, "run")), { create: true });
    try {
      const result = await fill(draft);
      const files = [...listedFiles(draft.#manifest)];
      await target.#commit(
        draft.#manifest,
        new Map(files.map(([name, checksum = ""]) => [name, { from: join(draft.path, name), checksum }])),
      );
      return result;
    } finally {
      await rm(draft.path, { recursive: true, force: true });
    }
  }

  record(stage: Stage): StageRecord | undefined {
    return this.#manifest.stages[stage];
  }

  /** The copies that `keep` has stored, and the notes that came with them. */
  get kept(): { files: string[]; notes: unknown } | undefined {
    const { kept } = this.#manifest;
    return kept && { files: Object.keys(kept.checksums), notes: kept.notes };
  }

  /** What the stages up to this one assumed. */
  assumptions(upTo: Stage = "simulation"): string[] {
    return STAGES.slice(0, STAGES.indexOf(upTo) + 1).flatMap((stage) => this.record(stage)?.assumptions ?? []);
  }

  async #filesOf(table: string): Promise<string[]> {
    const namesakes = STAGES.flatMap((stage) => this.record(stage)?.namesakes ?? []);
    return (await readdir(this.path)).filter((name) => tableOf(name) === table && !namesakes.includes(name));
  }

  /** The path of a table's file, if there is one. */
  async find({ name }: Definition): Promise<string | undefined> {
    const found = await this.#filesOf(name);
    if (found.length > 1)
      throw new InputError(`table ${name} is here twice, as ${found.join(" and ")}; remove one`, { file: this.path });
    return found[0] && join(this.path, found[0]);
  }

  #derivation(table: string): Record<string, string> | undefined {
    return STAGES.map((stage) => this.record(stage)?.derived?.[table]).find(Boolean);
  }

  /** Whether a table can be read: from its file, or in a compact folder from the tables that it spells out. */
  async has(definition: Definition): Promise<boolean> {
    return Boolean((await this.find(definition)) ?? this.#derivation(definition.name));
  }

  /** Reads and checks a set of tables. References may point to tables earlier in the set, or in `related`. */
  async read<S extends TableSet>(set: S, related: Related = {}): Promise<Tables<S>> {
    const tables: Related = {};
    const derived: [string, Definition][] = [];
    for (const [name, definition] of Object.entries(set)) {
      const file = await this.find(definition);
      if (!file && this.#derivation(definition.name)) {
        derived.push([name, definition]);
        continue;
      }
      if (!file && !definition.optional)
        throw new InputError(`table ${name} is missing: there is no ${name}.arrow, ${name}.csv or ${name}.parquet`, {
          file: this.path,
        });
      tables[name] = file ? await readTable(definition, file, { ...related, ...tables }) : createTable(definition);
    }
    const old = STAGES.flatMap((stage) =>
      this.record(stage)?.format_version === 1 ? tablesOf(this.record(stage)) : [],
    );
    migrateTables({ ...related, ...tables }, (name) => name in tables && old.includes(name));
    // Their sources may come later in the set.
    for (const [name, { name: table }] of derived) {
      if (!isExpansion(table))
        throw new InputError(`this release cannot derive table ${table}; upgrade railyield`, { file: this.path });
      tables[name] = await readDerived(this, table, this.#derivation(table) ?? {}, { ...related, ...tables });
    }
    return Object.fromEntries(Object.keys(set).map((name) => [name, tables[name]])) as Tables<S>;
  }

  /** The files that hold a stage's tables, but are not as the stage wrote them, with their checksums. */
  async replacedFiles(stage: Stage, set: TableSet): Promise<Record<string, string>> {
    const record = this.record(stage);
    const replaced: Record<string, string> = {};
    const written = new Set(tablesOf(record));
    for (const { name: table } of Object.values(set).filter(({ name }) => written.has(name))) {
      for (const name of await this.#filesOf(table)) {
        const isListed = record?.files.includes(name);
        if (isListed && !record?.checksums) continue;
        const checksum = await checksumOf(join(this.path, name));
        if (!isListed || record?.checksums?.[name] !== checksum) replaced[name] = checksum;
      }
    }
    return replaced;
  }

  /**
   * A listed file that is gone, empty, or binary and not as it was written. Text that differs may be the user's edit. Of a file that
   * was last changed before the time `trustedUntil`, only the length is checked.
   */
  damagedFile(trustedUntil = -Infinity): Promise<string | undefined> {
    return findDamage(
      this.path,
      this.#manifest,
      trustedUntil,
      async (table) => (await this.#filesOf(table)).length > 0,
    );
  }

  /** Notes that the next stage to be written builds on these files of the user's. */
  acceptReplaced(stage: Stage, replaced: Record<string, string>): void {
    const record = this.record(stage);
    if (record) record.replaced = Object.keys(replaced).length > 0 ? replaced : undefined;
  }

  /** Replaces a stage's files, and removes those of later stages, which no longer match. It refuses to touch any other file. */
  async write<S extends TableSet>(
    stage: Stage,
    { set, tables, format, record, related, documents, compact, threads }: StageOutput<S>,
  ): Promise<void> {
    const packer = new Packer(threads);
    const files = Object.entries(documents ?? {}).map(([name, content]): [string, Filler] => [
      name,
      (to) => writeFile(to, content).finally(() => packer.otherWork--),
    ]);
    packer.otherWork = files.length;
    const all = { ...related, ...tables };
    const isPacked = compact && format === "arrow";
    const derived = Object.keys(set)
      .filter(isExpansion)
      .filter((name) => isPacked && isExpandedFrom(name, all));
    const stored = Object.entries(set).filter(([own]) => !derived.some((each) => each === own));
    // The longest tables go first, so that they are compressed while this thread spells out the documents.
    const longest = isPacked ? stored.toSorted(([a], [b]) => tables[b].rowCount - tables[a].rowCount).slice(0, 2) : [];
    for (const [name, definition] of stored) {
      const table = tables[name] as Table<Definition>;
      const content = async (): Promise<Content> =>
        isPacked ? packedArrow(definition, table, all, packer) : tableContent(definition, table, format, all);
      const place = longest.some(([own]) => own === name) ? 0 : files.length;
      files.splice(place, 0, [`${name}.${format}`, async (to) => writeFile(to, await content())]);
    }
    const earlier: Record<string, string> = {};
    for (const source of derived.flatMap(sourcesOf).filter((name) => !(name in set)))
      earlier[source] ??= await fingerprintOf(this, source);
    const recordOf = (checksums: Record<string, string>): Partial<StageRecord> => {
      const fingerprints = derived.map((name) => [
        name,
        Object.fromEntries(sourcesOf(name).map((own) => [own, earlier[own] ?? checksums[`${own}.arrow`] ?? ""])),
      ]);
      return { ...record, derived: derived.length > 0 ? Object.fromEntries(fingerprints) : undefined };
    };
    // Compact files and CSV are made batch by batch, so several may be under way while one waits for the packer or the disk.
    await this.#writeStage(stage, files, recordOf, isPacked || format === "csv" ? 3 : 1).finally(() => packer.close());
  }

  /** Takes over a stage's files from another folder. */
  async adopt(source: RunFolder, stage: Stage, set: TableSet): Promise<void> {
    const paths = (await Promise.all(Object.values(set).map((definition) => source.find(definition)))).filter(
      (path) => path !== undefined,
    );
    // Files are only ever replaced, never changed in place, so folders can share them. Text files, which people edit, are copied.
    const share = (from: string, to: string): Promise<void> =>
      /\.(arrow|parquet)$/.test(from) ? linkOrCopy(from, to) : copyFile(from, to);
    const { replaced, ...record } = source.record(stage) ?? {};
    // The copies are ours, but what the stage said of its own tables does not hold for the user's.
    const summary = replaced && { summary: { ...source.record(stage)?.summary, replaced: Object.keys(replaced) } };
    await this.#writeStage(
      stage,
      paths.map((path) => [basename(path), (to) => share(path, to)]),
      () => ({ ...record, ...summary }),
    );
  }

  /** Adds a file that is not a table to the last stage, so that it goes when that stage's results do. */
  async attach(name: string, content: Content): Promise<void> {
    const last = STAGES.findLast((stage) => this.record(stage));
    if (!last) {
      const owner = await Owner.of(this.path);
      await owner.check([name]);
      return owner.write(name, content);
    }
    await this.#change([[name, (to) => writeFile(to, content)]], (manifest, checksums) => {
      for (const [stage, record] of Object.entries(manifest.stages)) {
        record.files = [...record.files.filter((file) => file !== name), ...(stage === last ? [name] : [])];
        if (stage === last && record.checksums) record.checksums[name] = checksums[name];
        else delete record.checksums?.[name];
      }
    });
  }

  /** Stores copies of files, by their new names, in place of those stored before. They outlast any stage that is run again. */
  keep(copies: Record<string, string>, notes: unknown, isShared = (_: string): boolean => false): Promise<void> {
    const copy = (from: string, to: string): Promise<void> =>
      isShared(from) ? linkOrCopy(from, to) : copyFile(from, to);
    return this.#change(
      Object.entries(copies).map(([name, from]) => [name, (to) => copy(from, to)]),
      (manifest, checksums) => {
        manifest.kept = { checksums, notes };
      },
    );
  }

  #writeStage(
    stage: Stage,
    files: [string, Filler][],
    recordOf: (checksums: Record<string, string>) => Partial<StageRecord>,
    atOnce = 1,
  ): Promise<void> {
    const edit = (manifest: Manifest, checksums: Record<string, string>): void => {
      for (const later of STAGES.slice(STAGES.indexOf(stage))) delete manifest.stages[later];
      manifest.stages[stage] = stageRecord.parse({
        format_version: FOLDER_FORMAT,
        ...recordOf(checksums),
        files: Object.keys(checksums),
        checksums,
        namesakes: undefined,
      });
    };
    return this.#change(files, edit, atOnce);
  }

  /** Every new file is whole under a temporary name before any old one goes. */
  async #change(
    files: [string, Filler][],
    edit: (manifest: Manifest, checksums: Record<string, string>) => void,
    atOnce = 1,
  ): Promise<void> {
    await removeDeadDrafts(this.path);
    const drafts = new Map(files.map(([name]) => [name, { from: temporaryName(join(this.path, name)), checksum: "" }]));
    try {
      const queue = [...drafts.values()].map((draft, k) => ({ draft, fill: files[k][1] }));
      const work = async (): Promise<void> => {
        for (let next = queue.shift(); next; next = queue.shift()) {
          const { draft, fill } = next;
          await onPath(this.path, () => fill(draft.from));
          draft.checksum = await checksumOf(draft.from);
        }
      };
      // After a failure the others must end too, or their drafts would outlast the cleaning up.
      const ends = await Promise.allSettled(
        Array.from({ length: atOnce }, () => work().finally(() => queue.splice(0))),
      );
      for (const end of ends) if (end.status === "rejected") throw end.reason;
      const manifest = structuredClone(this.#manifest);
      edit(manifest, Object.fromEntries([...drafts].map(([name, { checksum }]) => [name, checksum])));
      await this.#commit(manifest, drafts);
    } finally {
      for (const { from } of drafts.values()) await rm(from, { force: true });
    }
  }

  /** Moves drafts into place, removes what the new manifest no longer lists, and stores it. */
  async #commit(manifest: Manifest, drafts: Map<string, { from: string; checksum: string }>): Promise<void> {
    const listed = listedFiles(manifest);
    const stale = [...listedFiles(this.#manifest).keys()].filter((name) => !listed.has(name));
    const owner = await Owner.of(this.path);
    await owner.check([...drafts.keys(), ...stale]);
    for (const record of Object.values(manifest.stages)) {
      const written = record.files.every((name) => drafts.has(name)) ? tablesOf(record) : [];
      const found = owner.find(
        (name) =>
          !listed.has(name) && !stale.includes(name) && tableOf(name) !== undefined && written.includes(tableOf(name)),
      );
      if (found.length > 0) record.namesakes = found;
    }
    await owner.announce(Object.fromEntries([...drafts].map(([name, { checksum }]) => [name, checksum])));
    for (const [name, { from }] of drafts) await rename(from, join(this.path, name));
    for (const name of stale) await rm(join(this.path, name), { force: true });
    await writeAtomically(join(this.path, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
    this.#manifest = manifest;
    await owner.forget([...drafts.keys(), ...stale]);
  }
}
