/** Small dense symmetric matrices, stored row by row. */
export type Matrix = Float64Array;

/** matrix += weight × v vᵀ */
export function addOuter(matrix: Matrix, weight: number, v: Float64Array): void {
  const size = v.length;
  for (let i = 0; i < size; i++) {
    const factor = weight * v[i];
    if (factor !== 0) for (let j = 0; j < size; j++) matrix[i * size + j] += factor * v[j];
  }
}

export function multiply(matrix: Matrix, v: Float64Array): Float64Array {
  const product = new Float64Array(v.length);
  for (let i = 0, at = 0; i < v.length; i++) for (let j = 0; j < v.length; j++) product[i] += matrix[at++] * v[j];
  return product;
}

/**
 * Inverts the block of the `free` rows by sweeping one pivot at a time; other entries are 0. A row that the earlier
 * ones explain is left out, and reported with the rows that explain it. `ridge` inflates the diagonal.
 */
export function invert(
  matrix: Matrix,
  free: number[],
  ridge = 0,
  leastPivot = 1e-10,
): { inverse: Matrix; dependent: number[][] } {
  const size = Math.round(Math.sqrt(matrix.length));
  const scales = free.map((i) => Math.sqrt(Math.abs(matrix[i * size + i])) || 1);
  const work = free.map((i, a) =>
    Float64Array.from(free, (j, b) => matrix[i * size + j] / scales[a] / scales[b] + (a === b ? ridge : 0)),
  );
  const swept: number[] = [];
  const dependent: number[][] = [];
  work.forEach((row, k) => {
    const pivot = row[k];
    if (!(pivot > leastPivot)) {
      dependent.push([free[k], ...swept.filter((a) => Math.abs(row[a]) > 1e-2).map((a) => free[a])]);
      return;
    }
    for (const other of work) {
      if (other === row) continue;
      const factor = other[k] / pivot;
      for (let b = 0; b < row.length; b++) other[b] -= factor * row[b];
      other[k] = factor;
    }
    for (let b = 0; b < row.length; b++) row[b] /= pivot;
    row[k] = -1 / pivot;
    swept.push(k);
  });
  const inverse = new Float64Array(matrix.length);
  for (const a of swept) for (const b of swept) inverse[free[a] * size + free[b]] = -work[a][b] / scales[a] / scales[b];
  return { inverse, dependent };
}
