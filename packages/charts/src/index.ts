export { type ExplainedPrice, explanationOf, fitted, loadColour, type PricePoint, priceChart } from "./charts.ts";
export { dated, datesAxis, dayName, daysBeforeAxis, hourLabel } from "./dates.ts";
export {
  CATEGORY_COLOURS,
  chooser,
  clock,
  element,
  PLOT_STYLE,
  percent,
  remember,
  remembered,
  scrolling,
  section,
  showPage,
  storedData,
  table,
  whole,
  wholeTicks,
} from "./dom.ts";
export { type ReviewPage, reviewSections } from "./review.ts";
