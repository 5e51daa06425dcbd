import { existsSync } from "node:fs";
import { mkdir, readdir, realpath, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { SERVICE_FOLDER } from "@railyield/pipeline/selling";
import { FORMAT_VERSION, InputError, quote } from "@railyield/tables";
import { readJson, writeAtomically } from "@railyield/tables/files";
import type { Change } from "@railyield/workbench";
import { journalFileOf, tryLock } from "../journal/database.ts";
import { JournalWriter } from "../journal/writer.ts";
import { PLANS_FOLDER, readState, stateFile } from "./shared-state.ts";
/** What the service that sells from a folder leaves there, for its read-only copies and for its successor. */
export interface SellerNote {
  /** The journal's file, counted from the folder if it lies within, with the machine that has it and its id. */
  journal: string;
  host: string;
  id?: string;
  /** The last sale that it is known to have had. */
  seq: number;
  /** The ids of its latest sales, and of those that a restored journal lacks. */
  ids?: string[];
  changes?: Change[];
}

const KEPT_IDS = 1000;

export const sellerFile = (root: string): string => join(root, SERVICE_FOLDER, "seller.json");

/** A service of format 1 left no note, but the state of its days shows that it has sold. */
export async function readSellerNote(root: string): Promise<SellerNote | undefined> {
  if (existsSync(sellerFile(root))) return (await readJson(sellerFile(root))) as SellerNote;
  for (const name of await readdir(dirname(stateFile(root, ""))).catch(() => []))
    if ((await readState(root, name.slice(0, 10)))?.added.length)
      return { journal: relative(root, journalFileOf(root)), host: hostname(), seq: 0 };
  return undefined;
}

function lock(file: string, what: string, place: string): () => void {
  const release = tryLock(file);
  if (release) return release;
  throw new InputError(`another service is selling from this ${what}; stop it, or start this one with --read-only`, {
    file: place,
  });
}

/** The sole right to sell from a folder, with the journal that belongs to it. */
export class Seller {
  readonly journal: JournalWriter;
  /** The last sale in the journal. */
  #seq = 0;
  #latest: string[] = [];
  /** The sales that it had before a backup was restored, as far as the note knew them. */
  #lost = new Set<string>();
  readonly #root: string;
  readonly #releases: (() => void)[];
  #id?: string;
  #written = "";
  #writing: Promise<unknown> = Promise.resolve();

  private constructor(root: string, journal: JournalWriter, releases: (() => void)[]) {
    this.#root = root;
    this.journal = journal;
    this.#releases = releases;
  }

  /** Refuses if another service sells, or if the folder has sold under a journal that is not this one. */
  static async begin(root: string, given?: string): Promise<Seller> {
    const stated = resolve(journalFileOf(root, given));
    for (const folder of [dirname(stated), join(root, SERVICE_FOLDER)]) await mkdir(folder, { recursive: true });
    const file = await realpath(stated).catch(() => stated);
    const releases = [lock(`${file}-lock`, "journal", stated)];
    let seller: Seller | undefined;
    try {
      releases.push(lock(join(root, SERVICE_FOLDER, "seller.lock"), "folder", root));
      const note = await readSellerNote(root);
      const refuse = (what: string): InputError =>
        new InputError(
          `${what}, but ${root} has sold under the journal ${note?.journal}, so sold seats would go on sale again. Restore that journal, or name it with --journal. To start afresh, remove ${join(root, SERVICE_FOLDER)}`,
          { file: stated },
        );
      if (note && !(await stat(file).catch(() => undefined))?.size) throw refuse("this journal is missing or empty");
      seller = new Seller(root, new JournalWriter(file, note?.id), releases);
      const { id, seq } = await seller.journal.call("identify");
      if (note?.id && note.id !== id) throw refuse("this is another journal");
      [seller.#id, seller.#seq] = [id, seq];
      const lost = new Set(await seller.journal.call("lacking", note?.ids ?? []));
      [seller.#lost, seller.#latest] = [lost, note?.ids?.filter((each) => !lost.has(each)) ?? []];
      // Live plans are named by the numbers of sales, which will now be given out again.
      if (note && note.seq > seq) await rm(join(root, PLANS_FOLDER), { recursive: true, force: true });
      return seller;
    } catch (error) {
      await seller?.journal.close();
      for (const release of releases) release();
      throw error;
    }
  }

  /** The journal's. */
  get id(): string | undefined {
    return this.#id;
  }

  noteSales(ids: string[]): void {
    this.#seq += ids.length;
    this.#latest = [...this.#latest, ...ids].slice(-KEPT_IDS);
    for (const id of ids) this.#lost.delete(id);
  }

  get lostSales(): string | undefined {
    const [first] = this.#lost;
    return (
      first &&
      `the journal lacks at least ${this.#lost.size} sales that it once had, such as ${quote(first)}; send them again, or stop the service and remove seller.json`
    );
  }

  /** Writes the note, unless it is up to date. */
  note(changes: Change[]): Promise<void> {
    const writing = this.#writing.then(async () => {
      const within = relative(await realpath(this.#root), this.journal.file);
      const journal = within.startsWith("..") ? this.journal.file : within;
      const note: SellerNote = {
        journal,
        host: hostname(),
        id: this.#id,
        seq: this.#seq,
        ids: [...this.#lost, ...this.#latest],
        changes,
      };
      const text = JSON.stringify({ format_version: FORMAT_VERSION, ...note });
      if (text !== this.#written) await writeAtomically(sellerFile(this.#root), text);
      this.#written = text;
    });
    this.#writing = writing.catch(() => undefined);
    return writing;
  }

  async close(): Promise<void> {
    await this.journal.close();
    for (const release of this.#releases) release();
  }
}
