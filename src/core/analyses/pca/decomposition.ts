import type { Genotypes } from "../../genetics/genotypes";
import {
  crossProducts,
  principalAxes,
  shapeOf,
  triangle,
  type Axes,
} from "../../genetics/pca/axes";
import { logEvidenceByCount } from "../../genetics/pca/component-count";
import { concatenate } from "../../inference/chain-summary";
import { tabulate } from "../../numerics/arrays";
import type { Forecast, Run, Task } from "../analysis";

export const SCORED_AXES = 10;
const PRODUCTS_PER_TASK = 2e9;
const PRODUCTS_PER_SECOND = 5e8;
/** The eigendecomposition takes this many seconds for each size³. */
const SECONDS_PER_CUBE = 6e-9;

export interface Decomposition extends Axes {
  logEvidences: number[];
}

export const productsTask: Task<Genotypes, { first: number; end: number }, Float64Array> = {
  name: "products",
  run: (genotypes, { first, end }) => crossProducts(genotypes, first, end),
};

export const axesTask: Task<Genotypes, Float64Array, Decomposition> = {
  name: "axes",
  run(genotypes, products) {
    const axes = principalAxes(genotypes, products, SCORED_AXES);
    const logEvidences = logEvidenceByCount(axes.variances, shapeOf(genotypes).observations);
    return { ...axes, logEvidences };
  },
};

export function forecastDecomposition(genotypes: Genotypes): Forecast {
  const { size, observations } = shapeOf(genotypes);
  const seconds =
    (triangle(size) * observations) / PRODUCTS_PER_SECOND + SECONDS_PER_CUBE * size ** 3;
  return { seconds, secondsIfSlow: seconds };
}

export async function decompose(run: Run<Genotypes, unknown, never>): Promise<Decomposition> {
  const { size, observations } = shapeOf(run.data);
  const count = Math.ceil((triangle(size) * observations) / PRODUCTS_PER_TASK);
  // Stripes of equal area in the triangle.
  const edge = (stripe: number) => Math.round(size * Math.sqrt(stripe / count));
  const started = tabulate(count, (stripe) =>
    run.perform(productsTask, `products/${stripe}`, { first: edge(stripe), end: edge(stripe + 1) }),
  );
  const stripes: Float64Array[] = [];
  for (const pending of started) {
    run.progress({ fraction: (0.5 * stripes.length) / count, message: "Comparing genotypes" });
    stripes.push(await pending);
  }
  run.progress({ fraction: 0.5, message: "Finding the axes" });
  return run.perform(axesTask, "axes", concatenate(stripes));
}
