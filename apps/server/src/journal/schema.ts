import { decodeRides } from "@railyield/railway/internal";

import { isOvernight, journeyKey } from "./sale-keys.ts";

export const JOURNAL_FORMAT = 3;
/** "RYLD". It tells a journal from any other SQLite file. */
export const APPLICATION_ID = 0x52594c44;

const FORMAT_1 = `
CREATE TABLE sales (
  seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, date TEXT NOT NULL, booking_date TEXT NOT NULL, at TEXT NOT NULL, channel TEXT NOT NULL,
  rides TEXT NOT NULL, is_itinerary INTEGER NOT NULL, class TEXT NOT NULL, cents INTEGER NOT NULL, passengers INTEGER NOT NULL);
CREATE INDEX sales_by_date ON sales (date, seq);
CREATE TABLE days (date TEXT PRIMARY KEY, opened REAL NOT NULL);
CREATE TABLE markets (id INTEGER PRIMARY KEY, products TEXT NOT NULL UNIQUE);
CREATE TABLE offered (
  date TEXT NOT NULL, market INTEGER NOT NULL, booking_day INTEGER NOT NULL, since REAL NOT NULL, cents TEXT NOT NULL, earlier TEXT,
  PRIMARY KEY (date, market, booking_day)) WITHOUT ROWID;
CREATE TABLE changes (
  id INTEGER PRIMARY KEY, at TEXT NOT NULL, author TEXT NOT NULL, reason TEXT NOT NULL, change TEXT, gain REAL, undoes INTEGER UNIQUE);
PRAGMA application_id = ${APPLICATION_ID};`;

const RIVAL_PRICES = `rival_prices (
    seq INTEGER PRIMARY KEY, at TEXT NOT NULL, channel TEXT NOT NULL, operator TEXT NOT NULL COLLATE NOCASE, origin TEXT NOT NULL,
    destination TEXT NOT NULL, departure REAL NOT NULL, arrival REAL NOT NULL, train TEXT NOT NULL, class TEXT NOT NULL,
    departure_date TEXT NOT NULL, booking_date TEXT NOT NULL, price REAL, available REAL NOT NULL, flag TEXT NOT NULL)`;

const ARCHIVED = `archived (date TEXT PRIMARY KEY, name TEXT NOT NULL, seq INTEGER NOT NULL, sales INTEGER NOT NULL, passengers INTEGER NOT NULL,
  cents INTEGER NOT NULL, is_cleared INTEGER NOT NULL DEFAULT 0)`;
/** For each sale that has left the journal: a hash of its id, and its departure day counted from 1970. */
const ARCHIVED_IDS =
  "archived_ids (hash INTEGER NOT NULL, day INTEGER NOT NULL, PRIMARY KEY (hash, day)) WITHOUT ROWID";

const TO_FORMAT_2 = `
  
ALTER TABLE sales ADD refunds TEXT;
ALTER TABLE sales ADD journey INTEGER;
ALTER TABLE sales ADD overnight INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sales ADD product TEXT NOT NULL DEFAULT '';
ALTER TABLE sales ADD reduction TEXT NOT NULL DEFAULT '';
ALTER TABLE sales ADD list_cents INTEGER;
CREATE INDEX refunds ON sales (refunds) WHERE refunds IS NOT NULL;
CREATE INDEX sales_by_journey ON sales (date, journey);
CREATE INDEX overnight_sales ON sales (date, seq) WHERE overnight;
ALTER TABLE changes ADD preview TEXT;
CREATE TABLE timetables (id TEXT PRIMARY KEY, content TEXT NOT NULL);
CREATE TABLE day_timetables (date TEXT NOT NULL, timetable TEXT NOT NULL, PRIMARY KEY (date, timetable));
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
PRAGMA user_version = 2;`;

const TO_FORMAT_3 = `
  CREATE TABLE ${RIVAL_PRICES};
  CREATE INDEX rival_prices_by_train ON rival_prices (departure_date, origin, destination, departure);
  CREATE TABLE ${ARCHIVED};
CREATE TABLE ${ARCHIVED_IDS};
PRAGMA user_version = 3;`;

/** Shows a reader format 2 as today's, without changing the file. */
export const VIEWS_OF_FORMAT_2 = `CREATE TEMP TABLE ${RIVAL_PRICES}; CREATE TEMP TABLE ${ARCHIVED};`;

/** Shows a reader format 1 as format 2. */
export const VIEWS_OF_FORMAT_1 = `
CREATE TEMP VIEW sales AS SELECT *, NULL AS refunds, 1 AS overnight, '' AS product, '' AS reduction, NULL AS list_cents FROM main.sales;

  CREATE TEMP VIEW changes AS SELECT *, NULL AS preview FROM main.changes;`;

interface Connection {
  exec(sql: string): void;
  run(sql: string, ...values: (string | number)[]): unknown;
  all<Row>(sql: string, ...values: number[]): Row[];
  write(work: () => void): void;
}

/** Brings a journal of an earlier format, or with 0 an empty file, to today's, all at once or not at all. */
export function migrate(journal: Connection, format: number, id: string): void {
  journal.write(() => {
    if (format === 0) journal.exec(FORMAT_1);
    if (format === 2) return journal.exec(TO_FORMAT_3);
    journal.exec(TO_FORMAT_2 + TO_FORMAT_3);
    journal.run("INSERT INTO facts VALUES ('id', ?)", id);
    for (let after = 0, rows: { seq: number; rides: string; class: string }[] = []; after === 0 || rows.length > 0; ) {
      rows = journal.all("SELECT seq, rides, class FROM sales WHERE seq > ? ORDER BY seq LIMIT 10000", after);
      for (const { seq, rides: text, class: comfort } of rows) {
        const rides = decodeRides(text);
        journal.run(
          "UPDATE sales SET journey = ?, overnight = ? WHERE seq = ?",
          journeyKey(rides, comfort),
          Number(isOvernight(rides)),
          seq,
        );
      }
      after = rows.at(-1)?.seq ?? -1;
    }
  });
}
