import { copyFile, link, lstat, rename, rm, rmdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@railyield/tables";
import { Owner, RunFolder } from "@railyield/tables/files";
import { EARLIER_TABLES } from "../priced-run.ts";
import { type BatchFolder, exists, namesIn } from "./batch-folder.ts";
import { DAMAGED, readStamp, STAMP_FILE, type Stamp, writeStamp } from "./stamp.ts";

/** Stands for the day of pricing of the first release's results. */
const LONG_AGO = "0000-00-00";
const BOOKKEEPING = [STAMP_FILE, "manifest.json", ".railyield.json"];

const linkOrCopy = (from: string, to: string): Promise<void> => link(from, to).catch(() => copyFile(from, to));

/** Whether two folders have links to one and the same file under this name. */
async function isShared(name: string, ...folders: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(
    folders.map((folder) => lstat(join(folder, name), { bigint: true }).catch(() => undefined)),
  );
  // Some file systems give every file the number 0.
  return a !== undefined && a.ino > 0n && a.nlink > 1n && a.ino === b?.ino && a.dev === b.dev;
}

/** The folder of one day's results, or of some replications, and how new ones take its place. */
export class Results {
  readonly path: string;
  readonly #batch: BatchFolder;
  readonly #name: string;
  readonly #aside: string;
  /** The prices of earlier days of pricing, by that day. */
  readonly #references: string;

  constructor(batch: BatchFolder, name: string) {
    this.path = join(batch.path, name);
    this.#batch = batch;
    this.#name = name;
    this.#aside = join(batch.path, `.replaced-${name}`);
    this.#references = join(batch.path, ".previous", name);
  }

  #locked<T>(work: () => Promise<T>): Promise<T> {
    return this.#batch.locked(this.#name, async () => {
      // A crash may have come between the renames of `publish`.
      if (await exists(this.#aside))
        await ((await exists(this.path)) ? this.#clearAside() : rename(this.#aside, this.path));
      return work();
    });
  }

  /** Removes railyield's own files from a folder of results, and returns the names of the others. It need not read those that the present results share. */
  async #removeOwn(folder: string): Promise<string[]> {
    const owner = await Owner.of(folder);
    const others: string[] = [];
    for (const name of owner.find((each) => !BOOKKEEPING.includes(each))) {
      const livesOn = folder !== this.path && (await isShared(name, folder, this.path));
      if (owner.knows(name) && (livesOn || (await owner.owns(name)))) await rm(join(folder, name));
      else others.push(name);
    }
    for (const name of BOOKKEEPING) await rm(join(folder, name), { force: true });
    return others;
  }

  /** Whatever the user had put beside the older results moves over to the new ones. */
  async #clearAside(): Promise<void> {
    for (const name of await this.#removeOwn(this.#aside)) {
      const isTaken = await exists(join(this.path, name));
      await rename(join(this.#aside, name), join(this.path, isTaken ? `yours-${Date.now()}-${name}` : name));
    }
    await rmdir(this.#aside);
  }

  /** Refuses if new results with these files would replace anything of the user's. What they share with these, as they lie in `scratch`, is not replaced. */
  async #check(names: string[], scratch?: string): Promise<void> {
    if ((await readStamp(this.path))?.key === DAMAGED) return;
    const owner = await Owner.of(this.path);
    if (owner.find(() => true).length > 0 && !(await readStamp(this.path)))
      throw new InputError("this folder was not written by a batch; move it away", { file: this.path });
    const replaced: string[] = [];
    for (const name of new Set([...names, ...owner.find((each) => owner.knows(each))]))
      if (!BOOKKEEPING.includes(name) && !(scratch && (await isShared(name, scratch, this.path)))) replaced.push(name);
    await owner.check(replaced);
  }

  /**
   * Checks that the results may be replaced, and finds the prices that new ones start from. `reference` holds those of the
   * last day of pricing before `pricedOn`, however often this day has been run since. Without `isDated`, a day that has none
   * takes its first results.
   */
  prepare(pricedOn: string, isDated: boolean, names: string[]): Promise<{ reference?: string; start?: string }> {
    return this.#locked(async () => {
      await this.#check(names);
      const stamp = await readStamp(this.path);
      const hasPrices = stamp !== undefined && stamp.key !== DAMAGED && stamp.summary.status !== "no_trains";
      const earlier = async (): Promise<string | undefined> =>
        (await namesIn(this.#references))
          .filter((day) => day < pricedOn)
          .sort()
          .at(-1);
      const day = stamp?.priced_on ?? LONG_AGO;
      if (hasPrices && day < pricedOn) await this.#keepAs(day);
      else if (hasPrices && !isDated && !(await earlier())) await this.#keepAs(LONG_AGO);
      const found = await earlier();
      const reference = found && join(this.#references, found);
      for (const old of await namesIn(this.#references))
        if (found && old < found) await rm(join(this.#references, old), { recursive: true });
      return { reference, start: reference ?? (hasPrices ? this.path : undefined) };
    });
  }

  async #keepAs(day: string): Promise<void> {
    const names = (await namesIn(this.path)).filter((name) => name.replace(/\.\w+$/, "") in EARLIER_TABLES);
    const owner = await Owner.of(this.path);
    await rm(join(this.#references, day), { recursive: true, force: true });
    await this.#batch.create(join(".previous", this.#name, day), async (scratch) => {
      for (const name of names.filter((each) => owner.knows(each))) {
        const [from, to] = [join(this.path, name), join(scratch, name)];
        await linkOrCopy(from, to);
      }
    });
  }

  /** Links railyield's own files of the results into a folder, where they can be changed without changing these. */
  linkInto(scratch: string): Promise<Stamp | undefined> {
    return this.#locked(async () => {
      const owner = await Owner.of(this.path);
      for (const name of owner.find((each) => owner.knows(each)))
        await linkOrCopy(join(this.path, name), join(scratch, name));
      return readStamp(this.path);
    });
  }

  /** Puts finished results in place of older ones, unless the job is done already or a newer one has taken its place. */
  async publish(scratch: string, stamp: Stamp): Promise<void> {
    await writeStamp(scratch, stamp);
    await this.#locked(async () => {
      if ((await this.#batch.summary(this.#name, stamp.key)) || (await this.#batch.isSuperseded(this.#name, stamp.key)))
        return;
      await this.#check(await namesIn(scratch), scratch);
      if ((await readStamp(this.path))?.key === DAMAGED)
        await rename(this.path, join(this.#batch.path, `${DAMAGED}-${this.#name}-${Date.now()}`));
      const hasOlder = await exists(this.path);
      if (hasOlder) await rename(this.path, this.#aside);
      await rename(scratch, this.path);
      if (hasOlder) await this.#clearAside();
      // Once a plan has outlasted its own day of pricing, the next one counts from it and not from those before.
      if (stamp.priced_on && stamp.checked_on && stamp.priced_on < stamp.checked_on)
        await rm(this.#references, { recursive: true, force: true });
    });
  }

  /** Names a damaged file of the results, if they have one. They then count as not done. A check that `isQuick` reads only the files that have changed since their stamp. */
  checkDamage(isQuick = false): Promise<string | undefined> {
    return this.#locked(async () => {
      const stamp = await readStamp(this.path);
      const trustedUntil = stamp && isQuick ? (await stat(join(this.path, STAMP_FILE))).mtimeMs : undefined;
      const damaged =
        stamp &&
        (await RunFolder.open(this.path).then(
          (folder) => folder.damagedFile(trustedUntil),
          () => "manifest.json",
        ));
      if (!stamp || !damaged) return undefined;
      await writeStamp(this.path, { ...stamp, key: DAMAGED });
      // Days share the files of their network, and so their damage.
      const network = join(this.#batch.path, "networks", String(stamp.summary.network));
      const isInNetwork =
        stamp.summary.network &&
        (await RunFolder.open(network).then(
          (folder) => folder.damagedFile(),
          () => undefined,
        ));
      if (isInNetwork) await rm(network, { recursive: true, force: true });
      return damaged;
    });
  }

  /** Marks the results as out of date, or as current again. Says whether there are any. */
  mark(stale: Stamp["stale"]): Promise<boolean> {
    return this.#locked(async () => {
      const stamp = await readStamp(this.path);
      if (stamp && (stale || stamp.stale)) await writeStamp(this.path, { ...stamp, stale });
      return stamp !== undefined;
    });
  }

  /** Removes the results and what was kept for them. Returns the user's files that stay. */
  remove(): Promise<string[]> {
    return this.#locked(async () => {
      const others = (await readStamp(this.path)) ? await this.#removeOwn(this.path) : await namesIn(this.path);
      await rmdir(this.path).catch(() => undefined);
      await rm(this.#references, { recursive: true, force: true });
      await rm(this.#batch.wantedFile(this.#name), { force: true });
      return others.map((name) => join(this.path, name));
    });
  }
}
