import { LONGEST_RUN_DAYS } from "@railyield/railway/internal";
import { dateOfDay } from "@railyield/tables";
import type { JournalWriter } from "../journal/writer.ts";
import type { Setting } from "./days.ts";
import { Helper } from "./helper-process.ts";

/** A day stays in the journal while any of its trains can run, and so while a day on sale can need its sales. */
const DAYS_KEPT = LONGEST_RUN_DAYS + 2;
const RETRY_MILLISECONDS = 600_000;

/** Moves departed days from the journal to its archive, in the background. */
export class Archiver {
  readonly #helper = new Helper();
  readonly #setting: Setting;
  readonly #journal: JournalWriter;
  #checkedAt = 0;
  #failure?: { at: number; error: unknown };

  constructor(setting: Setting, journal: JournalWriter) {
    this.#setting = setting;
    this.#journal = journal;
  }

  /** Archives every day that is ready for it. */
  async next(signal: AbortSignal): Promise<void> {
    if (this.#failure && Date.now() - this.#failure.at < RETRY_MILLISECONDS) throw this.#failure.error;
    const [journal, before] = [this.#journal, dateOfDay(Math.floor(this.#setting.clock.now()) - DAYS_KEPT)];
    if (Date.now() - this.#checkedAt > RETRY_MILLISECONDS) {
      const missing = await journal.call("missingFile");
      if (missing) throw new Error(`the journal's archive lacks ${missing}; restore it from a backup`);
      this.#checkedAt = Date.now();
    }
    // Its own fault is reported already.
    while (!signal.aborted && !journal.fault) {
      if (await journal.call("clearArchived")) continue;
      const date = await journal.call("nextToArchive", before);
      if (!date) return;
      const day = await this.#helper.call("archive", { journal: journal.file, date }).catch((error) => {
        this.#failure = { at: Date.now(), error };
        throw error;
      });
      await journal.call("noteArchived", day);
      this.#setting.log.info({ date, sales: day.sales }, "day archived");
    }
  }

  close(): void {
    this.#helper.close();
  }
}
