import type { ForecastResult, IngestResult, NetworkResult, PriceResult } from "@railyield/pipeline";
import * as pipeline from "@railyield/pipeline";
import type { Action } from "../invocation.ts";
import { assumed, columns, duration, lines, money, percent, whole, wrapped } from "../text.ts";

const OVERLOADS_SHOWN = 10;

function describeTimetable({ trains, stations, legs, date, notes }: IngestResult, kinds: string[]): string {
  return lines(
    `Timetable: ${whole(trains)} trains, ${whole(stations)} stations, ${whole(legs)} legs${date ? ` on ${date}` : ""}`,
    ...kinds.flatMap((kind) => notes.filter((note) => note.kind === kind).map(({ text }) => `  ${kind}: ${text}`)),
  );
}

function describeNetwork({ itineraries, direct, markets, reduced_containments: containments }: NetworkResult): string {
  return `Network:   ${whole(itineraries)} itineraries (${whole(direct)} direct) in ${whole(markets)} markets, ${whole(containments)} containments`;
}

const describeSkipped = (skipped: Record<string, number> = {}): string[] =>
  Object.entries(skipped).map(
    ([table, rows]) => `  skipped: ${whole(rows)} rows of ${table}, for what does not run on this day`,
  );

function describeDemand({
  skipped_rows,
  network_customers,
  network_markets,
  customers,
  markets,
  events = [],
  revision,
}: ForecastResult): string {
  const change = (factor: number): string => `${factor < 1 ? "-" : "+"}${Math.abs(100 * factor - 100).toFixed(1)}%`;
  return lines(
    `Demand:    ${whole(network_customers)} customers in ${whole(network_markets)} markets; the core has ${whole(customers)} in ${whole(markets)}`,
    ...describeSkipped(skipped_rows),
    ...events.map((event) => `  ${event}`),
    revision &&
      `  revised by ${change(revision.factor)}: ${whole(revision.tickets)} tickets sold where ${whole(revision.expected_tickets)} were expected`,
    revision &&
      `  moved most: ${revision.markets.map(({ market, factor }) => `${market} ${change(factor)}`).join(", ")}`,
    revision &&
      Object.values(revision.sensitivities).some((factor) => factor !== 1) &&
      `  price sensitivity: ${Object.entries(revision.sensitivities)
        .map(([name, factor]) => `${name} ${change(factor)}`)
        .join(", ")}`,
  );
}

function describeKept({ kept }: { kept?: string[] }): string | undefined {
  return kept && `Kept:      ${kept.join("; ")} (as the folder records; --fresh starts without them)`;
}

function describeRules(
  {
    revenue,
    network_revenue: all,
    revenue_received: received,
    network_overrides_cost: cost,
    keep_on_sale_cost: keeping,
    price_tests: tests,
    revenue_interval: likely,
    reach_cost: reachCost,
    rising_cost: risingCost,
    without_seat: withoutSeat,
    split_tickets: splits,
    ladder,
  }: PriceResult,
  unit: string,
): string | undefined {
  if (all === undefined || received === undefined || !splits) return undefined;
  return lines(
    `  all markets       ${money(all)}${unit}, of which the core earns ${percent(all > 0 ? revenue / all : 1)}`,
    likely &&
      `  likely revenue    ${money(likely.estimate)}${unit}, and ${money(likely.low)} to ${money(likely.high)} on 8 days of 10, allowing for the model's own error`,
    received !== revenue && `  after discount cards, the core receives ${money(received)}${unit}`,
    cost !== undefined && `  the overrides and limits on change cost ${money(cost)}${unit} in all markets`,
    keeping !== undefined && `    of which keeping fixed and capped offers on sale costs ${money(keeping)}${unit}`,
    tests &&
      `  ${whole(tests.prices)} prices are drawn by lot (price_tests.csv), ${whole(tests.in_whole_markets)} of them with their whole market and class, at an expected cost of ${money(tests.expected_cost)}${unit}`,
    reachCost !== undefined &&
      `  staying near the prices that the model has seen is believed to cost ${money(reachCost)}${unit} in all markets (--reach)`,
    risingCost !== undefined && `  rising prices cost ${money(risingCost)}${unit} in all markets`,
    withoutSeat !== undefined &&
      `  overselling is expected to leave ${withoutSeat.toFixed(1)} passengers without a seat, counted on each leg`,
    splits.cost === undefined
      ? `  ${whole(splits.breaches)} itineraries (${whole(splits.core_breaches)} in the core) are cheaper as two tickets`
      : `  the rule against split tickets costs the core ${money(splits.cost)}${unit}`,
    ladder &&
      `  the ladder loses ${percent(ladder.loss, 2)}; rounding up would lose ${percent(ladder.rounded_up.loss, 2)} and overfill ${ladder.rounded_up.overloaded} resources, rounding to the nearest fare ${percent(ladder.rounded_nearest.loss, 2)} and ${ladder.rounded_nearest.overloaded}`,
  );
}

function describeTariff({ products = [], reductions = [], quotas = [] }: PriceResult): string | undefined {
  const cost = (amount?: number): string => (amount === undefined ? "-" : money(amount));
  const list = (headings: string[], rows: string[][]): string | false =>
    rows.length > 0 && columns([headings, ...rows]);
  return (
    lines(
      list(
        ["product, in all markets", "tickets", "revenue"],
        products.map(({ product, tickets, revenue }) => [product, whole(tickets), money(revenue)]),
      ),
      list(
        ["reduction", "tickets", "revenue", "discount", "net cost", "of its cap"],
        reductions.map((each) => [
          each.reduction,
          whole(each.tickets),
          money(each.revenue),
          money(each.discount),
          cost(each.cost),
          cost(each.cap_cost),
        ]),
      ),
      list(
        ["quota", "tickets", "full on legs", "net cost"],
        quotas.map((each) => [each.product, whole(each.tickets), whole(each.full_legs), cost(each.cost)]),
      ),
    ) || undefined
  );
}

function describePrices(result: PriceResult): string {
  const { status, revenue, upper_bound: bound, gap, steps, overloaded, closed_or_rationed: limited } = result;
  const unit = result.currency ? ` ${result.currency}` : "";
  return lines(
    `Prices:    ${whole(result.offers)} optimised in ${duration(result.seconds)}, status ${status}`,
    `  expected revenue  ${money(revenue)}${unit}`,
    bound !== null &&
      `  upper bound       ${money(bound)}${unit}${gap === null ? "" : `: a proven gap of ${percent(gap, 3)} within the model`} (${result.bound})`,
    bound !== null && wrapped(result.gap_covers, "    "),
    limited > 0 && `  ${whole(limited)} offers are closed or rationed`,
    steps.length > 0 &&
      columns([
        ["step", "time", "value", "resources"],
        ...steps.map((step) => [step.name, duration(step.seconds), money(step.value), whole(step.resources)]),
      ]),
    overloaded.length > 0 &&
      `  These prices overfill ${whole(overloaded.length)} resources; --ration closes offers so that the plan fits:`,
    overloaded.length > 0 &&
      columns([
        ["resource", "capacity", "load"],
        ...overloaded
          .slice(0, OVERLOADS_SHOWN)
          .map((each) => [each.name ?? String(each.resource_id), whole(each.capacity), money(each.expected_load)]),
      ]),
    describeRules(result, unit),
    ...describeSkipped(result.skipped_rows),
    describeTariff(result),
    assumed(result.assumptions ?? []),
  );
}

export const ingest: Action = async ({ options }, timetable) => {
  const json = await pipeline.ingest(timetable, options);
  return { json, text: describeTimetable(json, ["merged", "dropped", "assumed"]) };
};

export const network: Action = async ({ options }, path) => {
  const json = await pipeline.network(path, options);
  return { json, text: describeNetwork(json) };
};

export const forecast: Action = async ({ options }, path) => {
  const json = await pipeline.forecast(path, options);
  return { json, text: lines(describeKept(json), describeDemand(json), assumed(json.assumptions)) };
};

export const price: Action = async ({ options, flags: { warmStart } }, path) => {
  const json = await pipeline.price(path, { ...options, warmStart });
  return { json, text: lines(describeKept(json), describePrices(json)) };
};

export const run: Action = async ({ options, flags: { warmStart } }, timetable) => {
  const json = await pipeline.run(timetable, { ...options, warmStart });
  const text = lines(
    // The assumptions are listed once, at the end.
    describeTimetable(json.schedule, ["merged", "dropped"]),
    describeNetwork(json.network),
    describeDemand(json.forecast),
    describePrices(json),
    "",
    `Price list: ${json.files.price_list}`,
    `Report:     ${json.files.report}`,
  );
  return { json, text };
};
