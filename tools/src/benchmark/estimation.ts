import { join } from "node:path";
import { Random } from "@railyield/numerics";
import { writeAtomically } from "@railyield/tables/files";
import type { Arguments } from "../arguments.ts";
import { seconds, startTable, whole } from "../print.ts";
import { railyield } from "../processes.ts";

const TASTES = { time: -1.2, cost: -0.8, changes: -0.5, comfort: 0.4, headway: -0.3 };
const ALTERNATIVES = 4;

function* choiceRows(rowCount: number): Generator<string> {
  const random = new Random(rowCount);
  yield `case,alternative,chosen,${Object.keys(TASTES)}\n`;
  for (let first = 0; first < rowCount / ALTERNATIVES; first += 1000) {
    const cases = Array.from({ length: 1000 }, (_, k) => {
      const rows = Array.from({ length: ALTERNATIVES }, () =>
        Object.keys(TASTES).map(() => Number(random.between(0, 3).toFixed(2))),
      );
      const utilities = rows.map((row) =>
        Object.values(TASTES).reduce((sum, taste, a) => sum + taste * row[a], -Math.log(-Math.log(random.uniform()))),
      );
      return rows
        .map((row, j) => `${first + k},${j},${Number(utilities[j] === Math.max(...utilities))},${row}\n`)
        .join("");
    });
    yield cases.join("");
  }
}

export async function estimationSpeed(_args: Arguments, scratch: string): Promise<void> {
  const row = startTable(
    "A multinomial logit with 5 attributes, errors and a held-out fit",
    "rows",
    "fit",
    "whole process",
    "MB",
  );
  for (const rowCount of [100_000, 1_000_000, 2_000_000]) {
    await writeAtomically(join(scratch, "choices.csv"), choiceRows(rowCount));
    const result = railyield("calibrate", join(scratch, "choices.csv"), "--attributes", Object.keys(TASTES).join());
    row(whole(rowCount), seconds(result.json.total_seconds), seconds(result.seconds), whole(result.megabytes));
  }
}
