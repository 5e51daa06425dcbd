/** A command-line option. It imports nothing, so that `--help` starts at once. */
export interface Flag {
  syntax: string;
  help: string;
  /** Where its value goes in the configuration. Without it, the command reads the option itself. */
  setting?: string;
  parse?: (text: string) => unknown;
  /** Whether it may be given several times. All its values then count. */
  repeats?: boolean;
  /** A released name that still works, and is left out of the help. */
  isDeprecated?: boolean;
}

/** Text that is not a number is passed on, for the setting's schema to accept or refuse. */
const number = (text: string): unknown => (text.trim() && !Number.isNaN(Number(text)) ? Number(text) : text);
const list = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
const ladder = (text: string): unknown => (text.includes(",") ? list(text).map(number) : number(text));
const pair = (text: string): string[] => text.split(/\s*(?:->|→)\s*/);

const flag = (syntax: string, help: string, setting?: string, parse?: Flag["parse"]): Flag => ({
  syntax,
  help,
  setting,
  parse,
});

/** An option for a table's file. Given several times, it takes the rows of all. */
const files = (syntax: string, help: string, setting?: string): Flag => ({ syntax, help, setting, repeats: true });

export const FRESH = flag(
  "--fresh",
  "forget the fares, bookings, overrides, days to departure, demand and model that the folder records",
);

export const COMMON = [
  flag("--out <dir>", "where to write (default: the folder read)"),
  flag("--format <format>", "tables as arrow (default), csv or parquet"),
  flag("--no-compact", "write every table plainly, however large the run", "compact"),
  files("--config <file>", "settings as JSON; options override it, and a later file an earlier one"),
  flag("--json", "print the result as JSON"),
];

export const WORKERS = flag(
  "--workers <n>",
  "threads (default: one per core); results do not depend on it",
  "workers",
  number,
);

export const DATE = flag(
  "--date <date>",
  "service date of a GTFS feed (default: an ordinary weekday)",
  "schedule.date",
);

const OPERATOR = flag(
  "--operator <name>",
  "the agency to price; the feed's others become its rivals",
  "schedule.operator",
);
const RIVAL_TRAINS = files("--rival-trains <file>", "other operators' trains and their prices", "inputs.rivalTrains");

export const SCHEDULE = [
  files("--fleet <file>", "seats and units by train type or number, and by date", "inputs.fleet"),
  files("--aliases <file>", "which stop belongs to which station", "inputs.aliases"),
  flag("--modes <list>", "modes to keep: rail (default), bus, tram, metro, ferry, air, other", "schedule.modes", list),
  flag("--agencies <list>", "agencies to keep, by id or name", "schedule.agencies", list),
  OPERATOR,
  flag("--train-types <list>", "train types to keep", "schedule.trainTypes", list),
  flag(
    "--faulty-share <share>",
    "the share of faulty trips to leave out and go on (default: 0.01)",
    "schedule.faultyShare",
    number,
  ),
];

export const NETWORK = [
  flag("--min-transfer <minutes>", "shortest transfer (default: 5)", "network.minTransfer", number),
  flag("--max-transfer <minutes>", "longest transfer (default: 60)", "network.maxTransfer", number),
  flag(
    "--buffer <minutes>",
    "keep itineraries up to this much worse than the best (default: 0)",
    "network.buffer",
    number,
  ),
  flag(
    "--separate-types <list>",
    'train types or brands that share no journey with any other, or "all"',
    "network.separateTypes",
    list,
  ),
  flag("--full-containments", "also write the full containment relation", "network.fullContainments"),
];

const COMPETITORS = files(
  "--competitors <file>",
  "price and travel time of car, coach and air per market",
  "inputs.competitors",
);

const MODEL = flag("--model <file>", "a model written by calibrate", "inputs.model");
const EVENTS = files("--events <file>", "holidays and events", "inputs.events");
const OFFERED = files("--offered <file>", "a log of the prices on offer", "inputs.offered");

export const CHANGES = files(
  "--changes <file>",
  "changes of prices, demand, seats and rivals' fares",
  "inputs.changes",
);

export const FORECAST = [
  flag("--top <n>", 'the core network: this many markets (default: 50), or "all"', "forecast.top", number),
  {
    ...flag("--market <pair>", 'a core market, as "A -> B"; may be repeated', "forecast.markets", pair),
    repeats: true,
  },
  flag("--stations <list>", "core stations: every market between them", "forecast.stations", list),
  flag(
    "--load-factor <share>",
    "assumed load that scales the gravity model (default: 0.3)",
    "forecast.loadFactor",
    number,
  ),
  files("--demand <file>", "market sizes, in place of the gravity model", "inputs.demand"),
  flag(
    "--demand-from <dir>",
    "reuse the market sizes of this run, to compare on the same customers",
    "inputs.demandFrom",
  ),
  files(
    "--station-sizes <file>",
    "passengers per station, to which the gravity model is fitted",
    "inputs.stationSizes",
  ),
  MODEL,
  COMPETITORS,
  RIVAL_TRAINS,
  EVENTS,
  OFFERED,
  flag("--no-revise", "let tickets and bookings take seats, but not revise the forecast", "forecast.revise"),
];

export const BOOKINGS = files("--bookings <file>", "bookings on hand", "inputs.bookings");
export const TICKETS = files(
  "--tickets <file>",
  "the sales so far, as tickets or a sales history; it may hold all days",
  "inputs.tickets",
);
export const SUCCESSORS = files(
  "--successors <file>",
  "which train takes over the tickets of which, where a feed's trip ids change",
  "inputs.successors",
);
export const DAYS_TO_DEPARTURE = flag(
  "--days-to-departure <days>",
  "how far ahead the departure day is",
  "daysToDeparture",
  number,
);
export const TARIFF = [
  files("--products <file>", "the fare products, such as saver and flexible tickets", "inputs.products"),
  files("--reductions <file>", "cards and kinds of passenger", "inputs.reductions"),
];
export const FARES = files(
  "--fares <file>",
  "price bounds per market, in place of the distance tariff",
  "inputs.fares",
);
export const WARM_START = flag("--warm-start <dir>", "start from this earlier result");

export const RISING = flag("--rising", "never let a price fall as departure nears", "pricing.rising");

export const LADDER = flag(
  "--ladder <fares>",
  "a step such as 10, or fares such as 19,29,49",
  "pricing.ladder",
  ladder,
);

export const PRICING = [
  flag("--method <method>", "default, three-step, approximate or outer-approximation", "pricing.method"),
  flag(
    "--bound <bound>",
    "auto (default), split, rel1, rel2, rel3-bnd, rel3-log, rel3-mccormick or none",
    "pricing.bound",
  ),
  flag("--intervals <k>", "price intervals of the rel3 bounds (default: 3)", "pricing.intervals", number),
  flag("--gap <gap>", "go on until bound / revenue - 1 is at most this", "pricing.gap", number),
  flag("--time-limit <seconds>", "stop with the best prices and a valid bound", "pricing.timeLimit", number),
  flag(
    "--ration",
    "also choose what to sell: close or ration offers where that earns more or no price fits the seats (default for run folders)",
    "pricing.ration",
  ),
  flag("--no-ration", "keep every offer on sale, and report the resources that are overloaded", "pricing.ration"),
  FARES,
  ...TARIFF,
  files("--overrides <file>", "fixes, floors, caps, closures and changes in percent", "inputs.overrides"),
  flag("--max-change <money>", "limit the change from the warm start's prices", "pricing.maxChange", number),
  flag(
    "--reach <share>",
    'how far prices may go beyond those that the model has seen, such as 0.2, or "none" for no limit (default: the model\'s own)',
    "pricing.reach",
    number,
  ),
  flag(
    "--no-containment-rule",
    "let a ride cost more than a longer one that contains it",
    "pricing.tariff.containmentRule",
  ),
  flag("--no-class-rule", "let a class cost less than the one below it plus the gap", "pricing.tariff.classRule"),
  LADDER,
  flag("--forbid-split-tickets", "keep through fares at or below the sum of their parts", "pricing.noSplitTickets"),
  RISING,
  flag(
    "--refund-share <share>",
    "tickets expected to be refunded, whose seats sell again",
    "pricing.refundShare",
    number,
  ),
  flag("--no-show-share <share>", "passengers expected not to come", "pricing.noShowShare", number),
  { ...flag("--absent-share <share>", "use --no-show-share", "pricing.noShowShare", number), isDeprecated: true },
  flag("--oversell", "sell the seats of expected no-shows a second time", "pricing.oversell"),
  flag(
    "--test-prices <share>",
    "vary this share of the core's prices by lot, and record the lots",
    "pricing.testPrices",
    number,
  ),
  flag("--periods <periods>", "now-and-rest (default) or all", "pricing.periods"),
  flag("--flexible-share <share>", "seats held for flexible tickets (default: 0.1)", "pricing.flexibleShare", number),
  flag("--standing-room <factor>", "passengers per seat (default: 1)", "pricing.standingRoom", number),
];

export const SIMULATION = [
  flag("--replications <n>", "booking horizons (default: 10)", "simulation.replications", number),
  flag("--seed <n>", "seed of the customers (default: 1)", "simulation.seed", number),
  flag(
    "--policies <list>",
    "network, discount, emsrb (these by default), emsrb-mr, static, network-rounded, network-approximate, network-limits, network-guarded, network-learning, network-informed, discount-learning, discount-fixed",
    "simulation.policies",
    list,
  ),
  files(
    "--policy-module <file>",
    "a JavaScript module whose default export is a Policy, or a list of them",
    "inputs.policyModule",
  ),
  flag("--demand-level <level>", "forecast (default), low, base, high, or a factor", "simulation.demand", number),
  flag("--forecast <quality>", "perfect (default), imperfect or correlated", "simulation.forecast"),
  flag("--customers <kind>", "logit (default), budget, cliff or waiting", "simulation.customers.kind"),
  flag(
    "--rival <reaction>",
    "rival trains hold their prices (default), or match or undercut ours",
    "simulation.rival.reaction",
  ),
  flag(
    "--as-priced",
    "start from the run's day and bookings, and keep its overrides, changes, ladder and limit on change",
    "simulation.asPriced",
  ),
  flag(
    "--replan-daily",
    "let the network policies that learn or know plan on each day of the last week",
    "simulation.replanDaily",
  ),
  flag(
    "--surge <size>",
    "a sudden rush in the largest market, as a multiple of its customers",
    "simulation.surge.size",
    number,
  ),
];

export const HISTORY = flag(
  "--history <days>",
  "write an operator's sales history of this many days instead",
  "simulation.history.days",
  number,
);

export const CALIBRATION = [
  ...TARIFF,
  FARES,
  flag("--attributes <list>", "columns that enter the utility; a*b is a product", "calibration.attributes", list),
  flag("--classes <k>", "latent classes (default: 1)", "calibration.classes", number),
  flag("--panel <column>", "persons, each of whom stays in one class", "calibration.panel"),
  flag("--spec <file>", "a model file that shares, fixes or bounds coefficients and names interactions"),
  flag("--shared <list>", "attributes with one coefficient for all classes", "calibration.shared", list),
  flag("--weight <column>", "sampling weights", "calibration.weight"),
  flag("--case <column>", "choice situations or sales periods (default: case or period)", "calibration.case"),
  flag("--alternative <column>", "alternatives (default: alternative or product)", "calibration.alternative"),
  flag("--chosen <column>", "choice counts (default: chosen)", "calibration.chosen"),
  flag("--sales <column>", "sales, where those who bought nothing are unseen (default: sales)", "calibration.sales"),
  flag("--available <column>", "0 for a closed alternative (default: available)", "calibration.available"),
  flag("--market <column>", "markets, whose periods share an arrival rate", "calibration.market"),
  flag(
    "--market-share <share>",
    "the share of customers who buy, to anchor the outside option",
    "calibration.marketShare",
    number,
  ),
  flag("--constants", "a constant per alternative (default for sales)", "calibration.constants"),
  flag("--no-constants", "none (default for choices)", "calibration.constants"),
  flag("--starts <n>", "random starts for latent classes (default: 40)", "calibration.starts", number),
  flag("--seed <n>", "seed of the starts (default: 1)", "calibration.seed", number),
  flag("--filter <formula>", 'use only these rows, as in "AGE > 17"', "calibration.filter"),
  flag("--categories <list>", "columns that get a dummy for each value but the first", "calibration.categories", list),
  flag(
    "--per-alternative <list>",
    "attributes that get a coefficient for each alternative",
    "calibration.perAlternative",
    list,
  ),
  flag(
    "--network <path>",
    "the timetables of tickets or a history: a run or batch folder, or a feed (default: the file's folder)",
  ),
  flag(
    "--today <date>",
    "the first day whose sales are still to come (default: after the last sale, or with rows by period after the last departure)",
    "calibration.today",
  ),
  flag("--previous <file>", "the model that the new one follows (default: the model.json in --out)"),
  flag("--replace", "store the model even if it has not converged or forecasts worse than the previous one"),
  flag("--no-levels", "never split a purpose into levels of willingness to pay", "calibration.levels"),
  EVENTS,
  OFFERED,
  files("--lots <file>", "the price_tests.csv of past runs", "inputs.lots"),
  COMPETITORS,
  RIVAL_TRAINS,
  OPERATOR,
];

export const PREDICTION = [
  ...TARIFF,
  flag("--network <path>", "the timetables of the offers: a run or batch folder, a feed or a timetable file"),
  MODEL,
  TICKETS,
  flag("--today <date>", "the first day whose sales are still to come"),
  EVENTS,
  OFFERED,
  COMPETITORS,
  RIVAL_TRAINS,
  OPERATOR,
];

export const QUEUE = [
  flag("--queue <url>", "a Redis URL, or the word env to read it from RAILYIELD_QUEUE"),
  flag("--queue-name <name>", "keeps batches on one Redis apart (default: railyield)"),
];

export const JOURNAL = flag("--journal <file>", "the journal (default: service/journal.sqlite in the folder)");
const RUN_DATE = flag("--date <date>", "the departure day of a run that has none");

export const SERVICE = [
  flag("--port <port>", "0 takes any free one (default: 8080)"),
  flag("--host <host>", "the address to listen on; any but loopback needs --tokens (default: 127.0.0.1)"),
  flag("--today <date>", "pin the day of sale (default: the clock's)"),
  flag("--tokens <file>", "a table with the columns name, role and token"),
  flag("--read-only", "serve quotes from the shared folder, beside the service that sells"),
  JOURNAL,
  RUN_DATE,
  flag("--time-zone <zone>", "the railway's (default: the feed's, or else this machine's)"),
  flag("--reprice-every <seconds>", 'the least time between two re-pricings of a calm day, or "never" (default: 60)'),
  ...QUEUE,
  flag("--rate-limit <n>", "requests a second, for each token or address (default: 50000)"),
  flag("--trust-proxy <addresses>", "proxies whose X-Forwarded-For names the caller, such as 127.0.0.1,10.0.0.0/8"),
  flag("--carrier <urn>", "the operator in OSDM answers"),
  flag("--log-level <level>", "debug, info (default), warn, error or silent; debug logs every request"),
];

export const WHAT_IF = [
  flag("--action <action>", "fix, floor, cap, close, change, demand, seats, units or rival"),
  flag(
    "--value <number>",
    "a price; a percentage for change; a factor for demand; the seats or units to add; a rival's fare",
  ),
  flag("--from <station>", "origin (default: all)"),
  flag("--to <station>", "destination (default: all)"),
  flag("--train <train>", "train (default: all)"),
  flag("--train-type <type>", "type or brand of train (default: all)"),
  flag("--class <class>", "comfort class"),
  flag("--mode <mode>", "the rival: car, coach, air or an operator"),
  flag("--product <product>", "the fare product (default: the optimised price)"),
  files("--changes <file>", "several changes at once"),
  files("--products <file>", "fare products to try in place of the day's"),
  files("--reductions <file>", "reductions to try in place of the day's"),
  flag("--date <date>", "the departure day, in a batch or for a run that has none"),
  flag("--today <date>", "the day of sale (default: the one that the day was priced for)"),
  JOURNAL,
];
