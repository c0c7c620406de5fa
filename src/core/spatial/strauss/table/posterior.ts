import { tabulate } from "../../../numerics/arrays";
import { drawCategory } from "../../../numerics/distributions";
import { gaussLegendre } from "../../../numerics/quadrature";
import type { Rng } from "../../../numerics/random";
import { logSumExp, softmax } from "../../../numerics/special";
import { sum } from "../../../numerics/statistics";
import { propose, type Proposal } from "../exchange";
import { isInPrior, loadOf, logUnnormalised, type Parameters, type Target } from "../model";
import { poolStations } from "./normaliser";
import { visitStations } from "./stations";

const NODES = 40;
/** The best step of the exchange algorithm, in posterior standard deviations. */
const STEP = 1.25;
const PILOT_PROPOSALS = 2000;

/** What one table of the normalising constant says about the posterior. */
export interface TabulatedPosterior {
  /** Against γ = 1, with the same prior on β. */
  logBayesFactor: number;
  mean: Parameters;
  sd: Parameters;
  /** The share of the posterior in the top tenth of β's range. */
  shareAtBound: number;
  proposal: Proposal;
  /** The highest load among a pilot's proposals. */
  highestLoad: number;
}

/** log ∫ βⁿ exp(−β·area) dβ over the prior's range, on the part of it that holds the mass. */
export function logPoissonIntegral({ window, observed: { points }, betaMax }: Target): number {
  const peak = Math.min(points + 1, betaMax * window.area);
  const reach = 12 * Math.sqrt(points + 1) + 12;
  const to = Math.min(peak + reach, betaMax * window.area);
  const from = Math.max(0, peak - reach, to * Math.exp(-60 / Math.max(1e-9, points + 1 - to)));
  const terms = gaussLegendre(120, from, to).map(
    ({ value, weight }) => points * Math.log(value) - value + Math.log(weight),
  );
  return logSumExp(terms) - (points + 1) * Math.log(window.area);
}

/** One replicate: chains, their pooled table of Z, and quadrature over the prior. */
export function tabulatePosterior(target: Target, rng: Rng): TabulatedPosterior {
  const { stations, reachesZero } = visitStations(target, rng);
  const logZ = poolStations(stations);
  const [logBetas, gammas] = [
    stations.map(({ beta }) => Math.log(beta)),
    stations.map(({ gamma }) => gamma),
  ];
  const alongBeta = gaussLegendre(NODES, Math.min(...logBetas), Math.max(...logBetas));
  const alongGamma = gaussLegendre(
    NODES,
    reachesZero ? 0 : Math.min(...gammas),
    Math.max(...gammas),
  );
  const nodes = alongGamma.flatMap(({ value: gamma, weight }) => {
    const logZAt = logZ(gamma);
    return alongBeta.map((along) => {
      const beta = Math.exp(along.value);
      const logLikelihood = logUnnormalised({ beta, gamma }, target.observed) - logZAt(beta);
      return {
        beta,
        gamma,
        logMass: logLikelihood + along.value + Math.log(weight * along.weight),
      };
    });
  });

  const masses = nodes.map((node) => node.logMass);
  const shares = softmax(masses);
  type Quantity = (parameters: Parameters) => number;
  const average = (of: Quantity) => sum(nodes.map((node, at) => shares[at] * of(node)));
  const covariance = (a: Quantity, b: Quantity) => {
    const [meanA, meanB] = [average(a), average(b)];
    return average((node) => (a(node) - meanA) * (b(node) - meanB));
  };
  const sdOf = (of: Quantity) => Math.sqrt(covariance(of, of));
  const beta: Quantity = (node) => node.beta;
  const logBeta: Quantity = (node) => Math.log(node.beta);
  const gamma: Quantity = (node) => node.gamma;

  const proposal = {
    onLogBeta: true,
    betaStep: STEP * sdOf(logBeta),
    gammaStep: STEP * sdOf(gamma),
    correlation: covariance(logBeta, gamma) / (sdOf(logBeta) * sdOf(gamma)),
  };
  const loads = tabulate(PILOT_PROPOSALS, () =>
    propose(rng, proposal, nodes[drawCategory(rng, shares)]),
  )
    .filter((proposed) => isInPrior(target, proposed))
    .map((proposed) => loadOf(proposed, target.radius));
  return {
    logBayesFactor: logSumExp(masses) - logPoissonIntegral(target),
    mean: { beta: average(beta), gamma: average(gamma) },
    sd: { beta: sdOf(beta), gamma: sdOf(gamma) },
    shareAtBound: average((node) => +(node.beta > 0.9 * target.betaMax)),
    proposal,
    highestLoad: Math.max(0, ...loads),
  };
}
