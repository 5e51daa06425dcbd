import { percent, whole } from "@railyield/charts";
import type { JSX } from "preact";
import type { TrainPage as Train } from "../src/answers.ts";
import { useApi, withQuery } from "./api.ts";
import { Alerts, CONTROL, Drawn, dayName, Figure, Grid, Loaded, link, money, type PageProps, Title } from "./parts.tsx";
import { curveChart, historyChart, loadChart } from "./train-charts.ts";

function Details({ train, currency }: { train: Train; currency: string }): JSX.Element {
  const { date, legs, markets, prices, pace } = train;
  const act = (action: string): string => link("act", { date, train_no: train.train, action });
  return (
    <>
      <p class="lead">
        {train.origin} {train.departure} → {train.destination} <Alerts alerts={train.alerts} />
      </p>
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
        <Figure label="Booked" value={percent(train.booked_load)} note="of the fullest leg" />
        <Figure label="Expected" value={percent(train.expected_load)} note="at departure" />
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
          <Drawn of={legs} draw={loadChart} />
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
      {markets.length === 0 ? (
        <p class="empty">The plan expects no more tickets on this train.</p>
      ) : (
        <Grid
          label="Its markets"
          headings={["Market", "Tickets to come", `Revenue (${currency})`]}
          rows={markets.map(({ origin, destination, tickets, revenue }) => [
            <a key="link" href={link("market", { date, from: origin, to: destination, train: train.train })}>
              {origin} → {destination}
            </a>,
            whole(tickets),
            whole(revenue),
          ])}
        />
      )}
    </>
  );
}

export function TrainPage({ query: { date = "", train }, overview }: PageProps): JSX.Element {
  const state = useApi<Train>(withQuery("trains", { date, train }), 10);
  return (
    <>
      <Title text={`${state.data?.train ?? train} on ${dayName(date)}`} />
      <Loaded state={state}>{(own) => <Details train={own} currency={overview.currency} />}</Loaded>
    </>
  );
}
