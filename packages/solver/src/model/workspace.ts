import { Worker } from "node:worker_threads";
import { binary } from "#kernel-binary";

export type Values = Float64Array | Int32Array | Uint8Array;
export type Kernel = Record<
  | "reset"
  | "allocate"
  | "setLanes"
  | "claimLane"
  | "dismiss"
  | "newChoices"
  | "setFares"
  | "newRules"
  | "newResources"
  | "newDemand"
  | "evaluateDemand"
  | "singleMoveGains"
  | "newSegmentPrices"
  | "evaluateSegmentPrices"
  | "newSegmentParts"
  | "evaluateSegmentPart"
  | "slopeOfSegmentPart"
  | "newFollowers"
  | "newAscent"
  | "stepAscent"
  | "copyMultipliers",
  (...values: number[]) => number
>;
interface Memory {
  buffer: SharedArrayBuffer;
}
interface ArrayType<V> {
  BYTES_PER_ELEMENT: number;
  new (length: number): V;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

/** Beyond this, threads only wait for memory and for each other. */
const MAX_THREADS = 16;
const PAGES_OF_4_GIB = 65_536;

/** A helping thread's whole program. As text, it needs no file and survives any bundler. */
const HELPER = `import("node:worker_threads").then(({ workerData: { module, memory, lane } }) => {
  const abort = () => { throw new Error("abort"); };
  const { exports } = new WebAssembly.Instance(module, { env: { memory, abort } });
  try { exports.serve(lane); } catch { exports.reportFailure(); }
});`;

let module: object | undefined;

function abort(): never {
  throw new RangeError("the problem does not fit the solver's 4 GiB of working memory");
}

/** Makes the arrays of an instance. */
export type Allocate = <V extends Values>(type: ArrayType<V>, length: number) => V;

/**
 * A memory of the WebAssembly kernel, shared with the threads that help it. A large instance has one of its own, and keeps its
 * long arrays at the start of it, so they exist once. The rest is scratch space.
 */
export class Workspace {
  readonly kernel: Kernel;
  /** Counts the times that the scratch space was given away. */
  ticket = 0;
  readonly #memory = new WebAssembly.Memory({ initial: 1, maximum: PAGES_OF_4_GIB, shared: true });
  readonly #kept = new Set<Values>();
  readonly #threads: number;

  constructor(threads = 1) {
    module ??= new WebAssembly.Module(Buffer.from(binary, "base64"));
    this.kernel = new WebAssembly.Instance(module, { env: { memory: this.#memory, abort } }).exports;
    this.#threads = Math.min(MAX_THREADS, Math.max(1, Math.floor(threads)));
    this.kernel.setLanes(this.#threads);
  }

  get buffer(): SharedArrayBuffer {
    return this.#memory.buffer;
  }

  /** An array of zeros that lasts as long as the workspace. All are made before any scratch space is used. */
  readonly keep: Allocate = (type, length) => {
    const address = this.kernel.allocate(length * type.BYTES_PER_ELEMENT) >>> 0;
    const values = Reflect.construct(type, [this.buffer, address, length]);
    this.#kept.add(values);
    return values;
  };

  keeps(values: Values): boolean {
    return this.#kept.has(values);
  }

  /** Frees the scratch space. The same sizes get the same addresses again, so the kept arrays stay. */
  clear(): void {
    this.ticket++;
    this.kernel.reset();
    for (const { byteLength } of this.#kept) this.kernel.allocate(byteLength);
  }

  /** Lets the threads end now. Until they have, the memory cannot be freed. */
  dismissHelpers(): void {
    this.kernel.dismiss();
  }

  /** Starts the threads that are missing. Nothing waits for them, and they end by themselves after two idle seconds. */
  callHelpers(): void {
    for (let lane = 1; lane < this.#threads; lane++) {
      if (!this.kernel.claimLane(lane)) continue;
      try {
        const workerData = { module, memory: this.#memory, lane };
        new Worker(HELPER, { eval: true, execArgv: [], workerData }).on("error", () => undefined).unref();
      } catch {
        // Where threads may not be started, the caller does all the tasks.
      }
    }
  }
}
