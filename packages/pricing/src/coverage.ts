import type { PricingDay } from "./pricing-day.ts";
import type { PriceRule } from "./rules/price-rule.ts";

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** What a railway's proven gap covers, in plain words. */
export function describeCoverage(day: PricingDay, rules: PriceRule[]): string {
  const { ration = true } = day.settings;
  const { market_id: markets } = day.constraints.catalogue.tables.customer_groups;
  const labels = (step: "narrow" | "settle"): string[] => rules.flatMap((rule) => (rule[step] && rule.label) ?? []);
  const limits = [
    "these fares",
    "the price rules",
    ...(day.hasOverrides || day.decisions.length > 0 ? ["the overrides"] : []),
    ...labels("narrow"),
  ];
  const isKept = ration && day.allowed.some(({ staysOnSale }) => staysOnSale?.includes(1));
  const later = [
    ...labels("settle"),
    ...(day.tariff?.quotas.length ? ["selling each quota to whoever comes first"] : []),
    ...(isKept ? ["keeping fixed and capped offers on sale"] : []),
  ];
  return [
    `The gap covers every choice of prices${ration ? " and of what to sell" : ", with all offers on sale,"}`,
    ` in the ${counted(new Set(markets.filter((id, k) => id !== markets[k - 1])).size, "core market")} and ${counted(day.periods.table.rowCount, "price period")},`,
    ` within ${limits.slice(0, -1).join(", ")} and ${limits.at(-1)}, if the forecast holds.`,
    " It is a gap within the model, and says nothing of how far the model is from real customers.",
    day.markets ? " It takes the seats planned for the other markets as given, and says nothing of their revenue." : "",
    later.length > 0 ? ` It includes what is lost to ${later.join(" and ")}.` : "",
  ].join("");
}
