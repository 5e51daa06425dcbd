import { parseArgs } from "node:util";
import type { Arguments } from "./arguments.ts";

type Tool = (args: Arguments) => Promise<void>;

const TOOLS: Record<string, [help: string, load: () => Promise<Tool>]> = {
  benchmark: [
    "[TIMETABLE] [--date D] [--parts peer,stages,core,country,scaling,kernel,simulator,estimation,tickets,start,service,night,growth,review,due] [--problems DIR,...] [--days N] [--top N] [--model none] [--bound B] [--replications N] [--beside CHECKOUT]: speed and memory",
    async () => (await import("./benchmark/benchmark.ts")).benchmark,
  ],
  systematic: [
    "--out DIR [--instances N] [--seed S]: write the problems of the thesis's section 3.4.1",
    async () => (await import("./thesis/bound-tables.ts")).writeSystematic,
  ],
  "table-5": [
    "[--instances N] [--time-limit S] [--seed S] [--problems DIR,...]: bounds by demand level",
    async () => (await import("./thesis/bound-tables.ts")).table5,
  ],
  "table-6": [
    "[--intervals 3,10,15,50] [--time-limit S] [--seed S]: bounds by number of intervals",
    async () => (await import("./thesis/bound-tables.ts")).table6,
  ],
  "table-10": [
    "[TIMETABLE] [--date D] [--axis A,B,...]: the three-step method by network and demand",
    async () => (await import("./thesis/heuristic-tables.ts")).table10,
  ],
  "table-11": [
    "[TIMETABLE] [--date D] [--axis A,B,...]: the three-step method against a cold start",
    async () => (await import("./thesis/heuristic-tables.ts")).table11,
  ],
  study: [
    "[TIMETABLE] [--date D] [--axis A,B,...] [--replications N] [--parts main,times,guard,special]: Tables 13 to 16",
    async () => (await import("./thesis/study.ts")).study,
  ],
  learning: [
    "[TIMETABLE] [--date D] [--replications N] [--parts correlated,perfect,half,twice,nested,causes,limits]: policies that learn",
    async () => (await import("./thesis/learning.ts")).learning,
  ],
  waiting: [
    "[TIMETABLE] [--date D] [--replications N] [--parts kinds,waiting]: customers who are no logit, what waiting costs, and whether rising prices help",
    async () => (await import("./benchmark/waiting.ts")).waiting,
  ],
  exact: [
    ": policies on one and two legs beside the optimum by dynamic programming",
    async () => (await import("./thesis/exact-optimum.ts")).exact,
  ],
  season: [
    "[TIMETABLE] [--date D] [--parts plain,tested,logged]: twelve weeks of selling and calibrating",
    async () => (await import("./thesis/season.ts")).season,
  ],
  "closed-loop": [
    "[TIMETABLE] [--date D] [--parts earnings,coverage,products]: calibrate on simulated sales, and judge the prices and intervals",
    async () => (await import("./benchmark/closed-loop.ts")).closedLoop,
  ],
  rivals: [
    "[--days N]: what knowing a rival's prices is worth, on a made-up corridor",
    async () => (await import("./benchmark/rivals.ts")).rivals,
  ],
  pilots: [
    "[SALES_HISTORY]: whether pilots' intervals hold, on a made-up corridor and on a record with no true difference",
    async () => (await import("./benchmark/pilots.ts")).pilots,
  ],
  demo: [
    "[--port P]: two weeks of the example in the workbench, with simulated sales",
    async () => (await import("./demo/demo.ts")).demo,
  ],
  docs: [
    "[--accept types]: write the reference pages and the API snapshots",
    async () => (await import("./docs/generate.ts")).writeGenerated,
  ],
  "check-install": [
    ": install from tarballs and from a git URL in an empty folder, and run",
    async () => (await import("./packaging/check-install.ts")).checkInstall,
  ],
};

const names = [
  "date",
  "parts",
  "days",
  "bound",
  "problems",
  "out",
  "instances",
  "seed",
  "time-limit",
  "intervals",
  "axis",
  "replications",
  "port",
  "accept",
  "beside",
  "model",
  "top",
];
const { values, positionals } = parseArgs({
  options: Object.fromEntries(names.map((name) => [name, { type: "string" as const }])),
  allowPositionals: true,
});
const [name, timetable] = positionals;
if (TOOLS[name]) await (await TOOLS[name][1]())({ ...values, timetable });
else {
  console.error(
    `usage: npm run tool -- NAME ...\nTIMETABLE defaults to the example.\n\n${Object.entries(TOOLS)
      .map(([tool, [help]]) => `  ${tool} ${help}`)
      .join("\n")}`,
  );
  process.exitCode = 2;
}
