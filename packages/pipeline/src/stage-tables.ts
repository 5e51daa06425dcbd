import {
  defineTable,
  forecastTables,
  fullContainments,
  inputTables,
  marketTables,
  networkTables,
  planTables,
  problemTables,
  scheduleTables,
  simulationTables,
  solutionTables,
  type TableSet,
} from "@railyield/tables";
import type { Stage } from "@railyield/tables/files";
import { feedRivals, idleNames } from "@railyield/tables/internal";

/** Each stage's tables, in an order in which references point backward. */
export const STAGE_TABLES = {
  schedule: { ...scheduleTables, idle_names: idleNames, feed_rivals: feedRivals },
  network: { ...networkTables, full_containments: fullContainments },
  forecast: { ...forecastTables, ...marketTables },
  pricing: {
    ...problemTables,
    ...solutionTables,
    ...planTables,
    applied_fares: defineTable({
      ...inputTables.fares,
      name: "applied_fares",
      description: "The fares table that these prices were set under, if one was given.",
    }),
  },
  simulation: simulationTables,
};

export const STAGES = Object.keys(STAGE_TABLES) as Stage[];
export const stagesBefore = (stage: Stage): Stage[] => STAGES.slice(0, STAGES.indexOf(stage));

export const COMMAND_OF: Record<Stage, string> = {
  schedule: "ingest",
  network: "network",
  forecast: "forecast",
  pricing: "price",
  simulation: "simulate",
};

/** The stage that writes a table. */
export const stageOf = (table: string): Stage | undefined => STAGES.find((stage) => table in STAGE_TABLES[stage]);

/** Some tables of a set. */
export function only<S extends TableSet, N extends keyof S & string>(set: S, ...names: N[]): Pick<S, N> {
  return Object.fromEntries(names.map((name) => [name, set[name]])) as Pick<S, N>;
}

export const NAMING_TABLES = only(scheduleTables, "stations", "classes", "trains");

const { containments: _, ...demandSide } = networkTables;
export const DEMAND_SIDE_TABLES = { ...NAMING_TABLES, ...demandSide };
export const RAIL_TABLES = { ...NAMING_TABLES, ...networkTables, ...STAGE_TABLES.forecast };

/** What `--demand-from` reads. */
export const EARLIER_DEMAND = {
  ...only(scheduleTables, "stations"),
  ...only(networkTables, "markets"),
  ...only(forecastTables, "purposes", "periods"),
  ...only(marketTables, "market_demand", "demand_profiles"),
};
