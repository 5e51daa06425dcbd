/** Where each cell lies for one effect. Cells of different groups are independent; within a group there are up to two axes. */
export interface Placement {
  group: Float64Array;
  axes: Float64Array[];
  /** How strongly the effect moves each cell. */
  loads: Float64Array;
}

/** One group's grid: it starts at `first` among all nodes, and has a row for each position on the first axis. */
interface Grid {
  first: number;
  /** By axis: the distance from each position to the one before. */
  gaps: [Float64Array, Float64Array];
}

const gapsOf = (positions: number[]): Float64Array =>
  Float64Array.from(positions, (position, k) => (k === 0 ? Infinity : position - positions[k - 1]));

/**
 * The correlation of one effect between cells: exp(-distance / memory) along each axis, multiplied. Such an effect has no memory
 * beyond its last value, so two sweeps along an axis multiply a vector by the whole matrix.
 */
export class Correlation {
  /** Each cell's node. */
  readonly #nodeOf: Int32Array;
  readonly #loads: Float64Array;
  readonly #grids: Grid[] = [];
  readonly #values: Float64Array;
  readonly #forward: Float64Array;
  /** By grid and axis: the share of a value that is left at the next position. */
  #decays: Float64Array[][] = [];

  constructor({ group, axes, loads }: Placement) {
    this.#loads = loads;
    const members = new Map<number, number[]>();
    for (let cell = 0; cell < group.length; cell++)
      (members.get(group[cell]) ?? members.set(group[cell], []).get(group[cell]))?.push(cell);
    this.#nodeOf = new Int32Array(group.length);
    let [nodes, longest] = [0, 1];
    for (const cells of members.values()) {
      const positions = [0, 1].map((axis) =>
        axes[axis] ? [...new Set(cells.map((cell) => axes[axis][cell]))].sort((a, b) => a - b) : [0],
      );
      const [row, column] = positions.map((own) => new Map(own.map((position, k) => [position, k])));
      for (const cell of cells)
        this.#nodeOf[cell] = nodes + (row.get(axes[0]?.[cell]) ?? 0) * column.size + (column.get(axes[1]?.[cell]) ?? 0);
      if (row.size * column.size > 1)
        this.#grids.push({ first: nodes, gaps: [gapsOf(positions[0]), gapsOf(positions[1])] });
      nodes += row.size * column.size;
      longest = Math.max(longest, row.size, column.size);
    }
    this.#values = new Float64Array(nodes);
    this.#forward = new Float64Array(longest);
  }

  setMemories(memories: number[]): this {
    this.#decays = this.#grids.map(({ gaps }) =>
      gaps.map((own, axis) => own.map((gap) => Math.exp(-gap / (memories[axis] ?? 1)))),
    );
    return this;
  }

  /** Calls `visit` for each line of nodes along an axis. */
  #forLines(visit: (first: number, stride: number, decay: Float64Array) => void): void {
    for (let g = 0; g < this.#grids.length; g++) {
      const { first } = this.#grids[g];
      const [down, across] = this.#decays[g];
      if (down.length > 1) for (let k = 0; k < across.length; k++) visit(first + k, across.length, down);
      if (across.length > 1) for (let k = 0; k < down.length; k++) visit(first + k * across.length, 1, across);
    }
  }

  readonly #smooth = (first: number, stride: number, decay: Float64Array): void => {
    const values = this.#values;
    const forward = this.#forward;
    let sum = 0;
    let at = first;
    for (let k = 0; k < decay.length; k++, at += stride) forward[k] = sum = decay[k] * sum + values[at];
    sum = 0;
    for (let k = decay.length - 1; k >= 0; k--) {
      at -= stride;
      const own = values[at];
      values[at] = forward[k] + sum;
      sum = decay[k] * (sum + own);
    }
  };

  /** into += factor × correlation × v. Both may be shorter than the cells: the rest of `v` is zero. */
  addProduct(into: Float64Array, factor: number, v: Float64Array): void {
    const nodeOf = this.#nodeOf;
    const loads = this.#loads;
    const values = this.#values.fill(0);
    for (let cell = 0; cell < v.length; cell++) values[nodeOf[cell]] += loads[cell] * v[cell];
    this.#forLines(this.#smooth);
    for (let cell = 0; cell < into.length; cell++) into[cell] += factor * loads[cell] * values[nodeOf[cell]];
  }

  /** Adds a random effect with this correlation and spread. `noise` gives independent numbers of mean 0 and variance 1. */
  addDraw(into: Float64Array, spread: number, noise: () => number): void {
    const values = this.#values;
    for (let node = 0; node < values.length; node++) values[node] = noise();
    this.#forLines((first, stride, decay) => {
      for (let k = 1, at = first + stride; k < decay.length; k++, at += stride)
        values[at] = decay[k] * values[at - stride] + Math.sqrt(1 - decay[k] ** 2) * values[at];
    });
    for (let cell = 0; cell < into.length; cell++)
      into[cell] += spread * this.#loads[cell] * values[this.#nodeOf[cell]];
  }
}
