// One measurement of `scaling`, in a process of its own.
import { generateNetwork } from "@railyield/ndga";
import { solve } from "@railyield/pricing";
import { problemTables, scheduleTables } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { timed } from "../print.ts";

const [stage, path] = process.argv.slice(2);
const folder = await RunFolder.open(path);

async function prepare(): Promise<() => Promise<number>> {
  if (stage === "network") {
    const schedule = await folder.read(scheduleTables);
    return async () => generateNetwork(schedule).tables.itineraries.rowCount;
  }
  const problem = await folder.read(problemTables);
  return () => solve(problem, { bound: "rel1" }).then(() => problem.choices.rowCount);
}

const run = await prepare();
await run();
const [rows, seconds] = await timed(run);
console.log(JSON.stringify({ rows, seconds }));
