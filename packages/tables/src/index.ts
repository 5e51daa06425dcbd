export { fromArrow, toArrow } from "./arrow.ts";
export { applyEach, CHANGE_ACTIONS, describeChange } from "./changes.ts";
export { dateOfDay, dayNumber, formatClock, parseClock, parseDate, weekdayOf } from "./clock.ts";
export {
  type Column,
  column,
  type Definition,
  defineTable,
  labelOf,
  placeOf,
  type Table,
  type TableHead,
  type TableSet,
  type Tables,
} from "./definition.ts";
export { type OrArrow, type SheetOrArrow, toArrowTables, toColumns, toSheet } from "./exchange.ts";
export { expand, isExpandedFrom } from "./expansions/index.ts";
export { ChoiceSets } from "./expansions/utilities.ts";
export { kilometresBetween, type Position } from "./geography.ts";
export { describePlace, failTogether, InputError, type Place, quote } from "./input-error.ts";
export { ItineraryNames } from "./itinerary-names.ts";
export { batchesOf, lazyTable } from "./lazy.ts";
export { FORMAT_VERSION } from "./limits.ts";
export { NameIndex, nameKey, simplify } from "./names.ts";
export { type Forecast, forecastTables, type MarketForecast, marketTables } from "./schemas/forecast.ts";
export { type Feed, type Inputs, inputTables } from "./schemas/inputs.ts";
export { fullContainments, type Network, networkTables } from "./schemas/network.ts";
export { type Predictions, predictionTables } from "./schemas/predictions.ts";
export {
  type DayRules,
  type Plan,
  type Problem,
  planTables,
  problemTables,
  type RailMarket,
  type Solution,
  solutionTables,
} from "./schemas/pricing.ts";
export { type Schedule, scheduleTables } from "./schemas/schedule.ts";
export { type Simulation, simulationTables } from "./schemas/simulation.ts";
export { type Control, parseSettings } from "./settings.ts";
export { decodeTable, findColumn } from "./sheets/decode.ts";
export type { Sheet } from "./sheets/sheet.ts";

export { checkTables, concatenate, createTable, createTables, selectRows, tableFromRows } from "./table.ts";
export { TrainNames } from "./train-names.ts";
