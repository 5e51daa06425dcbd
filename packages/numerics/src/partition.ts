/** Disjoint sets over 0..size-1. A set is represented by its smallest member. */
export class Partition {
  readonly #parent: Int32Array;

  constructor(size: number) {
    this.#parent = new Int32Array(size);
    for (let item = 0; item < size; item++) this.#parent[item] = item;
  }

  find(item: number): number {
    const parent = this.#parent;
    let at = item;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA < rootB) this.#parent[rootB] = rootA;
    else this.#parent[rootA] = rootB;
  }

  /** Numbers the sets densely, in the order of their smallest members. */
  sets(): { count: number; setOf: Int32Array } {
    const setOf = new Int32Array(this.#parent.length);
    let count = 0;
    for (let item = 0; item < setOf.length; item++) {
      const root = this.find(item);
      setOf[item] = root === item ? count++ : setOf[root];
    }
    return { count, setOf };
  }
}
