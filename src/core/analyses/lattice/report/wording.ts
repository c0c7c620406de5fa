import type { LatticeOptions } from "../options";

const FILL = "the interruptible sampler of Fill et al. (2000)";
const EDGES =
  "the coupling from the past of Propp and Wilson (1996) on the edges of the random-cluster model";

export const modelName = (labels: number): string =>
  labels === 2 ? "the Ising model" : `the Potts model with ${labels} labels`;

export const MODEL_SCALE =
  "in which each pair of cells that share a side and a label adds β to the log probability, with a free boundary";

/** Completes "Maps were drawn …". */
export function drawnBy(
  sampler: LatticeOptions["sampler"],
  labels: number,
  sweeps: number,
): string {
  if (sampler === "gaussian") {
    return `by ${sweeps} sweeps of the auxiliary Gaussian sampler of Margossian and Mukherjee (2021)`;
  }
  if (sampler === "auto" && labels === 2)
    return `exactly, by ${FILL} up to β = 0.6, and beyond by ${EDGES}`;
  return `exactly, by ${sampler === "fill" ? FILL : EDGES}`;
}
