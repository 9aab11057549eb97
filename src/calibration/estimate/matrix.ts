export type Vector = readonly number[];
export type Matrix = readonly Vector[];

export function dot(x: Vector, y: Vector): number {
  return x.reduce((sum, value, i) => sum + value * y[i], 0);
}

/** x + scale · direction */
export function moved(x: Vector, direction: Vector, scale: number): number[] {
  return x.map((value, i) => value + scale * direction[i]);
}

/** Σ weights[i] · rows[i] */
export function combine(rows: Matrix, weights: Vector): number[] {
  return rows[0].map((_, column) => rows.reduce((sum, row, i) => sum + weights[i] * row[column], 0));
}

/** The lower triangle L with L Lᵀ = matrix + shift · I, or undefined if that is not positive definite. */
export function cholesky(matrix: Matrix, shift = 0): Matrix | undefined {
  const lower: number[][] = [];
  for (const [i, entries] of matrix.entries()) {
    const row: number[] = [];
    for (let j = 0; j < i; j++) row.push((entries[j] - dot(row, lower[j])) / lower[j][j]);
    const pivot = entries[i] + shift - dot(row, row);
    if (!(pivot > 0 && pivot < Infinity)) return undefined;
    lower.push([...row, Math.sqrt(pivot)]);
  }
  return lower;
}

/** L⁻¹ rows */
export function solveLower(lower: Matrix, rows: Matrix): Matrix {
  const solved: Vector[] = [];
  for (const [i, row] of rows.entries()) {
    const rest = solved.reduce((left, earlier, j) => moved(left, earlier, -lower[i][j]), row);
    solved.push(rest.map((value) => value / lower[i][i]));
  }
  return solved;
}
