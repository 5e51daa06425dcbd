export type {
  CapacityPage,
  Change,
  DayLeftOut,
  LogEntry,
  LogRow,
  MarketPage,
  Overview,
  Preview,
  ResultsPage,
  Row,
  TrainPage,
} from "./answers.ts";
export { workbenchPage } from "./page.ts";
