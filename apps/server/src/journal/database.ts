import { randomUUID } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { SERVICE_FOLDER } from "@railyield/pipeline/selling";
import { InputError } from "@railyield/tables";
import Database from "libsql";
import { messageOf, Problem } from "../problem.ts";
import { APPLICATION_ID, JOURNAL_FORMAT, migrate, VIEWS_OF_FORMAT_1, VIEWS_OF_FORMAT_2 } from "./schema.ts";

type Value = string | number | null;

/** How long work waits while another process has the journal locked. */
export const PATIENCE_MILLISECONDS = 5000;

export const journalFileOf = (root: string, given?: string): string =>
  given ?? join(root, SERVICE_FOLDER, "journal.sqlite");

/** Takes a lock that goes with its process, however that ends. Returns how to release it, or nothing if another process has it. */
export function tryLock(file: string): (() => void) | undefined {
  const lock = new Database(file);
  try {
    lock.exec("PRAGMA busy_timeout = 1000; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch {
    lock.close();
    return undefined;
  }
  return () => {
    lock.exec("ROLLBACK");
    lock.close();
  };
}

/**
 * The journal's SQLite file. Any number of connections on the same machine may read it, but only one writes or checkpoints.
 * Before 3.51.3, two that do so at the same instant can corrupt a file in WAL mode, and libsql has SQLite 3.45.
 */
export class Journal {
  readonly file: string;
  /** As it was found. 0 for an empty file. */
  readonly format: number;
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement<[Value[]]>>();

  private constructor(file: string) {
    this.#database = new Database(file);
    // Its archive lies beside the file itself, not beside a link to it.
    this.file = existsSync(file) ? realpathSync(file) : file;
    try {
      this.waitAtMost(PATIENCE_MILLISECONDS);
      const [{ id, version, tables }] = this.all<Record<"id" | "version" | "tables", number>>(
        "SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_master) AS tables FROM pragma_application_id, pragma_user_version",
      );
      if (tables > 0 && id !== APPLICATION_ID) throw new InputError("this is not a journal of railyield's", { file });
      if (version > JOURNAL_FORMAT)
        throw new InputError(`the journal has format ${version}, and this release reads up to ${JOURNAL_FORMAT}`, {
          file,
        });
      this.format = version;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  static #opened(file: string, prepare: (journal: Journal) => void): Journal {
    let journal: Journal | undefined;
    try {
      journal = new Journal(file);
      prepare(journal);
      return journal;
    } catch (error) {
      journal?.close();
      throw error instanceof InputError
        ? error
        : new InputError(`the journal cannot be opened (${messageOf(error)})`, { file });
    }
  }

  static forReading(file: string): Journal {
    if (!existsSync(file)) throw new InputError("there is no journal; `railyield serve` starts one", { file });
    return Journal.#opened(file, (journal) => {
      if (journal.format === 0) throw new InputError("the journal is empty", { file });
      if (journal.format === 1) journal.exec(VIEWS_OF_FORMAT_1);
      if (journal.format <= 2) journal.exec(VIEWS_OF_FORMAT_2);
      journal.exec("PRAGMA query_only = 1; PRAGMA wal_autocheckpoint = 0");
    });
  }

  /** For the holder of the lock. A journal that has no id yet gets this one. */
  static forWriting(file: string, id: string = randomUUID()): Journal {
    return Journal.#opened(file, (journal) => {
      journal.exec(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = 1; PRAGMA checkpoint_fullfsync = 1",
      );
      if (journal.format < JOURNAL_FORMAT) migrate(journal, journal.format, id);
    });
  }

  /** Stays with the journal wherever it is moved, and with its backups. */
  get id(): string | undefined {
    return this.format === 1 && !this.one("SELECT 1 FROM sqlite_master WHERE name = 'facts'")
      ? undefined
      : this.one<{ value: string }>("SELECT value FROM facts WHERE name = 'id'")?.value;
  }

  waitAtMost(milliseconds: number): void {
    this.exec(`PRAGMA busy_timeout = ${Math.max(0, Math.round(milliseconds))}`);
  }

  exec(sql: string): void {
    this.#database.exec(sql);
  }

  #statement(sql: string): Database.Statement<[Value[]]> {
    const statement = this.#statements.get(sql) ?? this.#database.prepare<[Value[]]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#statement(sql).all(values) as Row[];
  }

  one<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.#statement(sql).get(values) as Row | undefined;
  }

  run(sql: string, ...values: Value[]): Database.RunResult {
    return this.#statement(sql).run(values);
  }

  /** Does all of some work or none. When it returns, the work is on disk. */
  write<T>(work: () => T): T {
    try {
      this.exec("BEGIN IMMEDIATE");
      const result = work();
      this.exec("COMMIT");
      return result;
    } catch (error) {
      this.#statements.clear();
      if (this.#database.inTransaction) this.exec("ROLLBACK");
      throw String((error as { code?: string }).code).startsWith("SQLITE") ? unwritable(messageOf(error)) : error;
    }
  }

  /** Reads as of one moment, whatever is written meanwhile. */
  async snapshot<T>(read: () => Promise<T>): Promise<T> {
    this.exec("BEGIN");
    try {
      return await read();
    } finally {
      this.exec("ROLLBACK");
    }
  }

  /** A whole and consistent copy, also while sales are being written. */
  copyTo(file: string): void {
    this.exec("PRAGMA query_only = 0");
    this.run("VACUUM INTO ?", file);
  }

  close(): void {
    this.#statements.clear();
    if (this.#database.inTransaction) this.exec("ROLLBACK");
    this.#database.close();
  }
}

export const unwritable = (cause: string): Problem =>
  new Problem(
    507,
    "journal_unwritable",
    `the journal cannot be written (${cause}); nothing of this request is acknowledged, so send it again`,
  );

/** Opens a journal for one piece of reading. */
export function reading<T>(file: string, read: (journal: Journal) => T): T {
  const journal = Journal.forReading(file);
  try {
    return read(journal);
  } finally {
    journal.close();
  }
}
