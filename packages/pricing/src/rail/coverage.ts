import type { Inputs } from "@railyield/tables";
import { REACH_LABEL } from "./reach.ts";
import type { RailSettings } from "./settings.ts";

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** What a railway's proven gap covers, in plain words. */
export function describeCoverage(
  { ration = true, maxChange, ladder, noSplitTickets, rising, testPrices }: RailSettings,
  { overrides }: Pick<Inputs, "overrides">,
  plan: { markets: number; periods: number; hasOthers: boolean; hasReach: boolean },
): string {
  const limits = [
    "these fares",
    "the price rules",
    overrides && "the overrides",
    maxChange !== undefined && "the limit on change",
    plan.hasReach && REACH_LABEL,
    rising && "the ranges that keep prices rising",
    testPrices && "the tested prices",
  ].filter(Boolean);
  const later = [ladder && "the fare ladder", noSplitTickets && "the rule against split tickets"].filter(Boolean);
  return [
    `The gap covers every choice of prices${ration ? " and of what to sell" : ", with all offers on sale,"}`,
    ` in the ${counted(plan.markets, "core market")} and ${counted(plan.periods, "price period")},`,
    ` within ${limits.slice(0, -1).join(", ")} and ${limits.at(-1)}, if the forecast holds.`,
    " It is a gap within the model, and says nothing of how far the model is from real customers.",
    plan.hasOthers
      ? " It takes the seats planned for the other markets as given, and says nothing of their revenue."
      : "",
    later.length > 0 ? ` It includes what is lost to ${later.join(" and ")}.` : "",
  ].join("");
}
