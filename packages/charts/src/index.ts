export { type ExplainedPrice, explanationOf, fitted, loadColour, type PricePoint, priceChart } from "./charts.ts";
export {
  CATEGORY_COLOURS,
  chooser,
  clock,
  element,
  PLOT_STYLE,
  percent,
  scrolling,
  section,
  showPage,
  storedData,
  table,
  whole,
  wholeTicks,
} from "./dom.ts";
export { type ReviewPage, reviewSections } from "./review.ts";
