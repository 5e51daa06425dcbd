import { copyFile, mkdir, readdir, rename, rm, rmdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { FORMAT_VERSION, InputError, parseSettings } from "@railyield/tables";
import { readJson, removeDeadDrafts, splitSheetPath, temporaryName, writeAtomically } from "@railyield/tables/files";
import { filesIn, hashOf, isFolder } from "../inputs.ts";
import { type Job, jobKey, jobSchema, shortHash } from "./job.ts";
import { readStamp } from "./stamp.ts";

export const exists = (path: string): Promise<boolean> =>
  stat(path).then(
    () => true,
    () => false,
  );
export const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** A lock is held for seconds at most. One that is older than this was left by a crash. */
const LOCK_MILLISECONDS = 15_000;

/** The layout of a batch's folder. Whatever is outside `.work` is whole. */
export class BatchFolder {
  readonly path: string;
  /** This user's part of `.work`, which no other batch touches while its process lives. */
  readonly work: string;

  constructor(path: string, work = temporaryName(join(path, ".work", "batch"))) {
    this.path = path;
    this.work = work;
  }

  /** Fills a scratch folder, and renames it into place unless that place is taken. */
  async create(relative: string, fill: (scratch: string) => Promise<unknown>): Promise<string> {
    const target = join(this.path, relative);
    if (await exists(target)) return target;
    await this.withScratch(async (scratch) => {
      await fill(scratch);
      await mkdir(dirname(target), { recursive: true });
      await rename(scratch, target).catch(async (error) => {
        if (!(await exists(target))) throw error;
      });
    });
    return target;
  }

  /** Does some work while no other process does any under this name. */
  async locked<T>(name: string, work: () => Promise<T>): Promise<T> {
    const lock = join(this.path, `.lock-${name}`);
    const isTaken = (error: NodeJS.ErrnoException): boolean | Promise<never> =>
      error.code === "EEXIST" || Promise.reject(error);
    while (await mkdir(lock).then(() => false, isTaken)) {
      const since = (await stat(lock).catch(() => undefined))?.mtimeMs ?? Date.now();
      await (Date.now() - since > LOCK_MILLISECONDS ? rmdir(lock).catch(() => undefined) : sleep(20));
    }
    try {
      return await work();
    } finally {
      await rmdir(lock).catch(() => undefined);
    }
  }

  /** Makes a folder within `.work`, which another batch may just be removing for being empty. */
  async begin(folder = this.work): Promise<void> {
    await mkdir(folder, { recursive: true }).catch(() => mkdir(folder, { recursive: true }));
  }

  async withScratch<T>(use: (scratch: string) => Promise<T>): Promise<T> {
    const scratch = temporaryName(join(this.work, "job"));
    await this.begin(scratch);
    try {
      return await use(scratch);
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
  }

  /** Removes this user's work in progress and that of dead processes. Says whether any other is left. */
  async clearWork(): Promise<boolean> {
    const all = join(this.path, ".work");
    await rm(this.work, { recursive: true, force: true, maxRetries: 3 });
    await removeDeadDrafts(all);
    await rmdir(all).catch(() => undefined);
    return (await namesIn(all)).some((name) => name.endsWith(".tmp"));
  }

  /** Copies an input to where every worker can read it, and returns its path within the batch. `files` are those of a folder. */
  async store(stated: string, files?: string[]): Promise<string> {
    const { file: path, sheet } = splitSheetPath(stated);
    const members = files ?? ((await isFolder(path)) ? await filesIn(path) : undefined);
    const hash = shortHash(
      members
        ? (await Promise.all(members.map(async (name) => name + (await hashOf(join(path, name)))))).join()
        : basename(path) + (await hashOf(path)),
    );
    const name = members ? "folder" : basename(path);
    await this.create(`inputs/${hash}`, async (scratch) => {
      for (const member of members ?? [""]) {
        await mkdir(dirname(join(scratch, name, member)), { recursive: true });
        await copyFile(join(path, member), join(scratch, name, member));
      }
    });
    return `inputs/${hash}/${name}${sheet === undefined ? "" : `#${sheet}`}`;
  }

  async add(job: Omit<Job, "format_version">): Promise<string> {
    const text = `${JSON.stringify({ format_version: FORMAT_VERSION, ...job }, null, 2)}\n`;
    const key = shortHash(text);
    if (!(await exists(this.#jobFile(key)))) await writeAtomically(this.#jobFile(key), text);
    return key;
  }

  async job(key: string): Promise<Job> {
    const file = this.#jobFile(parseSettings(jobKey, key));
    if (!(await exists(file)))
      throw new InputError("no such job; is this the folder that the batch writes to?", { file });
    return parseSettings(jobSchema, await readJson(file), file);
  }

  /** Makes this job the one whose results are wanted under its name. Any older one that is still around must give way. */
  want(name: string, key: string): Promise<void> {
    return writeAtomically(this.wantedFile(name), `${JSON.stringify({ format_version: FORMAT_VERSION, key })}\n`);
  }

  /** The key of the latest job under a name. The first release did not note it. */
  async wanted(name: string): Promise<string | undefined> {
    return ((await readJson(this.wantedFile(name)).catch(() => undefined)) as { key?: string } | undefined)?.key;
  }

  async isSuperseded(name: string, key: string): Promise<boolean> {
    return ((await this.wanted(name)) ?? key) !== key;
  }

  /** The summary that a job left with its results, if those are from this key. */
  async summary(name: string, key: string): Promise<Record<string, unknown> | undefined> {
    const stamp = await readStamp(join(this.path, name));
    return stamp?.key === key ? stamp.summary : undefined;
  }

  wantedFile(name: string): string {
    return join(this.path, ".wanted", `${name}.json`);
  }

  #jobFile(key: string): string {
    return join(this.path, "jobs", `${key}.json`);
  }
}
