import { forecastDemand } from "@railyield/forecast";
import { inputTables, tableFromRows } from "@railyield/tables";
import { loadNetwork } from "../dist/rail-cases.js";

/** The example network. */
export const network = await loadNetwork({});
export const withDemand = (settings = {}, inputs = {}) => ({
  ...network,
  ...forecastDemand(network, settings, inputs).tables,
});
export const input = (name, ...rows) => ({ ...tableFromRows(inputTables[name], rows), source: { file: name } });
