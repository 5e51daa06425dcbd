import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@railyield/numerics";
import { Solver, solve } from "@railyield/pricing";
import {
  createTable,
  type Definition,
  problemTables,
  scheduleTables,
  type TableSet,
  type Tables,
} from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import type { Arguments } from "../arguments.ts";
import { seconds, startTable, whole } from "../print.ts";
import { measureNode } from "../processes.ts";
import { loadNetwork, railProblem, readProblem, writeProblem } from "../rail-cases.ts";

/** Separate copies of a set of tables as one set. */
function copies<S extends TableSet>(set: S, tables: Tables<S>, count: number): Tables<S> {
  const repeat = (definition: Definition): unknown => {
    const source = tables[definition.name] as unknown as Record<string, (number | string)[]>;
    const columns = Object.entries(definition.columns).map(([name, { target }]) => {
      const values = source[name];
      const stride =
        tables[name === "interchange" ? "stations" : (target ?? "")]?.rowCount * Number(target !== "classes") || 0;
      const all = Array.from({ length: values.length * count }, (_, at) => {
        const value = values[at % values.length];
        return typeof value === "number" && value >= 0
          ? value + stride * 100 ** Number(name === "interchange") * Math.floor(at / values.length)
          : value;
      });
      return [name, all];
    });
    return createTable(definition, Object.fromEntries(columns));
  };
  return Object.fromEntries(
    Object.values(set).map((definition) => [
      definition.name,
      definition.name === "classes" ? tables.classes : repeat(definition),
    ]),
  ) as Tables<S>;
}

async function warmStarts(args: Arguments, network: Awaited<ReturnType<typeof loadNetwork>>): Promise<void> {
  const folder = args.problems?.split(",").at(-1);
  const problem = folder ? await readProblem(folder) : await railProblem(network, { top: 400 });
  const row = startTable(
    `Re-solving ${whole(problem.offers.rowCount)} prices after every segment's size changes by up to 5% (medians of 7, no bound)`,
    "way",
    "cold",
    "warm",
    "share",
    "revenue, warm over cold",
  );
  const solver = new Solver(problem);
  const warmStart = (await solver.solve({ bound: "none" })).tables;
  const random = new Random(1);
  const sizes = problem.segments.size.map((size) => size * random.between(0.95, 1.05));
  const ways = {
    "a kept `Solver`": (options: object) => solver.solve({ bound: "none" }, { sizes, ...options }),
    "`solve`, which arranges the tables again": (options: object) =>
      solve({ ...problem, segments: { ...problem.segments, size: sizes } }, { bound: "none" }, options),
  };
  for (const [name, run] of Object.entries(ways)) {
    const medians = [];
    for (const options of [{}, { warmStart }]) {
      const results = [];
      for (let repeat = 0; repeat < 7; repeat++) results.push(await run(options));
      medians.push(results.sort((a, b) => a.seconds - b.seconds)[3]);
    }
    const [cold, warm] = medians;
    row(
      name,
      seconds(cold.seconds),
      seconds(warm.seconds),
      (warm.seconds / cold.seconds).toFixed(2),
      (warm.revenue / cold.revenue).toFixed(6),
    );
  }
}

export async function scaling(args: Arguments, scratch: string): Promise<void> {
  const network = await loadNetwork(args);
  const row = startTable(
    "Scaling: the second run in a process, and its peak memory",
    "stage",
    "size",
    "rows",
    "time",
    "MB",
  );
  const measure = (stage: string, size: string, folder: string): void => {
    const { json, megabytes } = measureNode<Record<string, number>>(
      fileURLToPath(new URL("./scaling-case.js", import.meta.url)),
      stage,
      folder,
    );
    row(stage, size, whole(json.rows), seconds(json.seconds), whole(megabytes));
  };
  for (const count of [1, 10]) {
    const folder = await RunFolder.open(join(scratch, `schedule-${count}`), { create: true });
    await folder.write("schedule", {
      set: scheduleTables,
      tables: copies(scheduleTables, network, count),
      format: "arrow",
      record: {},
    });
    measure("network", `${count} × the timetable`, folder.path);
  }
  const base = await railProblem(network, { top: 50 });
  for (const count of [1, 10, 100]) {
    const problem = copies(problemTables, base, count);
    const random = new Random(count);
    problem.segments.size = problem.segments.size.map((size) => size * random.between(0.95, 1.05));
    measure("solver", `${count} × the top 50`, await writeProblem(problem, join(scratch, `copies-${count}`), "arrow"));
  }
  for (const top of [550, 12_000])
    measure(
      "solver",
      `the top ${whole(top)}`,
      await writeProblem(await railProblem(network, { top }), join(scratch, `top-${top}`), "arrow"),
    );
  await warmStarts(args, network);
}
