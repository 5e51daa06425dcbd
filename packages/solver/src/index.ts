export { type BoundTask, runBoundTask } from "./bounds/split/bound-piece.ts";
export { type SolverSettings, solverSettings } from "./settings.ts";
export type { SolveResult, Status } from "./solve-instance.ts";
export { type SolveOptions, Solver, solve } from "./solver.ts";
