// Threads that share the kernel's memory. A job's tasks write to separate places, and their cut never depends on the
// number of threads, so neither does any result. Whoever is free takes the next task, and the caller works too.

/** The mailbox: addresses that no data segment overwrites when a thread starts. */
const UNCLAIMED: usize = 64;
const DONE: usize = 128;
const JOB: usize = 192;
const TASKS: usize = 196;
const PAGES: usize = 200;
const FAILED: usize = 204;
/** Per lane: whether a thread serves it. */
const SERVED: usize = 256;

/** In place of a number of unclaimed tasks. */
const DISMISSED = -1;
/** Looks at the mailbox before a thread goes to sleep, and the nanoseconds of sleep after which it leaves. */
const SPINS = 200_000;
const PATIENCE: i64 = 2_000_000_000;

export abstract class Job {
  /** No two tasks run on one lane at a time, so a lane may have scratch space. */
  abstract run(task: i32, lane: i32): void;
}

/** Known to the calling thread only. */
export let lanes: i32 = 1;

export function setLanes(count: i32): void {
  lanes = count;
}

/** Whether the caller should start a thread for this lane. */
export function claimLane(lane: i32): bool {
  return atomic.xchg<u8>(SERVED + lane, 1) === 0;
}

/** Any thread that comes later leaves at once too, so the caller does the rest alone. */
export function dismiss(): void {
  atomic.store<i32>(UNCLAIMED, DISMISSED);
  atomic.notify(UNCLAIMED, lanes);
  lanes = 1;
}

export function reportFailure(): void {
  atomic.store<i32>(FAILED, 1);
}

function takeTasks(lane: i32): void {
  for (let left = atomic.load<i32>(UNCLAIMED); left > 0; left = atomic.load<i32>(UNCLAIMED)) {
    if (atomic.cmpxchg<i32>(UNCLAIMED, left, left - 1) !== left) continue;
    // A thread may not have heard yet that the memory has grown.
    if (memory.size() < load<i32>(PAGES)) memory.grow(0);
    const tasks = load<i32>(TASKS);
    load<Job>(JOB).run(tasks - left, lane);
    if (atomic.add<i32>(DONE, 1) + 1 === tasks) atomic.notify(DONE, 1);
  }
}

/** Runs a job's tasks, and returns when all are done. */
export function share(job: Job, tasks: i32): void {
  if (lanes === 1 || tasks < 2) {
    for (let task = 0; task < tasks; task++) job.run(task, 0);
    return;
  }
  store<Job>(JOB, job);
  store<i32>(TASKS, tasks);
  store<i32>(PAGES, memory.size());
  atomic.store<i32>(DONE, 0);
  atomic.store<i32>(UNCLAIMED, tasks);
  atomic.notify(UNCLAIMED, lanes);
  takeTasks(0);
  for (let spins = 0, done = atomic.load<i32>(DONE); done < tasks; done = atomic.load<i32>(DONE)) {
    if (atomic.load<i32>(FAILED)) unreachable();
    if (++spins > SPINS) atomic.wait<i32>(DONE, done, PATIENCE / 20);
  }
}

/** The life of a helping thread. It ends by itself when no work comes. */
export function serve(lane: i32): void {
  do {
    for (let spins = 0; spins < SPINS; spins++) {
      const left = atomic.load<i32>(UNCLAIMED);
      if (left === DISMISSED) return;
      if (left === 0) continue;
      takeTasks(lane);
      spins = 0;
    }
  } while (atomic.wait<i32>(UNCLAIMED, 0, PATIENCE) !== AtomicWaitResult.TIMED_OUT);
  atomic.store<u8>(SERVED + lane, 0);
}
