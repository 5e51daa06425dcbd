import * as pipeline from "@railyield/pipeline";
import { InputError } from "@railyield/tables";
import type { Action, Flags, Invocation } from "../invocation.ts";
import { assumed, columns, duration, lines, money, percent } from "../text.ts";
import { describeSimulation } from "./simulate.ts";

const INTERRUPTED = 130;

type BatchEvent = Parameters<NonNullable<pipeline.QueueOptions["onEvent"]>>[0];

function describeEvent(event: BatchEvent): string {
  switch (event.kind) {
    case "waiting":
      return `Waiting for jobs on queue ${event.queue}`;
    case "no worker":
      return "No worker is connected yet: start `railyield worker` on this folder.";
    case "done":
    case "failed":
      return `${event.job} ${event.kind}: ${event.ended} of ${event.total}${event.ended < event.total ? `, about ${duration(Math.ceil(event.secondsLeft))} left` : ""}`;
    default:
      return `${event.kind} ${event.job}`;
  }
}

export function queueOf(flags: Flags): string | undefined {
  const queue = flags.queue === "env" ? process.env.RAILYIELD_QUEUE : flags.queue;
  if (flags.queue && !queue) throw new InputError("this command needs --queue with a Redis URL");
  return queue;
}

/** Ctrl-C or a request to terminate stops the work in order. A second one ends the process at once. */
function queueOptions({ options, flags, progress }: Invocation): pipeline.QueueOptions {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => controller.abort());
  return {
    ...options,
    queue: queueOf(flags),
    queueName: flags.queueName,
    signal: controller.signal,
    onEvent: (event) => progress.say(describeEvent(event)),
  };
}

function describeJobs({ done, skipped, failed, interrupted }: pipeline.StudyResult, kept = false): string {
  return lines(
    `${done} done, ${skipped} already done${kept ? " or not due" : ""},  ${failed.length} failed${interrupted ? "; interrupted, run it again to go on" : ""}`,
    ...failed.map(
      ({ job, error, stale }) => `  ${job}: ${error}${stale ? " (its older prices are marked stale)" : ""}`,
    ),
  );
}

const exitCodeOf = ({ interrupted, failed }: pipeline.StudyResult): number =>
  interrupted ? INTERRUPTED : Number(failed.length > 0);

const REASONS = {
  first: "it had no prices",
  near: "it is near",
  inputs: "its inputs changed",
  sales: "its sales left their band",
  period: "a price period ended",
  week: "its week has passed",
  failed: "its last pricing failed",
  asked: "all days are priced",
};

function describeDays({ days, departures }: pipeline.BatchResult): string | false {
  const rows = days.map(({ date, status, revenue, network_revenue: all, gap, inputs, due, priced_on }) => [
    date,
    status,
    due === null ? `not due, kept from ${priced_on}` : REASONS[due ?? "first"],
    Object.values(inputs).flat().join(" ") || "-",
    money(all ?? revenue),
    money(revenue),
    gap === null ? "-" : percent(gap, 3),
  ]);
  return (
    rows.length > 0 &&
    lines(
      columns([["date", "status", "priced because", "inputs", "all markets", "core", "gap"], ...rows], 4),
      "  Revenue is what remains to be sold, as of each day's pricing.",
      departures && `  Every train, with its load and alerts: ${departures}`,
      days.some(({ gap }) => gap !== null) &&
        "  A day's gap is within the model. It covers its core markets and price periods, within its fares, rules and overrides.",
    )
  );
}

export const batch: Action = async (invocation, input) => {
  const options = queueOptions(invocation);
  const { study, from, to, today, report, allDays, lean } = invocation.flags;
  if (study) {
    const simulated = await pipeline.study(input, options);
    const { result: json } = simulated;
    return {
      json,
      text: lines(describeJobs(json), describeSimulation(simulated, options)),
      exitCode: exitCodeOf(json),
    };
  }
  const json = await pipeline.batch(input, { ...options, from, to, today, report, allDays, lean });
  return {
    json,
    text: lines(
      describeDays(json),
      describeJobs(
        json,
        json.days.some(({ due }) => due === null),
      ),
      assumed(json.assumptions),
    ),
    exitCode: exitCodeOf(json),
  };
};

export const worker: Action = async (invocation, path) => {
  const folder = path ?? invocation.flags.out;
  if (!folder) throw new InputError("this command needs the batch's folder");
  const json = await pipeline.worker(folder, queueOptions(invocation));
  return { json, text: `Stopped after ${json.done} jobs` };
};

export const prune: Action = async ({ options, flags: { before } }, path) => {
  const json = await pipeline.prune(path, { ...options, before });
  const text = lines(
    `Removed ${json.days.length} days, and ${json.stored} stored inputs, jobs and networks`,
    ...json.left.map((file) => `  left, as railyield did not write it: ${file}`),
  );
  return { json, text };
};
