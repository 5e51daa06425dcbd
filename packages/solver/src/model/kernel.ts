import type { Instance } from "./instance.ts";
import { type Kernel, type Values, Workspace } from "./workspace.ts";

/** The workspace of all small instances on this thread. */
let common: Workspace | undefined;

/**
 * A lease on a workspace's scratch space, with an instance's choices in it. One lease holds it at a time: a new lease ends the
 * one before, whose holder then takes another. No result depends on it.
 */
export class Lease {
  /** The address of the kernel's `Choices`. */
  readonly choices: number;
  readonly #workspace: Workspace;
  readonly #ticket: number;
  readonly #addresses = new Map<Values, number>();

  constructor({ workspace, rows, size, availability, min, max, fares }: Instance) {
    if (!workspace) common ??= new Workspace();
    this.#workspace = workspace ?? (common as Workspace);
    this.#workspace.clear();
    this.#ticket = this.#workspace.ticket;
    this.choices = this.kernel.newChoices(
      ...this.put(rows.rowStart, rows.rowTerm, rows.rowWeight, rows.outside, rows.isExtreme),
      ...this.put(rows.termOffer, rows.termBeta, rows.marketSegment, rows.marketTerm, rows.reference),
      ...this.put(size, availability, min, max),
    );
    if (!fares || !rows.termType) return;
    this.kernel.setFares(
      ...[this.choices, fares.purposes, fares.kindShare.length, fares.quotas],
      ...this.put(
        rows.termType,
        fares.values,
        fares.menuStart,
        fares.tickets,
        fares.onSale,
        fares.menuOf,
        fares.flexible,
      ),
      ...this.put(fares.periodOf, fares.quotaOpen, fares.quotaCharge, fares.shift, fares.slope),
    );
  }

  /** Whoever asks for the kernel has work for its threads. */
  get kernel(): Kernel {
    this.#workspace.callHelpers();
    return this.#workspace.kernel;
  }

  get isValid(): boolean {
    return this.#ticket === this.#workspace.ticket;
  }

  /** The address of room for some numbers, which are not cleared. */
  room(count: number): number {
    return this.#workspace.kernel.allocate(8 * count) >>> 0;
  }

  /** The numbers at an address. They last as long as the lease. */
  numbers(address: number, count: number): Float64Array {
    return new Float64Array(this.#workspace.buffer, address, count);
  }

  /** Copies arrays in, unless they are there anyway, and returns their addresses. An array keeps its address for the whole lease. */
  put(...arrays: Values[]): number[] {
    const workspace = this.#workspace;
    return arrays.map((values) => {
      if (workspace.keeps(values)) return values.byteOffset;
      const address = this.#addresses.get(values) ?? workspace.kernel.allocate(values.byteLength) >>> 0;
      this.#addresses.set(values, address);
      new Uint8Array(workspace.buffer, address, values.byteLength).set(
        new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      );
      return address;
    });
  }

  /** The kernel's copy of an array that was put. */
  view(values: Int32Array): Int32Array {
    return new Int32Array(this.#workspace.buffer, this.#addresses.get(values), values.length);
  }

  /** Copies the kernel's values back into arrays that were put. */
  fetch(...arrays: Float64Array[]): void {
    for (const values of arrays) values.set(this.numbers(this.#addresses.get(values) ?? 0, values.length));
  }
}
