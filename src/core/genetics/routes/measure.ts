import { addToBridge, bridgeSteps, type BridgeSums } from "../../inference/bridge";
import { exchangeReplicas } from "../../inference/replica-exchange";
import type { Block } from "../../inference/replicates";
import { addInto, argMax, tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import type { ChainState } from "../gibbs-run";
import type { Sample } from "../sample";
import { rungLogMasses } from "./pilot";
import { rungsOf, type Route, type RouteMeasurement } from "./route";
import { RouteEnsemble, type Start } from "./route-ensemble";

/** Sums over the scans of one block. Ratios are taken relative to the pilot's, to stay in range. */
export interface RouteSums extends Block, BridgeSums {
  nodeRatios: Float64Array;
  /** By rung. */
  logLikelihoods: Float64Array;
}

function emptySums(pairs: number, nodes: number): RouteSums {
  return {
    draws: 0,
    up: new Float64Array(pairs),
    down: new Float64Array(pairs),
    nodeRatios: new Float64Array(nodes),
    logLikelihoods: new Float64Array(pairs + 1),
  };
}

export function poolSums(parts: readonly RouteSums[]): RouteSums {
  const total = emptySums(parts[0].up.length, parts[0].nodeRatios.length);
  for (const part of parts) {
    total.draws += part.draws;
    for (const field of ["up", "down", "nodeRatios", "logLikelihoods"] as const) {
      addInto(total[field], part[field]);
    }
  }
  return total;
}

export function measurementOf(sums: RouteSums, pilot: RouteMeasurement): RouteMeasurement {
  return {
    steps: bridgeSteps(sums, pilot.steps),
    nodeLogRatios: sums.nodeRatios.map(
      (total, node) => pilot.nodeLogRatios[node] + Math.log(total / sums.draws),
    ),
  };
}

export interface Stretch {
  route: Route;
  pilot: RouteMeasurement;
  start: Start;
  /** Scans to discard first. */
  warmUp: number;
  blocks: number;
  scansPerBlock: number;
}

/** Advances one replicate. Each block also yields a state from the rung that weighs most. */
export function measureRoute(sample: Sample, stretch: Stretch, rng: Rng) {
  const { route, pilot } = stretch;
  const ensemble = new RouteEnsemble(sample, route, stretch.start, rng);
  const target = argMax(rungLogMasses(route, pilot));
  const draws: ChainState[] = [];
  exchangeReplicas(ensemble, stretch.warmUp, rng);
  const blocks = tabulate(stretch.blocks, () => {
    const sums = emptySums(pilot.steps.length, pilot.nodeLogRatios.length);
    exchangeReplicas(ensemble, stretch.scansPerBlock, rng, (below, above) => {
      sums.draws++;
      addToBridge(sums, pilot.steps, below, above);
      ensemble.nodeLogRatios().forEach((ratio, node) => {
        sums.nodeRatios[node] += Math.exp(Math.min(600, ratio - pilot.nodeLogRatios[node]));
      });
      for (let rung = 0; rung < route.powers.length; rung++) {
        sums.logLikelihoods[rung] += ensemble.logLikelihood(rung);
      }
    });
    const { mode: _mode, ...state } = ensemble.replica(target);
    draws.push({ ...rungsOf(route)[target], ...state });
    return sums;
  });
  return { blocks, draws, replicas: ensemble.replicas() };
}
