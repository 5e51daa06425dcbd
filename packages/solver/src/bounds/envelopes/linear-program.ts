import type { Highs, Model } from "highs";

/** Pairs of column and coefficient. */
export type Terms = [column: number, coefficient: number][];

/** Coefficients this small beside a row's largest are moved into its bounds, where the solver would silently drop them. */
const TINY = 1e-7;

let loading: Promise<Highs> | undefined;

/**
 * A maximisation for HiGHS, built row by row. Every column is bounded and is scaled to at most 1 in size, and every row
 * to a largest coefficient of 1, because logit shares span many orders of magnitude.
 */
export class LinearProgram {
  readonly #columns = { lower: [] as number[], upper: [] as number[], cost: [] as number[], scale: [] as number[] };
  readonly #rows = {
    lower: [] as number[],
    upper: [] as number[],
    starts: [0],
    indices: [] as number[],
    values: [] as number[],
  };
  readonly #binaries: number[] = [];
  #model?: Model;
  #highs?: Highs;
  #rowsPassed = 0;
  #costScale = 1;
  #isInteger = false;

  get hasBinaries(): boolean {
    return this.#binaries.length > 0;
  }

  column(lower: number, upper: number, cost = 0): number {
    const columns = this.#columns;
    const scale = Math.max(Math.abs(lower), Math.abs(upper)) || 1;
    columns.lower.push(lower / scale);
    columns.upper.push(upper / scale);
    columns.cost.push(cost * scale);
    return columns.scale.push(scale) - 1;
  }

  binary(): number {
    const column = this.column(0, 1);
    this.#binaries.push(column);
    return column;
  }

  /** lower <= Σ terms <= upper. A row with a coefficient that is not finite is left out, which only relaxes the model. */
  row(terms: Terms, lower: number, upper: number): void {
    const rows = this.#rows;
    const merged = new Map<number, number>();
    for (const [column, coefficient] of terms)
      merged.set(column, (merged.get(column) ?? 0) + coefficient * this.#columns.scale[column]);
    const largest = [...merged.values()].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (!(largest > 0 && largest < Infinity)) return;
    let dropped = 0;
    for (const [column, value] of merged) {
      if (Math.abs(value) < TINY * largest) dropped += Math.abs(value) / largest;
      else {
        rows.indices.push(column);
        rows.values.push(value / largest);
      }
    }
    rows.starts.push(rows.indices.length);
    rows.lower.push(lower / largest - dropped);
    rows.upper.push(upper / largest + dropped);
  }

  atMostZero(terms: Terms): void {
    this.row(terms, -Infinity, 0);
  }

  /** Solves warm, with the rows added since the last solve. `bound` is valid however the solve ended. */
  async solve(
    seconds: number,
    isInteger: boolean,
  ): Promise<{ bound: number; values?: Float64Array; isOptimal: boolean }> {
    const model = await this.#update(isInteger);
    model.zeroAllClocks();
    model.options.set("time_limit", Math.max(0.01, seconds));
    const [{ modelStatus }, statuses] = [model.run(), this.#highs?.constants.modelStatus];
    const isOptimal = modelStatus === statuses?.optimal;
    // After an error, or a claim that the model is infeasible, HiGHS's dual bound means nothing.
    const hasDualBound = isOptimal || modelStatus === statuses?.timeLimit;
    const { colValue, rowDual } = model.getSolution();
    const values =
      model.info.get("primal_solution_status") === 2
        ? colValue.map((value, column) => value * this.#columns.scale[column])
        : undefined;
    const scaled = !isInteger
      ? this.#dualBound(rowDual)
      : hasDualBound
        ? Number(model.info.get("mip_dual_bound"))
        : Infinity;
    const bound = (isInteger ? scaled + 1e-7 * Math.abs(scaled) : scaled) * this.#costScale;
    return {
      bound: Number.isFinite(bound) && (values || !isInteger || !isOptimal) ? bound : Infinity,
      values,
      isOptimal,
    };
  }

  dispose(): void {
    this.#model?.dispose();
  }

  /** Weak duality, worked out here: it holds for any row multipliers, whatever the solver's tolerances. */
  #dualBound(duals: Float64Array): number {
    const { lower, upper, starts, indices, values } = this.#rows;
    const reduced = this.#columns.cost.map((cost) => cost / this.#costScale);
    let bound = 0;
    duals.forEach((dual, row) => {
      const side = dual > 0 ? upper[row] : lower[row];
      if (!Number.isFinite(side)) return;
      bound += dual * side;
      for (let at = starts[row]; at < starts[row + 1]; at++) reduced[indices[at]] -= dual * values[at];
    });
    return reduced.reduce(
      (sum, cost, column) => sum + cost * (cost > 0 ? this.#columns.upper : this.#columns.lower)[column],
      bound,
    );
  }

  async #update(isInteger: boolean): Promise<Model> {
    loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
    const highs = await loading;
    const { lower, upper, cost } = this.#columns;
    if (!this.#model) {
      this.#highs = highs;
      this.#costScale = cost.reduce((most, value) => Math.max(most, Math.abs(value)), 0) / 10 || 1;
      this.#model = highs.createModel({
        numCols: cost.length,
        numRows: 0,
        sense: highs.constants.objectiveSense.maximize,
        colCost: cost.map((value) => value / this.#costScale),
        colLower: lower,
        colUpper: upper,
        rowLower: [],
        rowUpper: [],
        matrix: { format: "csr", numRows: 0, numCols: cost.length, starts: [0], indices: [], values: [] },
      });
      this.#model.options.set({ output_flag: false, mip_rel_gap: 1e-5, mip_heuristic_effort: 0.01 });
    }
    const rows = this.#rows;
    const [from, offset] = [this.#rowsPassed, rows.starts[this.#rowsPassed]];
    if (from < rows.lower.length) {
      const starts = Int32Array.from(rows.starts.slice(from), (start) => start - offset);
      const matrix = {
        format: "csr" as const,
        numRows: rows.lower.length - from,
        numCols: cost.length,
        starts,
        indices: Int32Array.from(rows.indices.slice(offset)),
        values: Float64Array.from(rows.values.slice(offset)),
      };
      this.#model.addRows({
        lower: Float64Array.from(rows.lower.slice(from)),
        upper: Float64Array.from(rows.upper.slice(from)),
        matrix,
      });
      this.#rowsPassed = rows.lower.length;
    }
    if (isInteger && !this.#isInteger)
      for (const column of this.#binaries)
        this.#model.changeColIntegrality(column, highs.constants.variableType.integer);
    this.#isInteger = isInteger;
    return this.#model;
  }
}
