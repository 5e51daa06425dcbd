import { dated, percent, whole } from "@railyield/charts";
import type { JSX } from "preact";
import type { TrainPage as Train } from "../src/answers.ts";
import { useApi, withQuery } from "./api.ts";
import { Alerts, CONTROL, Drawn, dayName, Figure, Grid, Loaded, link, money, type PageProps, Title } from "./parts.tsx";
import { curveChart, historyChart, loadChart } from "./train-charts.ts";

/** How each alert's stake arises. */
const STAKES: Record<Train["alerts"][0]["kind"], string> = {
  no_train: "the price of the tickets that have no train",
  oversold: "the tickets beyond the seats, at the mean fare",
  selling_fast: "the revenue still to sell, times how far the pace is above 100%",
  far_behind: "the revenue still to sell, times how far the pace is below 100%",
  held_by_override: "roughly what the prices that it holds give up, or what its closed offers would earn",
  held_at_bound: "roughly what the lowest and the flexible fare give up",
  rival_move: "what the rivals' new prices cost at ours",
  stale_plan: "an assumed 1% of the revenue still to sell",
};

/** Each class that has no seat left, with the stations from which it has none. */
function soldOut({ legs }: Train): string[] {
  return legs[0].classes.flatMap(({ class: name }, k) => {
    const full = legs.filter(({ classes: { [k]: own } }) => own.seats > 0 && own.booked > own.seats - 1);
    const where =
      full.length === legs.length
        ? "all the way"
        : `on the ${full.length > 1 ? "legs" : "leg"} from ${full.map(({ from }) => from).join(", ")}`;
    return full.length > 0 ? [`Sold out in ${name} class ${where}.`] : [];
  });
}

/** What the markets that are not listed add, and the sum of all. */
function sumRows({ markets, tickets_ahead: tickets, revenue_ahead: revenue }: Train): string[][] {
  const rest = markets.reduce(
    ([count, amount], own) => [count - Math.round(own.tickets), amount - Math.round(own.train_revenue ?? 0)],
    [tickets, revenue].map(Math.round),
  );
  const others = rest.some((value) => value !== 0) ? [["Other markets, and rounding", ...rest.map(whole)]] : [];
  return [...others, ["All", whole(tickets), whole(revenue)]];
}

function Details({ train, currency }: { train: Train; currency: string }): JSX.Element {
  const { date, legs, markets, prices, pace } = train;
  const act = (action: string): string => link("act", { date, train_no: train.train, action });
  return (
    <>
      <p class="lead">
        {train.origin} {dated(train.departure, date)} → {train.destination} <Alerts {...train} />
      </p>
      {soldOut(train).map((text) => (
        <p key={text} class="notice">
          {text}
        </p>
      ))}
      {train.control && <p class="notice">{CONTROL}</p>}
      <p class="actions">
        <a class="button primary" href={act("floor")}>
          Change its prices
        </a>
        <a class="button" href={act("seats")}>
          Change its seats
        </a>
      </p>
      <dl class="figures">
        {train.alerts.length > 0 && (
          <Figure label="At stake" value={`${whole(train.stake)} ${currency}`} note={STAKES[train.alerts[0].kind]} />
        )}
        <Figure label="Booked" value={percent(train.booked_load)} note="of the fullest leg" />
        <Figure
          label="Expected"
          value={percent(train.expected_load)}
          note={
            train.alerts.some(({ kind }) => kind === "selling_fast")
              ? "at departure, at this pace"
              : "at departure, as planned"
          }
        />
        <Figure
          label="Pace"
          value={pace === null ? "–" : percent(pace)}
          note={`${whole(train.sold)} sold, ${whole(train.due)} due`}
        />
        <Figure
          label="Still to sell"
          value={`${whole(train.revenue_ahead)} ${currency}`}
          note={`${whole(train.tickets_ahead)} tickets`}
        />
      </dl>
      <div class="pair">
        <div>
          <h3>Booking curve</h3>
          <p class="lead">From the first day on record. Sales should stay within the band.</p>
          <Drawn
            of={train.curve.map((point) => ({
              ...point,
              forecast: Math.round(point.forecast),
              low: Math.round(point.low),
              high: Math.round(point.high),
            }))}
            draw={curveChart}
          />
        </div>
        <div>
          <h3>Prices over time</h3>
          <p class="lead">
            {prices.journey
              ? `${prices.journey}. Dashed lines are planned.`
              : "No direct journey on this train has customers."}
          </p>
          {prices.journey && <Drawn of={prices.points} draw={(points) => historyChart(points, currency)} />}
        </div>
        <div>
          <h3>Load by leg</h3>
          <p class="lead">Solid is booked, and pale is expected.</p>
          <Drawn of={legs} draw={(own) => loadChart(own, date)} />
        </div>
        <div>
          <h3>Seats and bid prices</h3>
          <p class="lead">A bid price is what one more seat would earn, in {currency}.</p>
          <Grid
            label="Seats and bid prices"
            headings={["From", ...legs[0].classes.flatMap(({ class: name }) => [`Booked, ${name}`, `Bid, ${name}`])]}
            rows={legs.map(({ from, classes }) => [
              from,
              ...classes.flatMap((own) => [
                `${whole(own.booked)}/${whole(own.seats)}`,
                own.bid_price >= 0.005 ? money(own.bid_price) : "–",
              ]),
            ])}
          />
        </div>
      </div>
      <h3>Its markets</h3>
      {markets.length === 0 || train.progress === "departed" ? (
        <p class="empty">The plan expects no more tickets on this train.</p>
      ) : (
        <Grid
          label="Its markets"
          headings={["Market", "Tickets to come", `This train's revenue (${currency})`]}
          rows={[
            ...markets.map(({ origin, destination, tickets, train_revenue: revenue = 0 }) => [
              <a key="link" href={link("market", { date, from: origin, to: destination, train: train.train })}>
                {origin} → {destination}
              </a>,
              whole(tickets),
              whole(revenue),
            ]),
            ...sumRows(train),
          ]}
        />
      )}
    </>
  );
}

export function TrainPage({ query: { date = "", train }, overview }: PageProps): JSX.Element {
  const state = useApi<Train>(date && train ? withQuery("trains", { date, train }) : undefined, 10);
  if (!date || !train)
    return (
      <p class="empty">
        This address names no train and day. Choose one under <a href={link("")}>Departures</a>.
      </p>
    );
  return (
    <>
      <Title text={`${dated(state.data?.train ?? train, date)} on ${dayName(date)}`} />
      <Loaded state={state}>{(own) => <Details train={own} currency={overview.currency} />}</Loaded>
    </>
  );
}
