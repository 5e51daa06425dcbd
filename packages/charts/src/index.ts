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
} from "./dom.ts";
