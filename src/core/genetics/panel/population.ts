import { seededRng } from "../../numerics/random";
import { perSample, type Sample } from "../sample";
import { noMembers, PanelPools, type Group, type Members } from "./pools";

/** About 32 MB of predictives are remembered for a sample. */
const MOST_REMEMBERED = 4e6;
/**
 * A set is remembered once it has lasted through this share of a sweep. Making room for each
 * passing set would take time in the square of the individuals.
 */
const LASTING_SHARE = 1 / 64;

/** NaN where not yet computed. */
interface Known {
  members: Members;
  logLikelihood: number;
  logPredictives: Float64Array;
}

/** Shared by all chains and tasks. It holds functions of the members alone, so it changes no result. */
const memoryOf = perSample((sample) => {
  const rng = seededRng(1);
  return {
    pools: new PanelPools(sample),
    /** A set's hash is the xor of its members' codes. */
    codes: new Int32Array(sample.individuals).map(() => rng.word() >> 2),
    byHash: new Map<number, Known>(),
  };
});

/**
 * A population that remembers what was computed for each set of members. With thousands of loci
 * chains seldom move, and keep returning to the same few sets, so most sweeps read no genotype.
 */
export class Population implements Group {
  readonly members: Members;
  revision = 0;
  private readonly memory: ReturnType<typeof memoryOf>;
  private hash = 0;
  private known: Known | null = null;
  /** Since the members last changed. */
  private misses = 0;

  constructor(
    private readonly sample: Sample,
    readonly label: number,
  ) {
    this.members = noMembers(sample);
    this.memory = memoryOf(sample);
  }

  /** Adds an individual, or removes it if it is a member. */
  toggle(i: number): void {
    this.members[i >> 4] ^= 1 << (i & 15);
    this.hash ^= this.memory.codes[i];
    this.revision++;
    this.known = null;
    this.misses = 0;
  }

  private recall(): Known | null {
    const found = this.memory.byHash.get(this.hash);
    if (found?.members.every((word, at) => word === this.members[at])) this.known = found;
    return this.known;
  }

  private remember(): Known {
    const { byHash } = this.memory;
    const { individuals } = this.sample;
    if (byHash.size * individuals > MOST_REMEMBERED) byHash.clear();
    const logPredictives = new Float64Array(individuals).fill(NaN);
    this.known = { members: this.members.slice(), logLikelihood: NaN, logPredictives };
    byHash.set(this.hash, this.known);
    return this.known;
  }

  /** As `PanelPools.logPredictive`. */
  logPredictive(i: number): number {
    const { pools } = this.memory;
    const known = this.known ?? this.recall();
    if (known === null && ++this.misses < LASTING_SHARE * this.sample.individuals) {
      return pools.logPredictive(this, i);
    }
    const { logPredictives } = known ?? this.remember();
    if (Number.isNaN(logPredictives[i])) {
      logPredictives[i] = pools.logPredictive(this, i);
    }
    return logPredictives[i];
  }

  logLikelihood(): number {
    const known = this.known ?? this.recall() ?? this.remember();
    if (Number.isNaN(known.logLikelihood)) {
      known.logLikelihood = this.memory.pools.logLikelihood(this);
    }
    return known.logLikelihood;
  }
}
