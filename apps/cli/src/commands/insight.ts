import * as pipeline from "@railyield/pipeline";
import { InputError } from "@railyield/tables";
import type { Action } from "../invocation.ts";
import { assumed, columns, lines, money, percent, signed, whole } from "../text.ts";

function describeTrain(json: pipeline.TrainResult): string {
  const { train, origin, destination, departure, legs, markets } = json;
  const pace = json.pace === null ? "" : `; ${whole(json.sold)} tickets sold where ${whole(json.due)} were due`;
  return lines(
    `${train}: ${origin} ${departure} → ${destination}`,
    `  on its fullest leg ${percent(json.booked_load, 0)} is booked and ${percent(json.expected_load, 0)} expected${pace}`,
    `  ${whole(json.tickets_ahead)} tickets and ${money(json.revenue_ahead)} remain to be sold`,
    ...json.alerts.map(({ text, stake }) => `  ! ${text} (about ${whole(stake)} at stake)`),
    `\n${columns([
      ["leg", ...legs[0].classes.flatMap(({ class: name }) => [`${name}: seats`, "booked", "expected", "bid price"])],
      ...legs.map((leg) => [
        `${leg.departure} ${leg.from} → ${leg.to}`,
        ...leg.classes.flatMap((own) => [
          whole(own.seats),
          whole(own.booked),
          whole(own.expected),
          money(own.bid_price),
        ]),
      ]),
    ])}`,
    markets.length > 0 &&
      `\n${columns([["market", "tickets", "revenue"], ...markets.map((own) => [`${own.origin} → ${own.destination}`, whole(own.tickets), money(own.revenue)])])}`,
    assumed(json.assumptions),
  );
}

function describeRivals({ rivals }: pipeline.ExplainResult): string | undefined {
  const rows = rivals?.map((own) => [
    `${own.operator} ${own.train}`.trim(),
    `${own.departure} to ${own.arrival}`,
    own.class,
    own.assumed ? "assumed" : own.seen_on && `seen ${own.seen_on}`,
    own.available ? money(own.price) : "sold out",
  ]);
  return rows && `\nRival trains\n${columns(rows, 4)}`;
}

export const explain: Action = async ({ options, flags: { from, to, at, class: comfort, train } }, path) => {
  if (train !== undefined) {
    if (from || to || at || comfort)
      throw new InputError("--train shows a whole train, and takes no --from, --to, --at or --class");
    const json = await pipeline.explainTrain(path, train, options);
    return { json, text: describeTrain(json) };
  }
  if (!from || !to) throw new InputError(`this command needs ${from ? "--to" : "--from, or --train"}`);
  const json = await pipeline.explain(path, { from, to, at, class: comfort }, options);
  const prices = json.prices.map(
    ({ class: name, period, price, expected_sales: sales, status, parts, products = [] }) =>
      lines(
        `\n${name} class, booked ${period} before departure: ${status}${sales === null ? "" : `, ${sales.toFixed(1)} tickets expected`}`,
        columns([
          ...parts
            .filter(({ amount }) => Math.abs(amount) >= 0.005)
            .map(({ label, detail, amount }) => [detail ? `${label}: ${detail}` : label, signed(money(amount))]),
          ["Price", money(price)],
          ...products.map((each) => [
            `Sold as ${each.product}: ${each.status}, ${each.expected_sales.toFixed(1)} tickets`,
            money(each.price),
          ]),
        ]),
      ),
  );
  const heading = `${json.origin} → ${json.destination}, ${json.departure} to ${json.arrival} on ${json.trains}`;
  return {
    json,
    text: lines(
      heading,
      ...prices,
      describeRivals(json),
      `\nDepartures for --at: ${json.departures.join(" ")}`,
      assumed(json.assumptions),
    ),
  };
};

export const diff: Action = async ({ options, flags }, earlier, later) => {
  const limit = Number(flags.limit ?? 15);
  if (!Number.isInteger(limit) || limit < 1)
    throw new InputError(`--limit ${flags.limit}: give a whole number above zero`);
  const json = await pipeline.diff(earlier, later, { ...options, limit });
  const cells = ({ before, after }: typeof json.revenue): string[] => [
    money(before),
    money(after),
    signed(money(after - before)),
  ];
  const list = (headings: string[], rows: string[][]): string | false =>
    rows.length > 0 && `\n${columns([headings, ...rows])}`;
  const [before, after, change] = cells(json.network_revenue);
  const text = lines(
    `Expected revenue of all markets: ${before} → ${after} (${change})${json.assumptions.length > 0 ? ", on assumed numbers" : ""}`,
    `${whole(json.prices_changed)} prices changed; ${whole(json.itineraries_added)} itineraries added, ${whole(json.itineraries_removed)} removed`,
    list(
      ["market", "revenue before", "after", "change"],
      json.markets.map(({ market, revenue }) => [market, ...cells(revenue)]),
    ),
    list(
      ["offer", "price before", "after", "change", "revenue"],
      json.prices.map((each) => [
        `${each.itinerary}, ${each.class}, ${each.period}${each.status === "open" ? "" : `, ${each.status}`}`,
        ...cells(each.price),
        cells(each.revenue)[2],
      ]),
    ),
    list(
      ["leg", "bid price before", "after", "change"],
      json.bid_prices.map(({ leg, bid_price }) => [leg, ...cells(bid_price)]),
    ),
  );
  return { json, text };
};

export const report: Action = async ({ options }, path) => {
  const json = await pipeline.report(path, options);
  return { json, text: `Report: ${json.report}` };
};

export const exportTables: Action = async ({ options, flags }, path) => {
  const json = await pipeline.exportTables(path, { ...options, tables: flags.table?.split(",") });
  return { json, text: lines(...json.files) };
};
