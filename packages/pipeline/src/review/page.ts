import type { ReviewPage } from "@railyield/report";
import { FEWEST_PAIRS } from "../pilot/design.ts";
import type { PilotResult, ReviewResult } from "../results/review.ts";
import type { ReviewRows } from "./review-tables.ts";

type Result = Omit<ReviewResult, "files">;
type Cell = string | number | undefined;

/** Longer lists are in the tables. */
const LISTED = 20;

const shown =
  (format: (value: number) => string) =>
  (value: Cell): string =>
    typeof value === "number" && Number.isFinite(value) ? format(value) : "–";
const sign = (text: string): string => (text.startsWith("-") ? text.replace("-", "−") : `+${text}`);
const whole = shown((value) => (Math.round(value) || 0).toLocaleString("en"));
const money = shown((value) => value.toFixed(2));
const share = shown((value) => `${(100 * value).toFixed(1)}%`);
const growth = shown((value) => sign(share(value)));
const gain = shown((value) => sign(whole(value)));

/** A pilot's result in a sentence. */
export function describePilot({
  verdict,
  gain: own,
  gain_ci95: range,
  pairs,
  pairs_planned: planned,
}: PilotResult): string {
  const estimate = range
    ? `${growth(own ?? NaN)}, with a 95% interval from ${growth(range[0])} to ${growth(range[1])}`
    : "";
  if (!range)
    return `It is too early to tell: ${pairs} of ${planned} pairs have departed with sales, and an interval takes ${FEWEST_PAIRS}.`;
  return {
    too_early: `It is too early to tell: ${pairs} of ${planned} pairs have departed. So far the gain is ${estimate}. Stopping when that looks good would overstate it.`,
    undecided: `The pilot cannot tell our prices from the control's: the gain is ${estimate}.`,
    gain: `Our prices earned more than the control's: ${estimate}.`,
    loss: `Our prices earned less than the control's: ${estimate}.`,
  }[verdict];
}

/** A section with the first rows of a table, without the columns that are empty in all of them. */
function listed<R extends object>(
  id: string,
  title: string,
  lead: string,
  rows: R[],
  texts: [string, (row: R) => Cell][],
  numbers: [string, keyof R, (value: Cell) => string][],
  most = LISTED,
): ReviewPage["sections"] {
  const first = rows.slice(0, most);
  const filled = numbers.filter(([, key, format]) => first.some((row) => format(row[key] as Cell) !== "–"));
  const more = rows.length > most ? ` These are the first ${most} of ${whole(rows.length)}.` : "";
  const cells = first.map((row) => [
    ...texts.map(([, of]) => String(of(row))),
    ...filled.map(([, key, format]) => format(row[key] as Cell)),
  ]);
  return rows.length > 0
    ? [
        {
          id,
          title,
          lead: lead + more,
          headings: [...texts, ...filled].map(([heading]) => heading),
          rows: cells,
          firstNumeric: texts.length,
        },
      ]
    : [];
}

function figuresOf({
  revenue,
  tickets,
  currency,
  days,
  over_last_year,
  over_budget,
  forecast_errors,
  shadow,
}: Result): ReviewPage["figures"] {
  const week = forecast_errors.find(({ days_before }) => days_before === 7);
  return [
    { label: "Revenue", value: `${whole(revenue)} ${currency}`, note: `as sold, on ${days} departure days` },
    { label: "Tickets", value: whole(tickets), note: `mean fare ${money(revenue / tickets)} ${currency}` },
    over_last_year !== undefined && {
      label: "Over last year",
      value: growth(over_last_year),
      note: "on the same weekdays; not only prices have changed since",
    },
    over_budget !== undefined && {
      label: "Over budget",
      value: growth(over_budget),
      note: "on the days that have one",
    },
    week && {
      label: "Forecast error",
      value: share(week.error),
      note: `per train, a week before departure; bias ${growth(week.bias)}`,
    },
    shadow && {
      label: "Our prices would add",
      value: growth(shadow.estimated_gain / shadow.revenue),
      note: `a model's estimate, not a result; they average ${money(shadow.our_price)} against ${money(shadow.incumbent_price)}`,
    },
  ].filter((figure) => typeof figure === "object");
}

export function reviewPage(
  result: Result,
  rows: ReviewRows,
  byDay: (ReviewRows["product_results"][0] & { date: string })[],
  models: string[],
): ReviewPage {
  type Sold = ReviewRows["product_results"][0];
  const { currency, shadow } = result;
  const sold = <R extends Omit<Sold, "product">>(): [string, keyof R, (value: Cell) => string][] => [
    ["Tickets", "tickets", whole],
    [`Revenue (${currency})`, "revenue", whole],
    ["Mean fare", "mean_fare", money],
    ["Over last year", "over_last_year", growth],
    ["Over budget", "over_budget", growth],
  ];
  const train: [string, (row: { date?: string; train?: string }) => Cell][] = [
    ["Day", (row) => row.date],
    ["Train", (row) => row.train],
  ];
  const orNull = (value: number | undefined): number | null =>
    Number.isFinite(value) ? Math.round(value as number) : null;
  return {
    title: `Review of ${result.from} to ${result.to}`,
    currency,
    figures: figuresOf(result),
    warnings: result.warnings,
    assumptions: [
      "Loads rest on the seats that the batch had, which are assumed where it had no fleet.",
      ...(models.includes("")
        ? ["Some forecasts were made without a calibrated model, on assumed customers and with assumed intervals."]
        : []),
    ],
    days: byDay.map(({ date, revenue, last_year_revenue, budget }) => ({
      date,
      revenue: orNull(revenue),
      lastYear: orNull(last_year_revenue),
      budget: orNull(budget),
    })),
    sections: [
      ...result.pilots.flatMap((pilot, k) =>
        listed(
          `pilot-${k + 1}`,
          `Pilot from ${pilot.from}`,
          `${describePilot(pilot)} The gain allows for what had been forecast before the draw, so it is not just the ratio of these sums.`,
          [
            { arm: "We", revenue: pilot.revenue.ours },
            { arm: "The other system", revenue: pilot.revenue.control },
          ],
          [["Priced by", (row) => row.arm]],
          [[`Revenue since the draw (${currency})`, "revenue", whole]],
        ),
      ),
      ...listed(
        "shadow",
        "Beside the other system",
        `It set the prices. At those, our forecast of each train's sales on the days that we watched was off by ${share(shadow?.error)}, with a bias of ${growth(shadow?.bias)}. Every gain here is a model's estimate; only a pilot shows a real one.`,
        rows.shadow_results,
        train,
        [
          ["Its price", "incumbent_price", money],
          ["Ours", "our_price", money],
          ["Forecast", "forecast_tickets", whole],
          ["Sold", "tickets", whole],
          ["Estimated gain", "estimated_gain", gain],
        ],
      ),
      ...listed(
        "weeks",
        "Weeks",
        "By the Monday of each week of departures.",
        rows.week_results,
        [["Week", (row) => row.week]],
        [["Days", "days", whole], ["Load", "load", share], ...sold()],
        Infinity,
      ),
      ...listed(
        "markets",
        "Markets",
        "The richest first.",
        rows.market_results,
        [["Market", (row) => `${row.origin} → ${row.destination}`]],
        [...sold(), ["Forecast a week before", "forecast_tickets_7", whole]],
      ),
      ...listed(
        "products",
        "Products",
        "By what the tickets were sold as.",
        rows.product_results.some(({ product }) => product) ? rows.product_results : [],
        [["Product", (row) => row.product || "not named"]],
        sold(),
      ),
      ...listed(
        "trains",
        "Trains",
        "Those that earned most.",
        rows.train_results.toSorted((a, b) => (b.revenue ?? 0) - (a.revenue ?? 0)),
        train,
        [
          ["Tickets", "tickets", whole],
          [`Revenue (${currency})`, "revenue", whole],
          ["Load", "load", share],
          ["Mean fare", "mean_fare", money],
          ["Forecast a week before", "forecast_tickets_7", whole],
        ],
      ),
      ...listed(
        "errors",
        "Forecasts",
        "The error is the sum of each train's misses over all tickets. A positive bias means that we expected too many. Four intervals in five should hold.",
        rows.forecast_errors,
        [["Days before", (row) => row.days_before]],
        [
          ["Trains", "trains", whole],
          ["Error", "error", share],
          ["Bias", "bias", growth],
          ["Intervals that held", "coverage", share],
        ],
      ),
      ...listed(
        "sold-out",
        "Sold out early",
        "Those turned away are an estimate, from how the day's other trains went on selling. Some took another train.",
        rows.sold_out,
        [...train, ["Class", (row) => row.class]],
        [
          ["Days before", "days_before", whole],
          ["Mean fare", "mean_fare", money],
          ["Turned away, estimated", "estimated_turned_away", whole],
        ],
      ),
      ...listed(
        "empty",
        "Empty at high prices",
        "They left less than 70% full, with last week's fares above those of the day's other trains in the same markets.",
        rows.empty_seats,
        train,
        [
          ["Load", "load", share],
          ["Empty seats", "empty_seats", whole],
          ["Fares over the market's", "fare_over_market", growth],
        ],
      ),
      ...listed(
        "changes",
        "Analysts' changes",
        "Each is an estimate: its preview, times its days. One that was undone has none.",
        rows.change_results,
        [
          ["Change", (row) => row.change],
          ["By", (row) => `${row.author}: ${row.reason}`],
        ],
        [
          ["Days", "days", whole],
          ["Previewed", "previewed_gain", gain],
          ["Estimated gain", "estimated_gain", gain],
        ],
        Infinity,
      ),
    ],
  };
}
