import type { Inputs } from "@railyield/tables";
import { dayNumber, inputTables, tableFromRows } from "@railyield/tables";
import type { Journal } from "./database.ts";

type RivalTrains = NonNullable<Inputs["rival_trains"]>;

/** A row of `rival_trains`, under the timetable's names. An empty date means every day. */
export interface Observation
  extends Record<
    "operator" | "origin" | "destination" | "train" | "class" | "departure_date" | "booking_date",
    string
  > {
  departure: number;
  arrival: number;
  price: number | null;
  available: number;
  /** Why it is not followed, or "". */
  flag: "" | "absurd" | "stale" | "no_market";
}

/** A price that has not changed is stored again after so many days, so that it does not look old. */
const REFRESH_DAYS = 5;

const COLUMNS = [
  "operator",
  "origin",
  "destination",
  "departure",
  "class",
  "departure_date",
  "arrival",
  "train",
  "booking_date",
  "price",
  "available",
  "flag",
] as const;
const KEY = COLUMNS.slice(0, 6);

/** Stores all of these or none, and says what became of each. One that is older than a stored one of its train is stale. */
export function recordRivalPrices(
  journal: Journal,
  observations: Observation[],
  channel: string,
): (Observation["flag"] | "unchanged")[] {
  const sameTrain = `${KEY.map((name) => `${name} = ?`).join(" AND ")} AND flag = ''`;
  return journal.write(() =>
    observations.map((given) => {
      const last = journal.one<Observation>(
        `SELECT * FROM rival_prices WHERE ${sameTrain} ORDER BY seq DESC LIMIT 1`,
        ...KEY.map((name) => given[name]),
      );
      const age = last ? dayNumber(given.booking_date) - dayNumber(last.booking_date) : Infinity;
      const flag = given.flag || (age < 0 ? "stale" : "");
      const isSame = (["price", "available", "arrival"] as const).every((name) => last?.[name] === given[name]);
      if (!flag && isSame && age < REFRESH_DAYS) return "unchanged";
      const values = COLUMNS.map((name) => ({ ...given, flag })[name]);
      journal.run(
        `INSERT INTO rival_prices (${COLUMNS}, at, channel) VALUES (${COLUMNS.map(() => "?")}, ?, ?)`,
        ...values,
        new Date().toISOString(),
        channel,
      );
      return flag;
    }),
  );
}

/** By departure day, and under "" for every day: how many prices are followed. */
export const countRivalPrices = (journal: Journal): Map<string, number> =>
  new Map(
    journal
      .all<{ date: string; count: number }>(
        "SELECT departure_date AS date, count(*) AS count FROM rival_prices WHERE flag = '' GROUP BY 1",
      )
      .map(({ date, count }) => [date, count]),
  );

/** The first `count` prices that are followed, of those for the departure days in a range or for every day. */
export function rivalPrices(journal: Journal, first = "", last = "9999", count = -1): RivalTrains {
  const rows = journal.all<Observation>(
    "SELECT * FROM rival_prices WHERE flag = '' AND (departure_date = '' OR departure_date BETWEEN ? AND ?) ORDER BY seq LIMIT ?",
    ...[first, last, count],
  );
  return {
    ...tableFromRows(
      inputTables.rival_trains,
      rows.map((row) => ({ ...row, price: row.price ?? NaN })),
    ),
    source: { file: "the journal" },
  };
}
