import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Arguments, timetableArguments } from "../arguments.ts";
import { percent, seconds, startTable, whole } from "../print.ts";
import { bytesIn, type Measured, railyield } from "../processes.ts";

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** `run` under each of these sets of flags. */
function runTimes(args: Arguments, scratch: string, variants: string[]): void {
  const { replications = "3" } = args;
  const row = startTable(
    `From feed to report, median of ${replications}`,
    "command",
    "time",
    "MB",
    "MB on disk",
    "gap",
  );
  const folder = join(scratch, "run");
  const measure = (flags: string): Measured<Record<string, number>> & { bytes: number } => {
    rmSync(folder, { recursive: true, force: true });
    const result = railyield("run", ...timetableArguments(args), ...flags.split(" "), "--out", folder);
    return { ...result, bytes: bytesIn(folder) };
  };
  // The variants take turns, so that a slow spell of the machine hits them alike.
  const rounds = Array.from({ length: Number(replications) }, () => variants.map(measure));
  for (const [k, flags] of variants.entries()) {
    const runs = rounds.map((round) => round[k]);
    const [{ bytes, json }] = runs;
    row(
      `\`run ${flags}\``,
      seconds(median(runs.map((run) => run.seconds))),
      whole(median(runs.map((run) => run.megabytes))),
      whole(bytes / 1e6),
      json.gap === null ? "" : percent(json.gap),
    );
  }
}

export const coreTimes = async (args: Arguments, scratch: string): Promise<void> =>
  runTimes(args, scratch, ["--top 400"]);

/** With every market optimised. */
export async function countryTimes(args: Arguments, scratch: string): Promise<void> {
  runTimes(args, scratch, [
    "--top all --load-factor 0.6",
    "--top all --bound none --workers 1",
    "--top all --bound none --format csv",
    "--top all --bound none",
    "--top all",
  ]);
  const controls = railyield(
    "export",
    join(scratch, "run"),
    "--format",
    "controls",
    "--out",
    join(scratch, "controls"),
  );
  console.log(`\nThe last one's \`export --format controls\` takes ${seconds(controls.seconds)}.`);
}
