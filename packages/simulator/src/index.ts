export type { Controller, CreateSolver, Market, Policy, SalesState } from "./policy.ts";
export { type Replication, summarise } from "./results.ts";
export { type SimulationSettings, simulationSettings } from "./settings.ts";
export { type SimulationInput, Simulator } from "./simulator.ts";
