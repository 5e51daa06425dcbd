import { idsWhere } from "@railyield/numerics/internal";
import { type SolveOptions, type SolveResult, solve, solverSettings } from "@railyield/solver";
import { InputError, labelOf, problemTables, solutionTables } from "@railyield/tables";
import { Owner, RunFolder } from "@railyield/tables/files";
import { type Context, formatOf } from "../context.ts";
import { hashesOf, remarksOf } from "../inputs.ts";
import type { ProblemResult } from "../results/stages.ts";

export function solveControl({ control, pool }: Context): SolveOptions {
  return {
    ...control,
    threads: pool.size,
    runTask: pool.size > 1 ? (task) => pool.run<number>("bound", task) : undefined,
  };
}

export function summariseSolve(
  { versions }: Context,
  result: SolveResult,
  nameResource: (resource: number) => { resource_id: string | number; name?: string },
): ProblemResult {
  const { status, revenue, upperBound, gap, bound, seconds, steps, warnings } = result;
  const { availability } = result.tables.prices;
  return {
    status,
    revenue,
    upper_bound: Number.isFinite(upperBound) ? upperBound : null,
    gap: Number.isFinite(gap) ? gap : null,
    gap_covers: result.covers,
    bound,
    seconds,
    solve_seconds: result.solveSeconds,
    offers: result.tables.prices.rowCount,
    closed_or_rationed: idsWhere(availability.length, (offer) => availability[offer] < 1).length,
    overloaded: result.overloads.map(({ resource, load, capacity }) => ({
      ...nameResource(resource),
      capacity,
      expected_load: load,
      excess: load - capacity,
    })),
    steps,
    warnings,
    versions,
  };
}

/** Solves a folder that holds only the problem's tables. */
export async function priceProblem(context: Context, source: RunFolder, warmFolder?: string): Promise<ProblemResult> {
  const { config, given, out, versions } = context;
  const railOnly = [
    ...Object.keys(given.pricing ?? {}).filter((name) => !(name in solverSettings.shape)),
    ...(["fares", "bookings", "overrides", "changes"] as const).filter((name) => config.inputs[name]),
  ];
  if (railOnly.length > 0)
    throw new InputError(`${railOnly.join(", ")} can only be applied to a run folder, and this is a bare problem`, {
      file: source.path,
    });
  const format = formatOf(context);
  const problem = await source.read(problemTables);
  context.warn(remarksOf(problem));
  const folder = out ? await RunFolder.open(out, { create: true }) : source;
  const own = folder.record("pricing")?.files ?? [];
  // Problem tables that an earlier pricing stage wrote here would go with its results, so they are written again.
  const rewrites = own.some((name) => name.startsWith("offers."));
  const names = Object.keys(rewrites ? { ...problemTables, ...solutionTables } : solutionTables).map(
    (name) => `${name}.${format}`,
  );
  await (await Owner.of(folder.path)).check([...names, ...own, ...(folder.record("simulation")?.files ?? [])]);
  const warmStart = warmFolder ? await (await RunFolder.open(warmFolder)).read(solutionTables, problem) : undefined;
  const settings = solverSettings.strip().parse(config.pricing);
  const result = await solve(problem, settings, { ...solveControl(context), warmStart });
  const summary = summariseSolve(context, result, (resource) => ({
    resource_id: problem.resources.labels ? labelOf(problem.resources, resource) : resource,
  }));
  const inputs = await hashesOf(...Object.values(problem).map((table) => table.source?.file));
  const output = { format, related: problem, record: { settings, inputs, summary, versions } };
  if (rewrites)
    await folder.write("pricing", {
      ...output,
      set: { ...problemTables, ...solutionTables },
      tables: { ...problem, ...result.tables },
    });
  else await folder.write("pricing", { ...output, set: solutionTables, tables: result.tables });
  context.warn(result.warnings);
  return summary;
}
