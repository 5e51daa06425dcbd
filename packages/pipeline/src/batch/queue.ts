import { once } from "node:events";
import { rmdir } from "node:fs/promises";
import { isIP } from "node:net";
import { unescape as unescapeQuery } from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@railyield/tables";
import { Queue, UnrecoverableError, Worker } from "bullmq";
import { Redis, type RedisOptions } from "ioredis";
import { z } from "zod";
import { type Context, required } from "../context.ts";
import type { BatchFolder } from "./batch-folder.ts";
import type { QueueSettings } from "./events.ts";
import { jobKey } from "./job.ts";
import { ATTEMPTS, type OnEnd } from "./local.ts";
import type { PlannedJob } from "./plan.ts";

const payload = z.strictObject({ key: jobKey });
const POLL_MILLISECONDS = 400;
/** A killed worker's job goes to another after about this long. */
const LOCK_MILLISECONDS = 10_000;

/** Answers of Redis that waiting will not mend. */
const LASTING =
  /\b(?:OOM|NOAUTH|WRONGPASS|NOPERM|MISCONF|WRONGTYPE)\b[^\n]{0,100}|ERR (?:AUTH|invalid password|unknown command|max number of clients)[^\n]{0,60}/;

/** A failover leaves a server read-only for a moment. One that stays so for this long is a replica. */
const FAILOVER_MILLISECONDS = 15_000;

/** What a Redis URL says, whatever the case of its scheme. A % that starts no escape stands for itself. */
function addressOf(text: string): RedisOptions & { label: string } {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^rediss?:$/.test(url.protocol) || !url.hostname)
    throw new InputError("--queue must be a URL such as redis://localhost:6379");
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return {
    ...Object.fromEntries(url.searchParams),
    label: url.host,
    host,
    port: Number(url.port || 6379),
    ...(url.pathname.length > 1 && { db: Number(url.pathname.slice(1)) }),
    ...(url.username && { username: unescapeQuery(url.username) }),
    ...(url.password && { password: unescapeQuery(url.password) }),
    ...(url.searchParams.has("family") && { family: Number(url.searchParams.get("family")) }),
    ...(url.protocol === "rediss:" && { tls: isIP(host) ? {} : { servername: host } }),
  };
}

interface Link {
  connection: Redis;
  name: string;
  /** Ends `refused` if the error is one that lasts. */
  review: (error: Error) => void;
  /** Rejects once Redis has refused for good. */
  refused: Promise<never>;
}

/** Connects once or refuses; after that it reconnects for as long as Redis is just away. Messages name only host and port. */
async function connect({ warn }: Context, options: QueueSettings): Promise<Link> {
  const text = required(options.queue, "--queue with a Redis URL");
  const name = options.queueName ?? "railyield";
  const { label, ...address } = addressOf(text);
  if (!/^[\w.-]+$/.test(name)) throw new InputError("--queue-name may hold letters, digits, dots and dashes");
  let state: "starting" | "up" | "down" = "starting";
  const connection = new Redis({
    ...address,
    // After a failover the same name leads to the new primary.
    reconnectOnError: ({ message }) => message.includes("READONLY"),
    maxRetriesPerRequest: null,
    retryStrategy: () => (state === "starting" ? null : 500),
  });
  let review: Link["review"] = () => undefined;
  let readOnly = { since: 0, last: 0 };
  const refused = new Promise<never>((_, reject) => {
    review = ({ message }) => {
      const [replica, now] = [/READONLY[^\n]{0,100}/.exec(message)?.[0], Date.now()];
      if (replica) readOnly = { since: now - readOnly.last < FAILOVER_MILLISECONDS ? readOnly.since : now, last: now };
      const cause = now - readOnly.since > FAILOVER_MILLISECONDS && replica ? replica : LASTING.exec(message)?.[0];
      if (cause) reject(new InputError(`Redis at ${label} refuses: ${cause}`));
    };
  });
  refused.catch(() => undefined);
  connection.on("error", (error) => {
    review(error);
    if (state === "up") warn(["lost the connection to Redis; waiting for it to return"]);
    if (state === "up") state = "down";
  });
  connection.on("ready", () => {
    state = "up";
  });
  const closed = once(connection, "end").then(() => Promise.reject({ code: "it closed the connection" }));
  await Promise.race([once(connection, "ready"), closed]).catch((error: NodeJS.ErrnoException) => {
    connection.disconnect();
    const cause = error.code ?? /^[A-Z]+/.exec(error.message)?.[0];
    throw new InputError(`cannot use Redis at ${label} (${cause})`);
  });
  return { connection, name, review, refused };
}

/**
 * Hands jobs to workers and waits for their results. The folder is the record of what is done, and Redis only passes the
 * work around: a job that Redis has forgotten is added again, and one that runs twice is published once.
 */
export async function runOnQueue(
  jobs: PlannedJob[],
  batch: BatchFolder,
  context: Context,
  options: QueueSettings,
  signal: AbortSignal,
  onEnd: OnEnd,
): Promise<void> {
  const { connection, name, review, refused } = await connect(context, options);
  const queue = new Queue(name, { connection });
  queue.on("error", review);
  const open = new Set(jobs);
  const added = new Set<PlannedJob>();
  const end = (job: PlannedJob, failure?: string): void => {
    if (open.delete(job)) onEnd(job, failure);
  };
  const look = async (job: PlannedJob): Promise<void> => {
    if ((await batch.summary(job.name, job.key)) || (await batch.isSuperseded(job.name, job.key))) return end(job);
    const id = `job-${job.key}`;
    const queued = await queue.getJob(id);
    if (!queued) await queue.add("job", { key: job.key }, { jobId: id, attempts: ATTEMPTS, removeOnComplete: true });
    else if (await queued.isFailed()) {
      const reason = (await queue.getJob(id))?.failedReason;
      await queued.remove();
      // A failure left over from an earlier batch gets a fresh chance.
      if (!added.has(job)) return;
      end(job, reason ?? "failed");
    }
    added.add(job);
  };
  const watch = async (): Promise<void> => {
    for (let round = 0; open.size > 0 && !signal.aborted; round++) {
      // While Redis is away the calls wait or fail; the next round repeats them.
      for (const job of open) await look(job).catch(review);
      if (round === 10 && (await queue.getWorkersCount().catch(() => 1)) === 0)
        options.onEvent?.({ kind: "no worker" });
      await sleep(POLL_MILLISECONDS);
    }
  };
  try {
    await Promise.race([watch(), once(signal, "abort"), refused]);
  } finally {
    open.clear();
    connection.disconnect();
  }
}

/** Works on a queue's jobs until the signal fires, and returns how many it did. */
export async function serveQueue(
  batch: BatchFolder,
  context: Context,
  options: QueueSettings,
  signal: AbortSignal,
): Promise<number> {
  const { connection, name, review, refused } = await connect(context, options);
  const { pool, warn } = context;
  let done = 0;
  const work = async ({ data }: { data: unknown }): Promise<void> => {
    const parsed = payload.safeParse(data);
    if (!parsed.success) throw new UnrecoverableError("the job's payload is not a job key");
    const job = await batch.job(parsed.data.key);
    options.onEvent?.({ kind: "started", job: job.name });
    await pool.run("job", { folder: batch.path, key: parsed.data.key, work: batch.work });
    await rmdir(batch.work).catch(() => undefined);
    options.onEvent?.({ kind: "finished", job: job.name });
    done++;
  };
  const worker = new Worker(name, work, {
    connection,
    concurrency: pool.size,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: LOCK_MILLISECONDS / 4,
    maxStalledCount: ATTEMPTS,
  });
  worker.on("failed", (_job, error) => warn([`a job failed: ${error.message}`]));
  // Lost connections and lost locks mend themselves, as the batch adds any missing job again.
  worker.on("error", review);
  options.onEvent?.({ kind: "waiting", queue: name });
  try {
    if (!signal.aborted) await Promise.race([once(signal, "abort"), refused]);
    return done;
  } finally {
    await Promise.race([worker.close(true), sleep(2000, undefined, { ref: false })]).catch(() => undefined);
    connection.disconnect();
  }
}
