import type { Rng } from "../../numerics/random";
import type { Sample } from "../sample";
import type { DriftPrior } from "./prior";
import { SWEEPS_PER_DRIFT_MOVE, unmixedSampler } from "./samplers";
import type { DriftStart } from "./starts";

/** What every stage of a search works with. */
export interface Search {
  sample: Sample;
  k: number;
  prior: DriftPrior;
  rng: Rng;
  /** Spent so far. */
  sweeps: number;
}

export const SETTLING_SCANS = 12;

/** Chains at power 1, one from each start. */
export function scoutsFrom(search: Search, starts: readonly DriftStart[]) {
  const { sample, k, prior, rng } = search;
  const { chains, ...sampler } = unmixedSampler(sample, k, starts.length, rng, prior);
  const drifts = sampler.drifts!;
  starts.forEach(({ labels, logDrifts }, chain) => {
    chains.setLabels(chain, labels);
    drifts.setState(chain, { logDrifts });
  });
  const scan = (scans: number, look?: (chain: number) => void, holdDrifts = false) => {
    search.sweeps += scans * chains.count;
    for (let done = 0; done < scans; done++) {
      for (let sweep = 0; sweep < SWEEPS_PER_DRIFT_MOVE; sweep++) chains.sweep();
      drifts.move({ holdDrifts });
      for (let chain = 0; look && chain < chains.count; chain++) look(chain);
    }
  };
  return { chains, drifts, scan };
}
