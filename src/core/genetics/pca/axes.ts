import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addInto, argMax, tabulate } from "../../numerics/arrays";
import type { Genotypes } from "../genotypes";
import { allColumns, columnCount } from "./columns";

/** Columns that are multiplied at a time, few enough to stay in the cache. */
const BLOCK = 128;
/** An eigenvalue below this share of the largest is rounding error. */
const NUMERICAL_ZERO = 1e-10;

export interface Shape {
  /** Whether the smaller cross-product matrix is that between individuals, or between columns. */
  isByIndividual: boolean;
  /** The rows of that matrix. */
  size: number;
  /** N: the larger dimension, which counts as the number of observations. */
  observations: number;
}

export interface Axes {
  /** g₁ ≥ … ≥ g_d > 0. */
  variances: number[];
  /** By axis, each individual's position. */
  scores: number[][];
}

export function shapeOf(genotypes: Genotypes): Shape {
  const [individuals, columns] = [genotypes.labels.length, columnCount(genotypes)];
  return {
    isByIndividual: individuals <= columns,
    size: Math.min(individuals, columns),
    observations: Math.max(columns, individuals - 1),
  };
}

export const triangle = (rows: number): number => (rows * (rows + 1)) / 2;

/** Adds the products of each vector from `first` on with those up to it. */
function addProducts(products: Float64Array, vectors: Float64Array[], first: number): void {
  for (let row = first, at = 0; row < vectors.length; row++) {
    const own = vectors[row];
    for (let column = 0; column <= row; column++) {
      const other = vectors[column];
      // Two sums, so that one addition need not wait for the last.
      let even = 0;
      let odd = 0;
      let i = 1;
      for (; i < own.length; i += 2) {
        even += own[i - 1] * other[i - 1];
        odd += own[i] * other[i];
      }
      products[at++] += even + odd + (i === own.length ? own[i - 1] * other[i - 1] : 0);
    }
  }
}

/** The rows from `first` up to `end` of the smaller cross-product matrix, up to its diagonal. */
export function crossProducts(genotypes: Genotypes, first: number, end: number): Float64Array {
  const products = new Float64Array(triangle(end) - triangle(first));
  if (!shapeOf(genotypes).isByIndividual) {
    addProducts(products, [...allColumns(genotypes)].slice(0, end), first);
    return products;
  }
  const block = tabulate(end, () => new Float64Array(BLOCK));
  let filled = 0;
  for (const column of allColumns(genotypes)) {
    for (let row = 0; row < end; row++) block[row][filled] = column[row];
    filled = (filled + 1) % BLOCK;
    if (filled === 0) addProducts(products, block, first);
  }
  const rest = block.map((row) => row.subarray(0, filled));
  addProducts(products, rest, first);
  return products;
}

function project(genotypes: Genotypes, loadings: number[][]): number[][] {
  const scores = loadings.map(() => new Float64Array(genotypes.labels.length));
  let at = 0;
  for (const column of allColumns(genotypes)) {
    scores.forEach((axis, rank) => addInto(axis, column, loadings[rank][at]));
    at++;
  }
  return scores.map((axis) => [...axis]);
}

/** An axis has no direction of its own, so its most extreme individual is put on the plus side. */
function oriented(scores: number[]): number[] {
  const sign = Math.sign(scores[argMax(scores.map(Math.abs))]);
  return scores.map((score) => sign * score);
}

/** From all rows of `crossProducts`, with scores on at most `mostAxes` axes. */
export function principalAxes(
  genotypes: Genotypes,
  products: Float64Array,
  mostAxes: number,
): Axes {
  const { isByIndividual, size, observations } = shapeOf(genotypes);
  const matrix = new Matrix(size, size);
  for (let row = 0, at = 0; row < size; row++) {
    for (let column = 0; column <= row; column++, at++) {
      matrix.set(row, column, products[at]).set(column, row, products[at]);
    }
  }
  const { realEigenvalues: squares, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const zero = NUMERICAL_ZERO * Math.max(1, ...squares);
  const order = [...squares.keys()]
    .filter((at) => squares[at] > zero)
    .sort((a, b) => squares[b] - squares[a]);
  const vectors = order.slice(0, mostAxes).map((at) => eigenvectorMatrix.getColumn(at));
  const scores = isByIndividual
    ? vectors.map((vector, rank) => vector.map((value) => value * Math.sqrt(squares[order[rank]])))
    : project(genotypes, vectors);
  return {
    variances: order.map((at) => squares[at] / observations),
    scores: scores.map(oriented),
  };
}
