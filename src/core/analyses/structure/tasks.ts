import type { Alpha } from "../../genetics/admixture-prior";
import { meanAncestry } from "../../genetics/ancestry";
import type { DriftState } from "../../genetics/correlated/prior";
import type { Genotypes } from "../../genetics/genotypes";
import type { ChainState } from "../../genetics/gibbs-run";
import { findAdmixedStart } from "../../genetics/modes/admixed-start";
import { findAtoms } from "../../genetics/modes/atoms";
import { searchModes } from "../../genetics/modes/search";
import { measureRoute, type Stretch } from "../../genetics/routes/measure";
import { runPilot } from "../../genetics/routes/pilot";
import type { Route } from "../../genetics/routes/route";
import type { Start } from "../../genetics/routes/route-ensemble";
import { sampleOf, type Sample } from "../../genetics/sample";
import type { Rng } from "../../numerics/random";
import type { Task } from "../analysis";

/** A task on the sample that belongs to its input's λ. */
export function sampleTask<Input, Piece>(
  name: string,
  run: (sample: Sample, input: Input, rng: Rng) => Piece,
): Task<Genotypes, Input & { lambda: number }, Piece> {
  return {
    name,
    run: (genotypes, input, rng) => run(sampleOf(genotypes, input.lambda), input, rng),
  };
}

export const atomsTask = sampleTask("atoms", (sample, _: object, rng) => findAtoms(sample, rng));

export const modesTask = sampleTask(
  "modes",
  (sample, input: { k: number; atoms: Uint8Array }, rng) =>
    searchModes(sample, input.k, input.atoms, rng),
);

export const admixedStartTask = sampleTask(
  "admixed-start",
  (
    sample,
    input: { k: number; alpha: Alpha; unmixed: Uint8Array[]; sweeps: number; drift?: DriftState },
    rng,
  ) =>
    findAdmixedStart(sample, input.k, input.alpha, input.unmixed, input.sweeps, rng, input.drift),
);

export const pilotTask = sampleTask(
  "pilot",
  (sample, input: { route: Route; start: Start; scans: number }, rng) => {
    const { pilot, replicas } = runPilot(sample, input.route, input.start, input.scans, rng);
    return { pilot, checkpoint: { route: input.route, replicas } };
  },
);

export const measureTask = sampleTask("measure", (sample, stretch: Stretch, rng) => {
  const { replicas, ...measured } = measureRoute(sample, stretch, rng);
  return { ...measured, checkpoint: replicas };
});

export const ancestryTask = sampleTask(
  "ancestry",
  (sample, input: { k: number; alpha: Alpha; starts: ChainState[]; sweeps: number }, rng) =>
    meanAncestry(sample, input.k, input.alpha, input.starts, input.sweeps, rng),
);
