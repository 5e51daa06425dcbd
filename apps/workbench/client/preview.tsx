import { dated, percent, whole } from "@railyield/charts";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { LogRow, Preview } from "../src/answers.ts";
import { type ApiError, call, useApi } from "./api.ts";
import { describe } from "./change-text.ts";
import { counted, dayName, Failure, Figure, Grid, link, money, signed } from "./parts.tsx";

type Result = NonNullable<Preview["result"]>;

const POLL_MILLISECONDS = 300;

const pair = ({ before, after }: Result["network_revenue"], show: (value: number) => string): string =>
  `${show(before)} → ${show(after)}`;

function Effects({ result, currency }: { result: Result; currency: string }): JSX.Element {
  const { trains, prices, markets } = result;
  return (
    <div class="pair">
      {prices.length > 0 && (
        <div>
          <h3>Prices that change most</h3>
          <Grid
            label="Prices"
            headings={["Offer", currency]}
            rows={prices.map((own) => [
              `${dated(own.itinerary, result.date)}, ${own.class}, ${own.period}`,
              own.status === "closed" ? "closed" : pair(own.price, money),
            ])}
          />
        </div>
      )}
      <div>
        {trains.length > 0 && (
          <>
            <h3>Trains</h3>
            <Grid
              label="Trains"
              headings={["Train", "Expected load", "Tickets to come"]}
              rows={trains.map((own) => [
                dated(own.train, result.date),
                pair(own.load, percent),
                pair(own.tickets, whole),
              ])}
            />
          </>
        )}
        {markets.length > 0 && (
          <>
            <h3>Markets</h3>
            <Grid
              label="Markets"
              headings={["Market", `Revenue (${currency})`]}
              rows={markets.map(({ market, revenue }) => [market, signed(revenue.after - revenue.before)])}
            />
          </>
        )}
      </div>
    </div>
  );
}

function Applied({ entry, date }: { entry: LogRow; date: string }): JSX.Element {
  const log = useApi<{ changes: LogRow[] }>(entry.pending_days > 0 ? "changes" : undefined, 2).data;
  const { change, pending_days } = log?.changes.find(({ id }) => id === entry.id) ?? entry;
  const { origin: from, destination: to, train_no: train } = change;
  return (
    <p class="done">
      Applied.{" "}
      {pending_days === 0
        ? "Quotes show it now."
        : `Quotes keep to it now; ${counted(pending_days, "day")} still being priced again.`}{" "}
      See {from && to && <a href={link("market", { date, from, to, train })}>the market</a>}
      {train && !(from && to) && <a href={link("train", { date, train })}>the train</a>}
      {((from && to) || train) && " or "}
      <a href={link("log")}>the log</a>.
    </p>
  );
}

/** Follows a preview until it is ready, shows it, and lets the analyst apply it. */
export function PreviewPanel({
  started,
  currency,
  onApply,
}: {
  started: Preview;
  currency: string;
  onApply: () => void;
}): JSX.Element {
  const [preview, setPreview] = useState(started);
  const [outcome, setOutcome] = useState<{ entry?: LogRow; error?: string; isBusy?: boolean; isUnsure?: boolean }>({});
  const heading = useRef<HTMLHeadingElement>(null);
  const { id, status, step, progress, result, change, others } = preview;
  useEffect(() => {
    const poll = (): Promise<void> =>
      call<Preview>(`previews/${id}`).then(setPreview, ({ message }) =>
        setPreview({ ...preview, status: "failed", error: message }),
      );
    const timer = status === "running" ? setTimeout(poll, POLL_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [preview]);
  useEffect(() => {
    // It does not take the keyboard from an analyst who has gone on typing.
    if (!(outcome.entry && document.activeElement?.matches("input"))) heading.current?.focus();
  }, [status, outcome.entry]);
  const apply = (): void => {
    if (outcome.isBusy) return;
    setOutcome({ isBusy: true });
    onApply();
    // Applying twice reports the same entry, so a lost answer is asked for again.
    const send = (): Promise<LogRow> => call<LogRow>("changes", { preview: id });
    let { isUnsure = false } = outcome;
    const isLost = ({ status: code }: ApiError): boolean => {
      isUnsure ||= code === 0 || (code >= 500 && code !== 507);
      return isUnsure;
    };
    send()
      .catch((error) => (isLost(error) ? send() : Promise.reject(error)))
      .then(
        (entry) => setOutcome({ entry }),
        (error: ApiError) => setOutcome({ error: error.message, isUnsure: isLost(error) }),
      );
  };
  return (
    <section class="preview" aria-labelledby="preview-title">
      <h3 id="preview-title" ref={heading} tabIndex={-1}>
        {outcome.entry ? "Live" : "Preview"}: {describe(change)}
      </h3>
      {status === "running" && (
        <p role="status">
          <progress value={progress} aria-label="Progress" /> Pricing the day with and without it: {step}…
        </p>
      )}
      {preview.error && <Failure text={preview.error} />}
      {result && (
        <>
          <dl class="figures">
            <Figure
              label={`Gain on ${dayName(result.date)}`}
              value={`${signed(result.gain)} ${currency}`}
              note="on the same customers"
            />
            <Figure
              label="Still to sell"
              value={`${whole(result.network_revenue.after)} ${currency}`}
              note={`${whole(result.network_revenue.before)} without it`}
            />
            <Figure
              label="Prices that move"
              value={whole(result.prices_changed)}
              note={result.prices_changed === 0 ? "it changes no price" : "by a cent or more"}
            />
          </dl>
          {[
            ...result.warnings,
            ...preview.days_left_out.map(({ date, reason }) => `It will be left out on ${dayName(date)}: ${reason}`),
            ...others.map((other) => `Also in force on these days, by ${other.author}: ${describe(other.change)}`),
          ].map((text) => (
            <p key={text} class="notice">
              {text}
            </p>
          ))}
          <div role="status">{outcome.entry && <Applied entry={outcome.entry} date={result.date} />}</div>
          {outcome.error && <Failure text={outcome.error} />}
          {!outcome.entry && (
            <p class="actions">
              <button type="button" class="primary" onClick={apply} aria-disabled={outcome.isBusy}>
                {outcome.isBusy ? "Applying…" : "Apply"}
              </button>
              <span class="lead">
                {outcome.isUnsure ? (
                  <>
                    It may be live already. Apply it again, which does no harm, or look in{" "}
                    <a href={link("log")}>the log</a>.
                  </>
                ) : (
                  !outcome.isBusy && `Nothing is live until you apply it. It then holds until ${dayName(change.ends)}.`
                )}
              </span>
            </p>
          )}
          <Effects result={result} currency={currency} />
        </>
      )}
    </section>
  );
}
