import { dated, explanationOf, priceChart } from "@railyield/charts";
import type { JSX } from "preact";
import type { MarketPage as Market } from "../src/answers.ts";
import type { Query } from "./api.ts";
import { useApi, withQuery } from "./api.ts";
import {
  Choices,
  CONTROL,
  DayChoice,
  Drawn,
  dayName,
  Field,
  Grid,
  keepInAddress,
  Loaded,
  link,
  type Names,
  type PageProps,
  Title,
  valuesOf,
} from "./parts.tsx";

/** The other operators' trains, each with a link to set its fare. */
function Rivals({
  market: { date, origin, destination, rivals },
  currency,
}: {
  market: Market;
  currency: string;
}): JSX.Element {
  return (
    <>
      <h3>Rival trains</h3>
      <Grid
        label="Rival trains"
        headings={["Departure", "Class", `Price (${currency})`, "A week before", "Seen"]}
        firstNumeric={2}
        rows={rivals.map(({ operator, train, departure, arrival, ...own }) => [
          <span key="time" class="time">
            {dated(`${departure} – ${arrival}`, date)}
            <small>
              {operator} {train}
            </small>
          </span>,
          own.class,
          <a
            key="price"
            href={link("act", {
              date,
              origin,
              destination,
              action: "rival",
              mode: operator,
              train_no: departure,
              class: own.class,
            })}
          >
            {own.available ? own.price.toFixed(2) : "sold out"}
          </a>,
          own.earlier_price?.toFixed(2) ?? "sold out",
          own.assumed ? "never: assumed" : own.seen_on ? dayName(own.seen_on) : "–",
        ])}
      />
    </>
  );
}

function Prices({ market, query, currency }: { market: Market; query: Query; currency: string }): JSX.Element {
  const { train } = query;
  const { date, origin, destination, itineraries } = market;
  const ticketsOf = ({ prices }: Market["itineraries"][0]): number =>
    prices.reduce((sum, { expected_sales }) => sum + (expected_sales ?? 0), 0);
  const first =
    itineraries.find(({ trains }) => trains === train) ??
    itineraries.reduce((best, each) => (ticketsOf(each) > ticketsOf(best) ? each : best));
  const [row, column] = query.price?.split("-").map(Number) ?? [itineraries.indexOf(first), 0];
  const chosen = itineraries[row] ?? first;
  const points = itineraries.flatMap(({ departure, trains, prices }) =>
    prices.map((own) => ({
      ...own,
      trains,
      hour: Number(departure.slice(0, -3)) + Number(departure.slice(-2)) / 60,
      sales: own.expected_sales ?? 0,
      parts: undefined,
    })),
  );
  const act = (action: string): string => link("act", { date, origin, destination, action });
  return (
    <>
      {market.control && <p class="notice">{CONTROL}</p>}
      <p class="actions">
        <a class="button primary" href={act("floor")}>
          Change its prices
        </a>
        <a class="button" href={act("demand")}>
          Add an event
        </a>
        <a class="button" href={act("rival")}>
          Set a rival's fare
        </a>
        <a class="button" href={link("market", { date, from: destination, to: origin })}>
          The other direction
        </a>
      </p>
      <Drawn of={points} draw={(own) => priceChart(own, currency, date)} />
      <div class="pair">
        <Grid
          label={`Prices in ${currency}`}
          headings={["Departure", ...first.prices.map((own) => `${own.class}, ${own.now ? "now" : own.period}`)]}
          rows={itineraries.map(({ departure, arrival, trains, prices }, k) => [
            <span key="time" class="time">
              {dated(`${departure} – ${arrival}`, date)}
              <small>
                {trains.split(" + ").map((name, at) => (
                  <span key={name}>
                    {at > 0 && " + "}
                    <a href={link("train", { date, train: name })}>{dated(name, date)}</a>
                  </span>
                ))}
              </small>
            </span>,
            ...prices.map(({ price, status }, at) => (
              <button
                key={at}
                type="button"
                class={`price ${status}`}
                aria-pressed={k === row && at === column}
                onClick={() => keepInAddress("market", { ...query, price: `${k}-${at}` })}
              >
                {status === "closed" ? status : `${price.toFixed(2)}${status === "open" ? "" : ` ${status}`}`}
              </button>
            )),
          ])}
        />
        <div id="explanation" aria-live="polite">
          <Drawn
            of={{
              journey: `${chosen.departure} on ${chosen.trains}`,
              offer: chosen.prices[column] ?? chosen.prices[0],
            }}
            draw={({ journey, offer }) => explanationOf(journey, offer, currency, date)}
          />{" "}
        </div>{" "}
      </div>
      {market.rivals.length > 0 && <Rivals market={market} currency={currency} />}
    </>
  );
}

export function MarketPage({ query, overview: { days, currency } }: PageProps): JSX.Element {
  const { date = days[0]?.date, from, to } = query;
  const names = useApi<Names>(date && withQuery("names", { date }));
  const state = useApi<Market>(from && to ? withQuery("markets", { date, from, to }) : undefined, 10);
  const market = state.isOutdated ? undefined : state.data;
  return (
    <>
      <Title text={market ? `${market.origin} → ${market.destination} on ${dayName(market.date)}` : "Markets"} />
      <form
        key={`${date} ${from} ${to}`}
        class="fields"
        onSubmit={(event) => location.assign(link("market", valuesOf(event)))}
      >
        <Field label="From">
          <input name="from" list="stations" required defaultValue={from} />
        </Field>
        <Field label="To">
          <input name="to" list="stations" required defaultValue={to} />
        </Field>
        <Field label="Day">
          <DayChoice name="date" days={days} value={date} />
        </Field>
        <button type="submit">Show prices</button>
        <Choices id="stations" names={names.data?.stations} />
      </form>
      {from && to ? (
        <Loaded state={state}>
          {(own) => (
            <Prices
              key={`${own.date} ${own.origin} ${own.destination}`}
              market={own}
              query={query}
              currency={currency}
            />
          )}
        </Loaded>
      ) : (
        <p class="empty">Name two stations to see their prices, and why each is what it is. Part of a name will do.</p>
      )}
    </>
  );
}
