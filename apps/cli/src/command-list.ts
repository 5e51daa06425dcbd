import * as flags from "./flags.ts";
import type { Action } from "./invocation.ts";

export interface CommandSpec {
  usage: string;
  help: string;
  flags: flags.Flag[];
  /** Commands load when they run. */
  load: () => Promise<Action>;
}

const { BOOKINGS, DATE, DAYS_TO_DEPARTURE, FORECAST, NETWORK, PRICING, SCHEDULE, SIMULATION, WARM_START, WORKERS } =
  flags;
const stages = (): Promise<typeof import("./commands/stages.ts")> => import("./commands/stages.ts");
const insight = (): Promise<typeof import("./commands/insight.ts")> => import("./commands/insight.ts");

const service = (): Promise<typeof import("./commands/service.ts")> => import("./commands/service.ts");

const SOLD = {
  ...flags.TICKETS,
  help: "the sales, as tickets or a sales_history; {date} stands for the departure day (default: the journal's)",
};

export const COMMANDS: CommandSpec[] = [
  {
    usage: "run <timetable>",
    help: "every stage: from a GTFS feed or timetable file to prices and a report",
    flags: [
      DATE,
      ...SCHEDULE,
      ...NETWORK,
      ...FORECAST,
      BOOKINGS,
      flags.TICKETS,
      flags.SUCCESSORS,
      flags.CHANGES,
      DAYS_TO_DEPARTURE,
      ...PRICING,
      WARM_START,
      WORKERS,
    ],
    load: async () => (await stages()).run,
  },
  {
    usage: "check <file>",
    help: "say how a table of yours would be read, and which rows would not match; it changes nothing",
    flags: [
      { syntax: "--network <path>", help: "look up its rows in a run or batch folder, a feed or a timetable file" },
      { syntax: "--table <name>", help: "the table that it is meant to be (default: the one that it looks like)" },
      DATE,
    ],
    load: async () => (await import("./commands/check.ts")).check,
  },
  {
    usage: "ingest <timetable>",
    help: "read a GTFS feed, or a timetable as CSV, xlsx or AMPL data",
    flags: [DATE, ...SCHEDULE],
    load: async () => (await stages()).ingest,
  },
  {
    usage: "network <dir>",
    help: "generate itineraries, legs, markets and containments",
    flags: NETWORK,
    load: async () => (await stages()).network,
  },
  {
    usage: "forecast <dir>",
    help: "forecast demand for the core network",
    flags: [
      ...FORECAST,
      {
        syntax: "--date <date>",
        help: "departure date, for weekdays, events and rival trains (default: the timetable's)",
        setting: "forecast.date",
      },
      BOOKINGS,
      flags.TICKETS,
      flags.SUCCESSORS,
      flags.CHANGES,
      ...flags.TARIFF,
      DAYS_TO_DEPARTURE,
      flags.FRESH,
    ],
    load: async () => (await stages()).forecast,
  },
  {
    usage: "price <dir>",
    help: "optimise the prices of a run folder or a bare problem folder",
    flags: [
      ...PRICING,
      BOOKINGS,
      flags.TICKETS,
      flags.SUCCESSORS,
      flags.CHANGES,
      DAYS_TO_DEPARTURE,
      {
        syntax: "--date <date>",
        help: "departure date, for dated overrides and bookings (default: the timetable's)",
        setting: "forecast.date",
      },
      flags.FRESH,
      WARM_START,
      WORKERS,
    ],
    load: async () => (await stages()).price,
  },
  {
    usage: "simulate <dir>",
    help: "compare pricing policies on simulated bookings",
    flags: [...SIMULATION, flags.RISING, flags.FARES, ...flags.TARIFF, flags.HISTORY, WORKERS],
    load: async () => (await import("./commands/simulate.ts")).simulate,
  },
  {
    usage: "calibrate <file>",
    help: "fit a demand model to choices, sales or a sales history",
    flags: flags.CALIBRATION,
    load: async () => (await import("./commands/calibrate.ts")).calibrate,
  },
  {
    usage: "predict <offers>",
    help: "forecast what will sell at given prices, with no price rule and no seat limit",
    flags: flags.PREDICTION,
    load: async () => (await import("./commands/predict.ts")).predict,
  },
  {
    usage: "explain <dir>",
    help: "show why a price is what it is",
    flags: [
      { syntax: "--from <station>", help: "origin; part of the name will do" },
      { syntax: "--to <station>", help: "destination" },
      { syntax: "--at <time>", help: "departure, such as 08:30 (default: the itinerary that earns most)" },
      { syntax: "--class <class>", help: "only this comfort class" },
      { syntax: "--train <train>", help: "show a train's loads, bid prices and markets instead; its number will do" },
    ],
    load: async () => (await insight()).explain,
  },
  {
    usage: "diff <earlier> <later>",
    help: "show what changed between two runs, largest effects first",
    flags: [{ syntax: "--limit <n>", help: "rows per list (default: 15)" }],
    load: async () => (await insight()).diff,
  },
  {
    usage: "report <dir>",
    help: "write report.html, which works offline",
    flags: [],
    load: async () => (await insight()).report,
  },
  {
    usage: "export <dir>",
    help: "write tables as csv (default), parquet or arrow, with --format ampl the network and problem, or with --format controls the booking limits and bid prices of a run or a batch, into <dir>/export",
    flags: [
      { syntax: "--table <names>", help: "only these tables; price_list has every itinerary" },
      {
        syntax: "--date <date>",
        help: "for controls: the departure day of a run that has none",
        setting: "forecast.date",
      },
      {
        ...flags.LADDER,
        help: "for controls: the fares of the booking classes (default: the run's ladder, or steps of 10)",
      },
    ],
    load: async () => (await insight()).exportTables,
  },
  {
    usage: "batch <input>",
    help: "price a range of dates from a timetable, or with --study simulate a run folder",
    flags: [
      { syntax: "--from <date>", help: "first departure day" },
      { syntax: "--to <date>", help: "last departure day (default: the first)" },
      { syntax: "--today <date>", help: 'the day of pricing, or "now"; it sets each day\'s days to departure' },
      { syntax: "--all-days", help: "price the far days that are not due too" },
      {
        syntax: "--lean",
        help: "save two thirds of the disk: no price lists and no problem tables in the days' folders",
      },
      { syntax: "--report", help: "write each day's report too" },
      {
        syntax: "--incumbent <file>",
        help: "shadow mode: the log of another system's prices, which are the ones on sale",
        setting: "inputs.incumbent",
        repeats: true,
      },
      { syntax: "--study", help: "run replications instead of days" },
      ...flags.QUEUE,
      WORKERS,
      ...SCHEDULE,
      ...NETWORK,
      ...FORECAST,
      BOOKINGS,
      flags.TICKETS,
      flags.SUCCESSORS,
      flags.CHANGES,
      ...PRICING,
      ...SIMULATION,
    ],
    load: async () => (await import("./commands/batch.ts")).batch,
  },
  {
    usage: "worker [dir]",
    help: "take a batch's jobs from a queue until stopped; <dir> is the batch's shared folder",
    flags: [...flags.QUEUE, WORKERS],
    load: async () => (await import("./commands/batch.ts")).worker,
  },
  {
    usage: "serve <dir>",
    help: "sell from a batch or a run over HTTP, with the analyst's workbench, until stopped",
    flags: [
      ...flags.SERVICE,
      { syntax: "--tickets <file>", help: "the sales for the page Results (default: the journal's)", repeats: true },
    ],
    load: async () => (await service()).serve,
  },
  {
    usage: "journal <dir>",
    help: "write the service's tickets and the prices that it offered into <dir>/service/export, or back it up",
    flags: [
      { syntax: "--by-date", help: "one pair of files for each departure day" },
      { syntax: "--backup <file>", help: "write a copy of the journal to this new file instead" },
      flags.JOURNAL,
    ],
    load: async () => (await service()).journal,
  },
  {
    usage: "whatif <dir>",
    help: "preview what a change would do to a day's revenue, loads and prices",
    flags: flags.WHAT_IF,
    load: async () => (await service()).whatIf,
  },
  {
    usage: "review <dir>",
    help: "show what a batch's departed days earned, beside the forecasts, last year and the budget",
    flags: [
      { syntax: "--from <date>", help: "first departure day" },
      { syntax: "--to <date>", help: "last departure day" },
      SOLD,
      { syntax: "--last-year <file>", help: "last year's sales", repeats: true },
      { syntax: "--budget <file>", help: "the revenue that was planned", repeats: true },
      { syntax: "--today <date>", help: "the first day that has not departed (default: after the last sale)" },
      flags.JOURNAL,
    ],
    load: async () => (await import("./commands/review.ts")).review,
  },
  {
    usage: "pilot <step> <dir>",
    help: '"plan" draws by lot which departures of a batch we price; "result" gives the gain with its interval',
    flags: [
      {
        syntax: "--from <date>",
        help: "first departure day; for a result, any day of the pilot (default: the latest pilot)",
      },
      { syntax: "--to <date>", help: "last departure day" },
      SOLD,
      { syntax: "--gain <share>", help: "the gain for which to give the weeks needed (default: 0.03)" },
      { syntax: "--seed <n>", help: "seed of the lot (default: 1)" },
      {
        syntax: "--today <date>",
        help: "a plan's first day of sale (default: the batch's), or for a result the first day that has not departed",
      },
      flags.JOURNAL,
    ],
    load: async () => (await import("./commands/review.ts")).pilot,
  },
  {
    usage: "capacity <dir>",
    help: "rank the trains of a run or a batch by the net gain of one unit more or fewer; it does not plan rotations",
    flags: [
      { syntax: "--unit-cost <amount>", help: "what one unit costs for each kilometre" },
      { syntax: "--date <date>", help: "only this day of a batch" },
      {
        syntax: "--solves <n>",
        help: 'the most candidates to value by a new solve, or "all" (default: 8 to 100, by the size of the network)',
      },
      WORKERS,
    ],
    load: async () => (await import("./commands/capacity.ts")).capacity,
  },
  {
    usage: "prune <dir>",
    help: "remove a batch's past days, and the stored inputs that no day needs",
    flags: [{ syntax: "--before <date>", help: "remove the departure days before this one (default: none)" }],
    load: async () => (await import("./commands/batch.ts")).prune,
  },
];
