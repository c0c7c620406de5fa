import { isPanel } from "../../genetics/chains/choose";
import type { Genotypes } from "../../genetics/genotypes";
import { sampleOf } from "../../genetics/sample";
import { sum } from "../../numerics/statistics";
import type { Forecast } from "../analysis";
import { plannedSweeps } from "./automatic";
import { drawCost } from "./checks/comparison";
import { alphaOf, driftPriorOf, stepCost } from "./estimate";
import { canEnumerate } from "./exact";
import type { StructureOptions } from "./options";
import { annealingCost } from "./checks/sandwich";
import { cycleCost, isVariational, MOST_CYCLES, USUAL_CYCLES } from "./variational";

/** On a panel most sweeps are remembered, and a K takes about this many that are not. */
const PANEL_SWEEPS = 400;
/** Chains at a fixed power freeze too, at all but the lowest powers. */
const PANEL_SHARE_OF_TI = 0.15;

/** From the same costs that size tasks and budgets. */
export function forecastStructure(genotypes: Genotypes, options: StructureOptions): Forecast {
  const [sample, alpha] = [sampleOf(genotypes, options.lambda), alphaOf(options)];
  const study = { sample, options, alpha };
  const isIndependent = !driftPriorOf(options);
  const remembers = isPanel(sample) && alpha === 0 && isIndependent;
  const step = (k: number) => stepCost(study, k, alpha !== 0 && k > 1);

  const evidenceCosts = (k: number): [usual: number, most: number] => {
    if (isIndependent && k === 1) return [0, 0];
    if (options.method === "ti") {
      const cost = options.rungs * (options.burnIn + options.samples) * step(k);
      return [remembers ? PANEL_SHARE_OF_TI * cost : cost, cost];
    }
    if (isVariational(sample, options)) {
      return [USUAL_CYCLES * cycleCost(sample, k), MOST_CYCLES * cycleCost(sample, k)];
    }
    if (isIndependent && canEnumerate(sample, alpha, k)) return [0, 0];
    const { usual, budget } = plannedSweeps(study, k);
    return [(remembers ? PANEL_SWEEPS : usual) * step(k), budget * step(k)];
  };
  const costs = options.k.map(evidenceCosts);
  const { replicates, replicateBurnIn, replicateSamples } = options;
  const replicateCost = (k: number) =>
    replicateBurnIn * step(k) + replicateSamples * (step(k) + drawCost(sample, k, alpha !== 0));
  const stages =
    (options.compare ? replicates * sum(options.k.map(replicateCost)) : 0) +
    (options.sandwich ? annealingCost(sample, options) : 0);
  const secondsFor = (evidence: number[]) => (sum(evidence) + stages) / 1e9;
  return {
    seconds: secondsFor(costs.map(([usual]) => usual)),
    secondsIfSlow: secondsFor(costs.map(([, most]) => most)),
  };
}
