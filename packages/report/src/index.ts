export type { ReviewPage } from "@railyield/charts";
export type { PricedRun } from "@railyield/railway";
export { type Difference, diffRuns } from "./diff.ts";
export { type Explanation, explainMarket, explainWholeMarket } from "./explain.ts";
export { type ReportFacts, renderCalibration, renderReport, renderReview } from "./html/page.ts";
export { priceList, priceListTable, priceListTableOf } from "./price-list.ts";
