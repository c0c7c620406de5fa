import munkres from "munkres";
import { addInto, tabulate } from "../numerics/arrays";

/** Items by groups, row by row. Each row sums to 1. */
export interface Memberships {
  groups: number;
  values: Float64Array;
}

const MOST_PASSES = 10;

/** The sum over items of a[item][row] · b[item][column]. */
function crossProducts(a: Memberships, b: Memberships): Float64Array[] {
  const products = tabulate(a.groups, () => new Float64Array(b.groups));
  for (let item = 0; item * a.groups < a.values.length; item++) {
    for (let row = 0; row < a.groups; row++) {
      const weight = a.values[item * a.groups + row];
      if (weight === 0) continue;
      for (let column = 0; column < b.groups; column++) {
        products[row][column] += weight * b.values[item * b.groups + column];
      }
    }
  }
  return products;
}

/** Column j of the result is column `order[j]` of the input. */
export function reorder({ groups, values }: Memberships, order: readonly number[]): Memberships {
  const reordered = new Float64Array(values.length);
  for (let row = 0; row < values.length; row += groups) {
    for (let j = 0; j < groups; j++) reordered[row + j] = values[row + order[j]];
  }
  return { groups, values: reordered };
}

/** Matches the target's columns at least total cost; columns left over go last. */
function matchColumns(memberships: Memberships, costs: Float64Array[]): Memberships {
  const order = munkres(costs)
    .sort((a, b) => a[0] - b[0])
    .map(([, column]) => column);
  const leftOver = tabulate(memberships.groups, (j) => j).filter((j) => !order.includes(j));
  return reorder(memberships, [...order, ...leftOver]);
}

/** Gives the columns the meaning of the target's, by least squares. The target may have fewer. */
export function alignTo(target: Memberships, memberships: Memberships): Memberships {
  const own = crossProducts(memberships, memberships);
  const costs = crossProducts(target, memberships).map((row) =>
    row.map((product, j) => own[j][j] - 2 * product),
  );
  return matchColumns(memberships, costs);
}

/** The mean over items of the squared distance between their rows, as the columns stand. */
export function squaredDistance(a: Memberships, b: Memberships): number {
  let total = 0;
  for (let cell = 0; cell < a.values.length; cell++) {
    total += (a.values[cell] - b.values[cell]) ** 2;
  }
  return (total * a.groups) / (a.values.length || 1);
}

/** G′ of Jakobsson and Rosenberg (2007), as the columns stand: 1 if equal, 0 if opposite. */
export const similarity = (a: Memberships, b: Memberships): number =>
  1 - Math.sqrt(squaredDistance(a, b) / 2);

/** The mean of replicates, each aligned to the first and then to the mean until it settles. */
export function consensusOf(replicates: readonly Memberships[]): Memberships {
  let consensus = replicates[0];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const previous = consensus;
    const values = new Float64Array(previous.values.length);
    for (const replicate of replicates) {
      addInto(values, alignTo(previous, replicate).values, 1 / replicates.length);
    }
    consensus = { groups: previous.groups, values };
    if (squaredDistance(previous, consensus) === 0) break;
  }
  return consensus;
}

function sumOfSquares(values: Float64Array): number {
  let total = 0;
  for (const value of values) total += value * value;
  return total;
}

/** The mean of draws whose labels may switch, by the on-line algorithm of Stephens (2000). */
export class AlignedMean {
  private total: Float64Array | undefined;
  private negativeLogs = new Float64Array();
  private draws = 0;
  private squares = 0;

  constructor(private readonly groups: number) {}

  add(values: Float64Array): void {
    const { groups } = this;
    this.squares += sumOfSquares(values);
    if (this.total === undefined) {
      this.total = values.slice();
    } else {
      const draw = { groups, values };
      const costs = crossProducts({ groups, values: this.negativeLogs }, draw);
      addInto(this.total, matchColumns(draw, costs).values);
    }
    // The mean settles, so its logarithm is refreshed only when the number of draws doubles.
    if (Number.isInteger(Math.log2(++this.draws))) {
      this.negativeLogs = this.mean().values.map((share) => -Math.log(share + 1e-3));
    }
  }

  mean(): Memberships {
    const values = (this.total ?? new Float64Array()).map((total) => total / this.draws);
    return { groups: this.groups, values };
  }

  /** The mean `squaredDistance` of a draw from the mean. */
  variance(): number {
    const { values } = this.mean();
    const excess = this.squares / this.draws - sumOfSquares(values);
    return Math.max(0, (excess * this.groups) / (values.length || 1));
  }
}
