import { dated, dayName as nameOfDay, whole } from "@railyield/charts";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Overview, Row } from "../src/answers.ts";
import { type Loading, type Query, withQuery } from "./api.ts";

export interface PageProps {
  query: Query;
  overview: Overview;
}

export const link = (page: string, query: Query = {}): string => withQuery(`#/${page}`, query);
export const money = (amount: number): string =>
  amount.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const signed = (amount: number): string =>
  `${Math.round(amount) > 0 ? "+" : Math.round(amount) < 0 ? "−" : "±"}${whole(Math.abs(amount))}`;
/** The service's date. Days of another year are shown with it. */
export const calendar = { today: "" };
export const dayName = (date: string): string => nameOfDay(date, calendar.today || date);
export const counted = (count: number, thing: string): string => `${whole(count)} ${thing}${count === 1 ? "" : "s"}`;
/** Changes the address without a new step in the browser's history. */
export const keepInAddress = (page: string, query: Query): void => location.replace(link(page, query));
export const PROGRESS = { under_way: "Under way", departed: "Has left" };
export const momentName = (moment: string): string =>
  new Date(moment).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** A page's title. It takes the focus, so that a keyboard and a screen reader start there. */
export function Title({ text }: { text: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  useEffect(() => {
    document.title = `${text} · railyield`;
  }, [text]);
  return (
    <h2 ref={heading} tabIndex={-1} class="title">
      {text}
    </h2>
  );
}

export function Failure({ text, retry }: { text: string; retry?: () => void }): JSX.Element {
  return (
    <p role="alert" class="failure">
      {text[0].toUpperCase() + text.slice(1)}{" "}
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </p>
  );
}

/** Shows what was loaded, or that it is on its way, or why it failed. */
export function Loaded<T>({
  state,
  children,
}: {
  state: Loading<T>;
  children: (data: T) => ComponentChildren;
}): JSX.Element {
  const { data, error, isOutdated, reload } = state;
  return (
    <div aria-busy={isOutdated} class={isOutdated && data ? "outdated" : undefined}>
      {error && (
        <Failure
          text={data ? `${error.message} These figures may be out of date.` : error.message}
          retry={error.status >= 400 && error.status < 500 ? undefined : reload}
        />
      )}
      {data
        ? children(data)
        : !error && (
            <p role="status" class="empty">
              Loading…
            </p>
          )}
    </div>
  );
}

/** Nodes that Plot or the report builds. They are built again when `of` changes. */
export function Drawn<T>({ of, draw }: { of: T; draw: (data: T) => Node | Node[] }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => holder.current?.replaceChildren(...[draw(of)].flat()), [JSON.stringify(of)]);
  return <div ref={holder} />;
}

/** A table that may be wider than the screen. Columns from `firstNumeric` on are aligned right. */
export function Grid({
  label,
  headings,
  rows,
  firstNumeric = 1,
}: {
  label: string;
  headings: string[];
  rows: ComponentChildren[][];
  firstNumeric?: number;
}): JSX.Element {
  const align = (column: number): string | undefined => (column >= firstNumeric ? "number" : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <section class="sheet" tabIndex={0} aria-label={label}>
      <table>
        <thead>
          <tr>
            {headings.map((heading, column) => (
              <th key={heading} scope="col" class={align(column)}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} class={align(column)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Alerts({ alerts, date, progress }: Pick<Row, "alerts" | "date" | "progress">): JSX.Element {
  return (
    <>
      {alerts.map(({ kind, text }) => (
        <span key={kind} class={`alert ${kind}`}>
          {dated(text, date)}
        </span>
      ))}
      {progress && <span class="alert">{PROGRESS[progress]}</span>}
    </>
  );
}

export function Figure({ label, value, note }: { label: string; value: string; note: string }): JSX.Element {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {value}
        <small>{note}</small>
      </dd>
    </div>
  );
}

export function Field({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function Choices({ id, names = [] }: { id: string; names?: string[] }): JSX.Element {
  return (
    <datalist id={id}>
      {names.map((name) => (
        <option key={name} value={name} />
      ))}
    </datalist>
  );
}

export function DayChoice({
  name,
  days,
  value,
}: {
  name: string;
  days: Overview["days"];
  value?: string;
}): JSX.Element {
  return (
    <select name={name}>
      {days.map(({ date }) => (
        <option key={date} value={date} selected={date === value}>
          {dayName(date)}
        </option>
      ))}
    </select>
  );
}

export const valuesOf = (event: Event): Record<string, string> => {
  event.preventDefault();
  return Object.fromEntries(
    [...new FormData(event.currentTarget as HTMLFormElement)].map(([name, value]) => [name, String(value)]),
  );
};

export type Names = Record<"stations" | "trains" | "classes", string[]> & { products?: string[] };
export const AUTHOR_KEY = "railyield author";

export function Notes({ title, texts }: { title: string; texts: string[] }): JSX.Element | null {
  return texts.length === 0 ? null : (
    <details>
      <summary>{title}</summary>
      <ul>
        {texts.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </details>
  );
}

export const CONTROL = "A control departure of the pilot: the other system sets its prices, and ours are not on sale.";
