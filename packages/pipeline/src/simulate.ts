import { join } from "node:path";
import { ticketsOfHistory } from "@railyield/forecast";
import type { Replication } from "@railyield/simulator";
import { dateOfDay, dayNumber, inputTables, parseDate } from "@railyield/tables";
import { Owner, RunFolder, tableContent } from "@railyield/tables/files";
import { formatOf, type Options, withContext } from "./context.ts";
import { filesOf } from "./inputs.ts";
import { usersFiles } from "./lineage.ts";
import { prepareOutput, REPORT_FILE } from "./output.ts";
import { readPricedRun } from "./priced-run.ts";
import type { HistoryResult } from "./results/simulation.ts";
import { reportOn } from "./stages/report.ts";
import {
  createSimulator,
  describeCustomers,
  leftOutOfSimulation,
  readScenario,
  type Simulated,
  simulationStage,
} from "./stages/simulation.ts";

export type { Simulated };

/** Writes the sales history that an operator would have after selling a run folder's day many times. */
export function simulateHistory(path: string, options: Options = {}): Promise<HistoryResult> {
  return withContext(options, async (context) => {
    const source = await RunFolder.open(path);
    const format = formatOf(context);
    const name = `${inputTables.sales_history.name}.${format}`;
    const owner = await Owner.of(context.out ?? source.path);
    await owner.check([name], filesOf(...Object.values(context.config.inputs)));
    const scenario = await readScenario(context, source);
    const date = source.record("schedule")?.summary.date;
    const dayBefore = typeof date === "string" ? { lastDate: dateOfDay(dayNumber(parseDate(date)) - 1) } : {};
    const settings = { ...scenario.settings, history: { ...dayBefore, ...context.given.simulation?.history } };

    const [ticketsName, offeredName] = ["tickets", "offered"].map((table) => `${table}.${format}`);
    if (scenario.input.tariff)
      await owner.check([ticketsName, offeredName], filesOf(...Object.values(context.config.inputs)));
    const { history, tickets } = await (await createSimulator({ ...scenario, settings })).records(context.control);
    if (tickets) {
      await owner.write(ticketsName, await tableContent(inputTables.tickets, tickets, format, {}));
      await owner.write(
        offeredName,
        await tableContent(inputTables.offered, ticketsOfHistory(history).offered, format, {}),
      );
    }
    await owner.write(name, await tableContent(inputTables.sales_history, history, format, {}));
    return {
      file: join(owner.path, name),
      rows: history.rowCount,
      ...(tickets && { tickets_file: join(owner.path, ticketsName), offered_file: join(owner.path, offeredName) }),
      days: context.config.simulation.history.days,
      tickets: history.sales.reduce((sum, sales) => sum + sales, 0),
      customers: describeCustomers(context.config.simulation.customers),
      assumptions: source.assumptions("forecast"),
    };
  });
}

/** Compares pricing policies on a run folder's core, and adds the results to the folder and its report. */
export function simulate(path: string, options: Options = {}): Promise<Required<Simulated>> {
  return withContext(options, async (context) => {
    const { config, control, pool } = context;
    const source = await RunFolder.open(path);
    const isPriced = source.record("pricing")?.files.some((name) => name.startsWith("price_parts."));
    const output = await prepareOutput(context, source, "simulation", isPriced ? [REPORT_FILE] : []);
    const stated = await readScenario(context, source);
    const leftOut = leftOutOfSimulation(source, config.simulation.asPriced);
    const start = config.simulation.asPriced ? "" : "sells the whole horizon from empty trains (see --as-priced), and ";
    if (leftOut.length > 0) context.warn([`the simulation ${start}leaves out: ${leftOut.join("; ")}`]);
    const run = isPriced ? await readPricedRun(source, context.warn) : undefined;
    const simulator = await createSimulator(stated);
    const demand = await simulator.demandFactor(control);
    const scenario = { ...stated, settings: { ...stated.settings, demand } };
    const count = config.simulation.replications;
    const replications: Replication[] = [];
    let next = 0;
    const drain = async (): Promise<void> => {
      while (next < count) {
        control.signal?.throwIfAborted();
        const index = next++;
        const isShared = pool.size > 1 && count > 1;
        replications.push(
          await (isShared
            ? pool.run<Replication>("replicate", { id: path, scenario, index })
            : simulator.replicate(index)),
        );
        control.onProgress?.("replications", replications.length, count);
      }
    };
    await Promise.all(Array.from({ length: Math.min(pool.size, count) }, drain));

    const replaced = await usersFiles(source, "pricing");
    return output(async (folder) => {
      const simulated = await simulationStage(
        context,
        replications,
        stated.input.periods,
        demand,
        source.assumptions("pricing"),
        folder,
      );
      if (run) await folder.attach(REPORT_FILE, await reportOn(folder, run, replaced.length === 0));
      return { ...simulated, result: { ...simulated.result, ...(leftOut.length > 0 && { left_out: leftOut }) } };
    });
  });
}
