import { Worker } from "node:worker_threads";
import { loadZstd } from "./zstd.ts";

const FASTEST = 1;
/** Fewer bytes are compressed sooner than a thread starts. */
const MIN_SHARED_BYTES = 1 << 20;

/** The thread's whole program. As text, it needs no file and survives any bundler. */
const PROGRAM = `import("node:worker_threads").then(async ({ parentPort, workerData }) => {
  const codec = (await import("node:module")).createRequire(workerData)("@bokuweb/zstd-wasm");
  await codec.init();
  parentPort.on("message", (buffers) => {
    const packed = buffers.map((bytes) => codec.compress(bytes, ${FASTEST}));
    parentPort.postMessage(packed, packed.map(({ buffer }) => buffer));
  });
});`;

/** Compresses with Zstandard, on a second thread if it may, so that the caller can prepare what comes next. */
export class Packer {
  /** While the caller has other work, the second thread gets all. Otherwise the caller takes what would have to queue. */
  otherWork = 0;
  #mayShare: boolean;
  #thread?: Worker;
  /** In the order of their requests. They get nothing if the thread has failed. */
  readonly #waiting: ((packed?: Uint8Array[]) => void)[] = [];
  /** Used again and again, because fresh memory is slow to get. */
  readonly #trays: Uint8Array[] = [];

  constructor(threads = 1) {
    this.#mayShare = threads > 1;
  }

  async pack(buffers: Uint8Array[]): Promise<Uint8Array[]> {
    const length = buffers.reduce((sum, bytes) => sum + bytes.length, 0);
    const isShared = this.#mayShare && (this.otherWork > 0 || this.#waiting.length < 2);
    const packed = isShared && length >= MIN_SHARED_BYTES && (await this.#onThread(buffers, length));
    if (packed) return packed;
    const { compress } = await loadZstd();
    return buffers.map((bytes) => compress(bytes, FASTEST));
  }

  async close(): Promise<void> {
    await this.#thread?.terminate();
  }

  async #onThread(buffers: Uint8Array[], length: number): Promise<Uint8Array[] | undefined> {
    const spare = this.#trays.pop();
    const tray = spare && spare.length >= length ? spare : new Uint8Array(new SharedArrayBuffer(length));
    let end = 0;
    const copies = buffers.map((bytes) => {
      tray.set(bytes, end);
      end += bytes.length;
      return tray.subarray(end - bytes.length, end);
    });
    const packed = await new Promise<Uint8Array[] | undefined>((resolve) => {
      this.#waiting.push(resolve);
      try {
        this.#thread ??= new Worker(PROGRAM, { eval: true, execArgv: [], workerData: import.meta.url })
          .on("message", (answer) => this.#waiting.shift()?.(answer))
          .on("error", () => this.#workAlone());
        this.#thread.postMessage(copies);
      } catch {
        this.#workAlone();
      }
    });
    this.#trays.push(tray);
    return packed;
  }

  /** Where threads may not be started, the caller does it all. */
  #workAlone(): void {
    this.#mayShare = false;
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
