import { join } from "node:path";
import type { Replication } from "@railyield/simulator";
import { dateOfDay, dayNumber, inputTables, parseDate } from "@railyield/tables";
import { RunFolder, writeTable } from "@railyield/tables/files";
import type { Action, Result } from "../command-list.ts";
import { type Context, formatOf } from "../context.ts";
import { outputFolder, readPricedRun } from "../folders.ts";
import { REPORT_FILE, reportOn } from "../stages/report.ts";
import { createSimulator, readScenario, type Scenario, simulationStage } from "../stages/simulation.ts";
import { assumed, lines, whole } from "../text.ts";

async function writeHistory(context: Context, source: RunFolder, scenario: Scenario): Promise<Result> {
  const date = source.record("schedule")?.summary.date;
  const dayBefore = typeof date === "string" ? { lastDate: dateOfDay(dayNumber(parseDate(date)) - 1) } : {};
  const settings = { ...scenario.settings, history: { ...dayBefore, ...context.given.simulation?.history } };
  const file = join(context.options.out ?? source.path, `${inputTables.sales_history.name}.${formatOf(context)}`);
  const history = await (await createSimulator({ ...scenario, settings })).history(context.control);
  await writeTable(inputTables.sales_history, history, file);
  const json = {
    file,
    rows: history.rowCount,
    days: context.config.simulation.history.days,
    tickets: history.sales.reduce((sum, sales) => sum + sales, 0),
  };
  return {
    json,
    text: lines(
      `Wrote ${file}: ${whole(json.tickets)} simulated tickets over ${json.days} departure days, in ${whole(json.rows)} rows`,
      assumed(source.assumptions("forecast")),
    ),
  };
}

export const simulate: Action = async (context, path) => {
  const { config, control, pool } = context;
  const source = await RunFolder.open(path);
  const stated = await readScenario(context, source);
  if (context.options.history) return writeHistory(context, source, stated);
  formatOf(context);
  const simulator = await createSimulator(stated);
  const demand = await simulator.demandFactor(control);
  const scenario = { ...stated, settings: { ...stated.settings, demand } };
  const count = config.simulation.replications;
  const replications: Replication[] = [];
  let next = 0;
  const drain = async (): Promise<void> => {
    while (next < count) {
      const index = next++;
      replications.push(
        await (pool.size > 1 && count > 1
          ? pool.run("replicate", { id: path, scenario, index })
          : simulator.replicate(index)),
      );
      control.onProgress?.("replications", replications.length, count);
    }
  };
  await Promise.all(Array.from({ length: Math.min(pool.size, count) }, drain));
  return outputFolder(context, source, "simulation", async (folder) => {
    const result = await simulationStage(
      context,
      replications,
      stated.input.periods,
      demand,
      source.assumptions("pricing"),
      folder,
    );
    if (folder.record("pricing")?.files.some((name) => name.startsWith("price_parts.")))
      await folder.attach(REPORT_FILE, await reportOn(folder, await readPricedRun(folder)));
    return result;
  });
};
