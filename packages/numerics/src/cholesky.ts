import type { Matrix } from "./matrix.ts";
import { dot } from "./vectors.ts";

/** The lower triangular L with L Lᵀ = a positive definite matrix, of which only the lower half is read. */
export class Cholesky {
  readonly size: number;
  readonly #lower: Matrix;

  constructor(matrix: Matrix) {
    const size = Math.round(Math.sqrt(matrix.length));
    const lower = new Float64Array(matrix.length);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = matrix[i * size + j];
        for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k];
        // Rounding may leave nothing of a pivot.
        lower[i * size + j] =
          i === j ? Math.sqrt(Math.max(rest, 1e-12 * matrix[i * size + i], 1e-300)) : rest / lower[j * size + j];
      }
    }
    this.size = size;
    this.#lower = lower;
  }

  /** Turns B, whose rows have `width` numbers, into L⁻¹ B. Then Bᵀ B is what was Bᵀ matrix⁻¹ B. */
  whiten(rows: Float64Array, width: number): Float64Array {
    const { size } = this;
    const lower = this.#lower;
    for (let i = 0; i < size; i++) {
      const own = i * width;
      for (let k = 0; k < i; k += 3) {
        const a = lower[i * size + k];
        const b = k + 1 < i ? lower[i * size + k + 1] : 0;
        const c = k + 2 < i ? lower[i * size + k + 2] : 0;
        const first = k * width;
        const second = b === 0 ? 0 : first + width;
        const third = c === 0 ? 0 : first + 2 * width;
        for (let j = 0; j < width && (a !== 0 || b !== 0 || c !== 0); j++)
          rows[own + j] -= a * rows[first + j] + b * rows[second + j] + c * rows[third + j];
      }
      const scale = 1 / lower[i * size + i];
      for (let j = 0; j < width; j++) rows[own + j] *= scale;
    }
    return rows;
  }

  /** Turns v into L⁻ᵀ v. */
  unwhiten(v: Float64Array): Float64Array {
    const { size } = this;
    const lower = this.#lower;
    for (let i = size - 1; i >= 0; i--) {
      v[i] /= lower[i * size + i];
      for (let k = 0; k < i; k++) v[k] -= lower[i * size + k] * v[i];
    }
    return v;
  }

  /** matrix⁻¹ v */
  solve(v: Float64Array): Float64Array {
    return this.unwhiten(this.whiten(v.slice(), 1));
  }

  /** L⁻¹, transposed. */
  #inverseColumns(): Matrix {
    const { size } = this;
    const lower = this.#lower;
    const columns = new Float64Array(size * size);
    for (let j = 0; j < size; j++) {
      for (let i = j; i < size; i++) {
        let rest = Number(i === j);
        for (let k = j; k < i; k++) rest -= lower[i * size + k] * columns[j * size + k];
        columns[j * size + i] = rest / lower[i * size + i];
      }
    }
    return columns;
  }

  inverse(): Matrix {
    const { size } = this;
    const columns = this.#inverseColumns();
    const inverse = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let k = i; k < size; k++) sum += columns[i * size + k] * columns[j * size + k];
        inverse[i * size + j] = sum;
      }
    }
    return mirror(inverse);
  }

  inverseDiagonal(): Float64Array {
    const { size } = this;
    const columns = this.#inverseColumns();
    return new Float64Array(size).map((_, j) => {
      const own = columns.subarray(j * size, (j + 1) * size);
      return dot(own, own);
    });
  }
}

/** Scratch: the columns of B that are not all zero. */
let packed = new Float64Array(0);

/** Adds factor × Bᵀ B to the lower half of a matrix. B's rows have `width` numbers. A hot path: four sums run at once. */
export function addSquares(matrix: Matrix, factor: number, rows: Float64Array, width: number): Matrix {
  const height = rows.length / width;
  if (packed.length < rows.length + 3 * height) packed = new Float64Array(2 * (rows.length + 3 * height));
  const own = packed;
  const used: number[] = [];
  for (let j = 0; j < width; j++) {
    let size = 0;
    for (let k = 0, at = used.length * height; k < height; k++) {
      own[at + k] = rows[k * width + j];
      size += Math.abs(own[at + k]);
    }
    if (size > 0) used.push(j);
  }
  for (let i = 0; i < used.length; i++) {
    const row = used[i] * width;
    for (let j = 0; j <= i; j += 4) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let p = i * height, q = j * height, end = p + height; p < end; p++, q++) {
        const value = own[p];
        a += value * own[q];
        b += value * own[q + height];
        c += value * own[q + 2 * height];
        d += value * own[q + 3 * height];
      }
      matrix[row + used[j]] += factor * a;
      if (j + 1 <= i) matrix[row + used[j + 1]] += factor * b;
      if (j + 2 <= i) matrix[row + used[j + 2]] += factor * c;
      if (j + 3 <= i) matrix[row + used[j + 3]] += factor * d;
    }
  }
  return matrix;
}

/** Copies the lower half into the upper. */
export function mirror(matrix: Matrix): Matrix {
  const size = Math.round(Math.sqrt(matrix.length));
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
  return matrix;
}
