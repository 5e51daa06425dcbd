import { join } from "node:path";
import { dateOfDay, dayNumber } from "@railyield/tables";
import { type Arguments, timetableArguments, timetableOf } from "../arguments.ts";
import { percent, seconds, startTable, whole } from "../print.ts";
import { railyield } from "../processes.ts";

/** Every command as a whole process. */
export async function stageTimes(args: Arguments, scratch: string): Promise<void> {
  const row = startTable("Commands, as whole processes", "command", "time", "MB", "result");
  const folder = join(scratch, "run");
  const measure = (
    label: string,
    command: string[],
    describe: (json: Record<string, number>) => string = () => "",
  ): Record<string, unknown> => {
    const result = railyield(...command);
    row(`\`${label}\``, seconds(result.seconds), whole(result.megabytes), describe(result.json));
    return result.json;
  };
  const priced = (json: Record<string, number>): string =>
    `${whole(json.offers)} prices in ${seconds(json.solve_seconds)}, ${json.status}, gap ${percent(json.gap)} by ${json.bound}`;
  measure("--help", ["--help"]);
  const { date = "2030-01-01" } = measure(
    "ingest",
    ["ingest", ...timetableArguments(args), "--out", folder],
    (json) => `${json.trains} trains`,
  );
  measure("network", ["network", folder], (json) => `${whole(json.itineraries)} itineraries`);
  measure("forecast --top 400", ["forecast", folder, "--top", "400"], (json) => `${whole(json.segments)} segments`);
  measure("price", ["price", folder], priced);
  measure("report", ["report", folder], (json) => `${(json.bytes / 1e6).toFixed(1)} MB`);
  measure("run --top 400", ["run", ...timetableArguments(args), "--top", "400", "--out", folder], priced);
  const days = ["--from", String(date), "--to", dateOfDay(dayNumber(String(date)) + 29)];
  for (const label of ["batch --top 400`, 30 days`", "batch`, the same again`"]) {
    const result = railyield("batch", timetableOf(args), ...days, "--top", "400", "--out", join(scratch, "batch"));
    row(`\`${label.slice(0, -1)}`, seconds(result.seconds), whole(result.megabytes), `${result.json.done} days priced`);
  }
}
