import { dated, percent, whole } from "@railyield/charts";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Row } from "../src/answers.ts";
import { download, type Query, useApi, withQuery } from "./api.ts";
import { Alerts, dayName, Failure, Field, keepInAddress, Loaded, link, type PageProps, Title } from "./parts.tsx";

const PAGE = 50;
const MAX_ROWS = 1000;

const ALERTS = {
  "": "All trains",
  any: "Any alert",
  no_train: "Passengers without a train",
  selling_fast: "Selling out early",
  far_behind: "Far behind",
  oversold: "Oversold",
  held_by_override: "Held by an override",
  held_at_bound: "Held at a bound",
  rival_move: "A rival's move",
  stale_plan: "Stale plan",
};

const COLUMNS = {
  train: "Train",
  departure: "Departure",
  booked_load: "Booked",
  expected_load: "Expected",
  pace: "Pace",
  revenue_sold: "Sold here",
  revenue_ahead: "Still to sell",
  stake: "At stake",
};
const isText = (column: string): boolean => column === "train" || column === "departure";

function Calendar({ query, overview: { days, currency } }: PageProps): JSX.Element {
  const most = Math.max(1, ...days.map(({ stake }) => stake));
  return (
    <nav class="calendar" aria-label="Departure days">
      <a
        href={link("", { ...query, date: undefined, until: undefined })}
        aria-current={(query.date ?? query.until) ? undefined : "date"}
      >
        <strong>All days</strong>
        <small>{days.length} on sale</small>
      </a>
      {days.map(({ date, alerts, stake, expected_load }) => (
        <a
          key={date}
          href={link("", { ...query, date, until: undefined })}
          aria-current={
            (query.until ? date >= (query.date ?? "") && date <= query.until : date === query.date) ? "date" : undefined
          }
          title={`${whole(stake)} ${currency} at stake`}
        >
          <strong>{dayName(date)}</strong>
          <small>
            {percent(expected_load)} full · {alerts === 1 ? "1 alert" : `${alerts} alerts`}
          </small>
          <span class="stake" style={{ width: percent(stake / most) }} />
        </a>
      ))}
    </nav>
  );
}

function TrainRow({ row }: { row: Row }): JSX.Element {
  const { date, train, pace, alerts } = row;
  const figures = {
    booked_load: percent(row.booked_load),
    expected_load: percent(row.expected_load),
    pace: pace === null ? "–" : percent(pace),
    revenue_sold: whole(row.revenue_sold),
    revenue_ahead: whole(row.revenue_ahead),
    stake: alerts.length > 0 ? whole(row.stake) : "–",
  };
  return (
    <tr>
      <th scope="row">
        <a href={link("train", { date, train })}>{dated(train, date)}</a>
      </th>
      <td class="route">
        {row.departure < "24" && row.departure.length === 5
          ? `${dayName(date)}, ${row.departure}`
          : dated(row.departure, date)}
        <small>
          {row.origin} → {row.destination}
        </small>
      </td>
      {Object.entries(figures).map(([column, text]) => (
        <td key={column} class="number" data-label={COLUMNS[column as keyof typeof figures]}>
          {text}
        </td>
      ))}
      <td class="alerts">
        <Alerts {...row} />
        {row.control && <span class="alert">Control departure</span>}
      </td>
    </tr>
  );
}

export function DeparturesPage({ query, overview }: PageProps): JSX.Element {
  const { date, until, alert = "", sort = "stake", order = "descending" } = query;
  const limit = Math.min(MAX_ROWS, Math.round(Number(query.rows)) || PAGE);
  // The address follows the field a moment late, so it leads only where it changes otherwise.
  const [search, setSearch] = useState(query.search ?? "");
  useEffect(() => setSearch(new URLSearchParams(location.hash.split("?")[1]).get("search") ?? ""), [query.search]);
  const [failure, setFailure] = useState("");
  const strands = overview.problems.some(
    (problem) => problem.kind === "lost_sales" && problem.date === (date ?? problem.date),
  );
  const exportStranded = (): void =>
    void download(withQuery("stranded", { date }), "stranded.csv").catch(({ message }) => setFailure(message));
  const state = useApi<{ total: number; departures: Row[] }>(
    withQuery("departures", { date, until, search, alert, sort, order, limit: String(limit) }),
    5,
  );
  const go = (changed: Query): void => keepInAddress("", { ...query, search, ...changed });
  const sortBy = (column: string): void =>
    go({
      sort: column,
      order: (column === sort ? order === "descending" : isText(column)) ? "ascending" : "descending",
    });
  const list = ({ total, departures }: NonNullable<typeof state.data>): JSX.Element =>
    total === 0 ? (
      <p role="status" class="empty">
        {overview.days.length === 0
          ? "No day is on sale yet. They appear here as the batch prices them."
          : "No train matches. Try another day, alert or search."}
      </p>
    ) : (
      <>
        <table class="departures">
          <thead>
            <tr>
              {Object.entries(COLUMNS).map(([column, label]) => (
                <th
                  key={column}
                  scope="col"
                  class={isText(column) ? undefined : "number"}
                  aria-sort={column === sort ? (order as "ascending") : undefined}
                >
                  <button type="button" onClick={() => sortBy(column)}>
                    {label}
                    {column === sort && <span aria-hidden="true">{order === "ascending" ? " ▲" : " ▼"}</span>}
                  </button>
                </th>
              ))}
              <th scope="col" class="alerts">
                Alerts
              </th>
            </tr>
          </thead>
          <tbody>
            {departures.map((row) => (
              <TrainRow key={`${row.date} ${row.train}`} row={row} />
            ))}
          </tbody>
        </table>
        <p class="lead">
          <span role="status">
            {whole(departures.length)} of {whole(total)} trains.
          </span>{" "}
          {departures.length < Math.min(total, MAX_ROWS) && (
            <button type="button" onClick={() => go({ rows: String(2 * limit) })}>
              Show more
            </button>
          )}
        </p>
      </>
    );
  return (
    <>
      <Title
        text={
          until
            ? `Departures from ${dayName(date ?? overview.today)} to ${dayName(until)}`
            : date
              ? `Departures on ${dayName(date)}`
              : "Departures"
        }
      />
      <p class="lead">
        Loads are those of the fullest leg. Pace is tickets sold over tickets due by now. Money is in{" "}
        {overview.currency}; "sold here" went through this service. Figures are as of {overview.time} today; the batch's
        departures.csv is as of the start of its day of pricing.
      </p>
      <div class="fields">
        <Field label="Search">
          <input
            type="search"
            value={search}
            placeholder="train, number or station"
            onInput={({ currentTarget: { value } }) => {
              setSearch(value);
              go({ search: value });
            }}
          />
        </Field>
        <Field label="Show">
          <select value={alert} onChange={({ currentTarget }) => go({ alert: currentTarget.value })}>
            {Object.entries(ALERTS).map(([kind, label]) => (
              <option key={kind} value={kind}>
                {label}
              </option>
            ))}
          </select>{" "}
        </Field>
        {Object.entries({ date: "First day", until: "Last day" }).map(([name, label]) => (
          <Field key={name} label={label}>
            <input
              type="date"
              min={overview.today}
              value={query[name] ?? ""}
              onChange={({ currentTarget: { value, validity } }) => validity.valid && go({ [name]: value })}
            />
          </Field>
        ))}
        {strands && (
          <button type="button" onClick={exportStranded}>
            Export the passengers without a train
          </button>
        )}
      </div>
      {failure && <Failure text={failure} />}
      <Calendar query={{ ...query, search }} overview={overview} />
      <Loaded state={state}>{list}</Loaded>
    </>
  );
}
