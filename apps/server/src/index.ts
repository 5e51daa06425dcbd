export { exportJournal } from "./journal/export.ts";
export { pilotPlan, pilotResult, review } from "./review.ts";
export { type ServeOptions, type Service, serve } from "./serve.ts";
export { whatIf } from "./workbench/what-if.ts";
