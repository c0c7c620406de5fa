import { perSample, type Sample } from "../sample";
import { noMembers, PanelPools, type Members } from "./pools";

/** About 32 MB of predictives are remembered for a sample. */
const MOST_REMEMBERED = 4e6;

/** NaN where not yet computed. */
interface Known {
  logLikelihood: number;
  logPredictives: Float64Array;
}

/** Shared by all chains and tasks. It holds functions of the members alone, so it changes no result. */
const memoryOf = perSample((sample) => ({
  pools: new PanelPools(sample),
  byMembers: new Map<string, Known>(),
}));

/**
 * A population that remembers what was computed for each set of members. With thousands of loci
 * chains seldom move, and keep returning to the same few sets, so most sweeps read no genotype.
 */
export class Population {
  private readonly members: Members;
  private readonly memory: ReturnType<typeof memoryOf>;
  private known: Known | null = null;

  constructor(
    private readonly sample: Sample,
    private readonly label: number,
  ) {
    this.members = noMembers(sample);
    this.memory = memoryOf(sample);
  }

  /** Adds an individual, or removes it if it is a member. */
  toggle(i: number): void {
    this.members[i >> 4] ^= 1 << (i & 15);
    this.known = null;
  }

  private recall(): Known {
    const { byMembers } = this.memory;
    const { individuals } = this.sample;
    const key: string = Reflect.apply(String.fromCharCode, null, this.members);
    let known = byMembers.get(key);
    if (known === undefined) {
      if (byMembers.size * individuals > MOST_REMEMBERED) byMembers.clear();
      known = { logLikelihood: NaN, logPredictives: new Float64Array(individuals).fill(NaN) };
      byMembers.set(key, known);
    }
    return (this.known = known);
  }

  /** As `PanelPools.logPredictive`. */
  logPredictive(i: number): number {
    const { logPredictives } = this.known ?? this.recall();
    if (Number.isNaN(logPredictives[i])) {
      logPredictives[i] = this.memory.pools.logPredictive(this.label, this.members, i);
    }
    return logPredictives[i];
  }

  logLikelihood(): number {
    const known = this.known ?? this.recall();
    if (Number.isNaN(known.logLikelihood)) {
      known.logLikelihood = this.memory.pools.logLikelihood(this.label, this.members);
    }
    return known.logLikelihood;
  }
}
