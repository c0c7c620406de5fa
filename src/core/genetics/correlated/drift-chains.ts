import { tabulate } from "../../numerics/arrays";
import { drawDirichlet } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logGamma } from "../../numerics/special";
import { sum } from "../../numerics/statistics";
import type { VaryingPriors } from "../chains/chains";
import type { Sample } from "../sample";
import { AlleleCounts, firstAlleles } from "./allele-counts";
import { AncestralMoves } from "./ancestral-moves";
import { fitAncestral } from "./guide";
import { DriftPoint } from "./point";
import { DriftDistribution, type DriftPrior, type DriftState } from "./prior";
import { DriftProposals, type DriftProposal } from "./proposals";
import { ReferenceDistribution, type DriftReference } from "./reference";

/** Each costs a new fit of the reference, so their number does not grow with K. */
const STEPS_ALONE = 2;

interface Chain {
  point: DriftPoint;
  counts: AlleleCounts;
  reference: ReferenceDistribution;
  power: number;
  /** The kernel's revision that `counts` and the point's scores belong to. */
  revision: number;
}

/**
 * The F and ancestral frequencies of each chain in a kernel. At power β a chain samples
 * reference^(1 − β) · (prior · likelihood)^β, which is the usual power posterior where the
 * reference is the prior, as it is at first. Each chain needs a state before it is swept.
 */
export class DriftChains {
  private readonly chains: Chain[];
  private readonly distribution: DriftDistribution;
  private readonly references = new Map<DriftReference, ReferenceDistribution>();
  private readonly ancestralMoves: AncestralMoves;
  private readonly proposals: DriftProposals;
  private readonly ancestralLogScale: number;
  private readonly guides: Float64Array[];
  private spare: DriftPoint;

  constructor(
    private readonly sample: Sample,
    private readonly k: number,
    private readonly prior: DriftPrior,
    private readonly kernel: VaryingPriors,
    private readonly rng: Rng,
  ) {
    const { lambda, locusOf, allelesAt } = sample;
    this.distribution = new DriftDistribution(prior);
    const noCounts = () => new Float64Array(k * locusOf.length);
    const reference = this.prepared({ counts: noCounts(), patterns: [] });
    this.chains = tabulate(kernel.count, () => ({
      point: new DriftPoint(sample, k),
      counts: new AlleleCounts(sample, k, noCounts()),
      reference,
      power: 1,
      revision: NaN,
    }));
    this.spare = new DriftPoint(sample, k);
    this.guides = tabulate(2, () => new Float64Array(locusOf.length));
    this.ancestralMoves = new AncestralMoves(sample, k, rng);
    this.proposals = new DriftProposals(sample, k, this.distribution, rng);
    this.ancestralLogScale =
      sum(Array.from(allelesAt, (alleles) => logGamma(alleles * lambda))) -
      locusOf.length * logGamma(lambda);
  }

  private prepared(reference: DriftReference): ReferenceDistribution {
    const ready =
      this.references.get(reference) ??
      new ReferenceDistribution(this.sample, this.k, this.distribution, reference);
    this.references.set(reference, ready);
    return ready;
  }

  setReference(index: number, reference: DriftReference): void {
    this.chains[index].reference = this.prepared(reference);
    this.chains[index].point.referenceScale = NaN;
  }

  setPower(index: number, power: number): void {
    this.chains[index].power = power;
  }

  state(index: number): DriftState {
    const { logDrifts, ancestral } = this.chains[index].point;
    return { prior: this.prior, logDrifts: logDrifts.slice(), ancestral: ancestral.slice() };
  }

  /** What is not given is drawn: F from the reference, and frequencies from the guide. */
  setState(index: number, state: Partial<DriftState> = {}): void {
    const chain = this.chains[index];
    const { point } = chain;
    point.setDrifts(state.logDrifts ?? chain.reference.draw(this.rng));
    if (state.ancestral) point.setAncestral(state.ancestral);
    else {
      this.recount(index);
      const guide = this.guide(chain, point, 0);
      const first = firstAlleles(this.sample);
      for (let locus = 1; locus < first.length; locus++) {
        const shapes = guide.subarray(first[locus - 1], first[locus]);
        point.setAncestral(drawDirichlet(this.rng, shapes), first[locus - 1]);
      }
    }
    chain.revision = NaN;
    this.publish(index);
  }

  /** Prior times likelihood over the reference, in logs. It plays the part of the likelihood. */
  logWeight(index: number): number {
    const { point, reference } = this.scored(index);
    return (
      this.ancestralLogScale + point.logJoint(this.distribution) - point.logReference(reference)
    );
  }

  /** Moves every chain's ancestral frequencies, and its F unless they are held. */
  move({ holdDrifts = false } = {}): void {
    const { proposals, rng, k } = this;
    this.chains.forEach((chain, index) => {
      if (chain.power === 0) return this.setState(index);
      const { point, counts, power } = this.scored(index);
      this.ancestralMoves.redraw(point, counts, power, this.guide(chain, point, 0));
      if (!holdDrifts) {
        for (let left = Math.min(k - 1, STEPS_ALONE); left > 0; left--) {
          const population = rng.below(k);
          this.stepAlone(chain, population, proposals.single(chain.point.logDrifts, population));
        }
        const { logDrifts } = chain.point;
        const kind = rng.below(k > 1 ? 3 : 2);
        this.stepTogether(
          chain,
          kind === 0
            ? proposals.fromReference(logDrifts, chain.reference)
            : kind === 1
              ? proposals.single(logDrifts, rng.below(k))
              : proposals.pair(logDrifts),
        );
      }
      this.publish(index);
    });
  }

  private recount(index: number): void {
    const { counts } = this.chains[index];
    this.kernel.countAlleles(index, counts.ofAllele);
    counts.total();
  }

  private scored(index: number): Chain {
    const chain = this.chains[index];
    if (chain.revision === this.kernel.revision(index)) return chain;
    chain.revision = this.kernel.revision(index);
    this.recount(index);
    for (let at = 0; at < this.k; at++) chain.point.score(at, chain.counts);
    return chain;
  }

  private publish(index: number): void {
    const { concentrations, ancestral } = this.chains[index].point;
    concentrations.forEach((value, at) => this.kernel.setPrior(index, at, value, ancestral));
  }

  /** The shapes of a Dirichlet close to the ancestral frequencies given all else; exact at β = 0. */
  private guide({ counts, reference, power }: Chain, point: DriftPoint, slot: 0 | 1): Float64Array {
    const guide = this.guides[slot];
    if (power > 0) fitAncestral(this.sample, counts, point.concentrations, guide);
    if (power < 1) {
      point.refer(reference);
      for (let at = 0; at < guide.length; at++)
        guide[at] = power * guide[at] + (1 - power) * point.shapes[at];
    }
    return guide;
  }

  /** Makes the spare point the chain's own, with the Metropolis probability. */
  private decide(chain: Chain, logCorrection: number): void {
    const { power, reference } = chain;
    const logTarget = (point: DriftPoint) =>
      power * point.logJoint(this.distribution) +
      (power < 1 ? (1 - power) * point.logReference(reference) : 0);
    const logRatio = logTarget(this.spare) - logTarget(chain.point) + logCorrection;
    if (Math.log(this.rng.uniform()) < logRatio)
      [chain.point, this.spare] = [this.spare, chain.point];
  }

  /** Moves one F and leaves the ancestral frequencies, so the other populations' terms stay. */
  private stepAlone(chain: Chain, population: number, proposal: DriftProposal): void {
    if (!(proposal.logDrifts[population] < 0)) return;
    const { spare } = this;
    spare.setDrifts(proposal.logDrifts);
    for (const field of ["ancestral", "logAncestral", "terms", "byPopulation"] as const) {
      spare[field].set(chain.point[field]);
    }
    spare.score(population, chain.counts);
    this.decide(chain, proposal.logHastings);
  }

  /** Moves the F and carries the ancestral frequencies along. */
  private stepTogether(chain: Chain, { logDrifts, logHastings }: DriftProposal): void {
    if (!logDrifts.every((logDrift) => logDrift < 0 && logDrift > -Infinity)) return;
    const { spare } = this;
    spare.setDrifts(logDrifts);
    const [before, after] = [this.guide(chain, chain.point, 0), this.guide(chain, spare, 1)];
    const logJacobian = this.ancestralMoves.carry(chain.point, before, spare, after);
    if (logJacobian === -Infinity) return;
    for (let at = 0; at < this.k; at++) spare.score(at, chain.counts);
    this.decide(chain, logHastings + logJacobian);
  }
}
