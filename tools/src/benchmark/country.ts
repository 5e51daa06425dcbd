import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Arguments, timetableArguments } from "../arguments.ts";
import { percent, seconds, startTable, whole } from "../print.ts";
import { type Measured, railyield } from "../processes.ts";

const REPEATS = 3;
const VARIANTS = [["--bound", "none"], ["--bound", "none", "--workers", "1"], []];

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

const bytesIn = (folder: string): number =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => statSync(join(folder, name)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);

/** A run with every market optimised: on all cores and on one, and with the default bound. */
export async function countryTimes(args: Arguments, scratch: string): Promise<void> {
  const row = startTable(`The whole country, median of ${REPEATS}`, "command", "time", "MB", "MB on disk", "gap");
  const folder = join(scratch, "run");
  const measure = (flags: string[]): Measured<Record<string, number>> & { bytes: number } => {
    rmSync(folder, { recursive: true, force: true });
    const result = railyield("run", ...timetableArguments(args), "--top", "all", ...flags, "--out", folder);
    return { ...result, bytes: bytesIn(folder) };
  };
  // The variants take turns, so that a slow spell of the machine hits them alike.
  const rounds = Array.from({ length: REPEATS }, () => VARIANTS.map(measure));
  for (const [k, flags] of VARIANTS.entries()) {
    const runs = rounds.map((round) => round[k]);
    const [{ bytes, json }] = runs;
    row(
      `\`${["run --top all", ...flags].join(" ")}\``,
      seconds(median(runs.map((run) => run.seconds))),
      whole(median(runs.map((run) => run.megabytes))),
      whole(bytes / 1e6),
      flags.includes("none") ? "" : percent(json.gap),
    );
  }
}
