import { admixturePrior, alphaQuadrature, unmixedTally } from "../../genetics/admixture-prior";
import type { ModeSearch } from "../../genetics/modes/search";
import {
  routeFromPrior,
  routeFromUnmixed,
  routeWithoutAdmixture,
} from "../../genetics/routes/pilot";
import type { Route } from "../../genetics/routes/route";
import type { RouteSummary } from "../../genetics/routes/summary";
import { clamp } from "../../numerics/arrays";
import { logSumExp } from "../../numerics/special";
import { Campaign, OPENING_COST } from "./campaign";
import {
  driftPriorOf,
  plainEstimate,
  stepCost,
  studyAt,
  type Estimate,
  type Estimator,
  type Study,
} from "./estimate";
import { isContradicted, leader, nextRound, scansNeeded } from "./race";
import { modeSearches } from "./searches";
import { admixedStartTask } from "./tasks";

/** The default budget for one K: a few minutes of one core, and three times that with admixture. */
const DEFAULT_BUDGET_COST = 1.5e11;
/** A route along the powers has dearer sweeps and slower chains, so it must be clearly shorter. */
const TEMPERING_DISCOUNT = 0.7;
/** A route from the modes that is this short has found a posterior that they describe well. */
const SHORT_ROUTE = 1.2;
/** With correlated frequencies, the fit of the ancestral frequencies alone takes a few times that. */
const SHORT_CORRELATED_ROUTE = 4;
/** With weak structure the modes fit badly, and their route is hardly shorter than the prior's. */
const USEFUL_SHORTCUT = 0.25;
/** Modes that were found but left out may add this many nats before the rest are not used. */
const TOLERABLE_LEFT_OUT = 0.01;
const MOST_RUNGS = 256;

const explanations: Record<NonNullable<RouteSummary["trouble"]>, string> = {
  "replicates disagree":
    "Independent replicates disagree, so some chains are stuck in different modes.",
  "still drifting": "The estimate was still drifting when the work stopped.",
  "rungs too far apart":
    "The budget allowed too few rungs for these data, so the value is unreliable.",
  "α out of range":
    "The posterior of α reaches past the range that the pilot chose; try another seed.",
};

/** The most sweeps that one K may take, and those that it usually does. */
export function plannedSweeps(study: Pick<Study, "sample" | "options" | "alpha">, k: number) {
  const cost = stepCost(study, k, study.alpha !== 0) / (study.alpha === 0 ? 1 : 3);
  const budget = study.options.budget ?? clamp(Math.round(DEFAULT_BUDGET_COST / cost), 20_000, 2e7);
  return { budget, usual: Math.min(budget, study.alpha === 0 ? 40_000 : 400_000) };
}

/** Races routes to the evidence for one K, and spends the budget on the one that does best. */
class AutomaticEstimator implements Estimator {
  estimate: Estimate | null = null;
  readonly work = { done: 0, expected: 0 };
  private campaigns: Campaign[] = [];
  /** Tuned, but not begun. */
  private reserve: Campaign | null = null;
  private lowerBound = -Infinity;

  constructor(
    private readonly study: Study,
    private readonly k: number,
    private readonly search: () => Promise<ModeSearch>,
  ) {
    this.work.expected = plannedSweeps(study, k).usual;
  }

  private get budget(): number {
    return plannedSweeps(this.study, this.k).budget;
  }

  private readonly spend = (sweeps: number): void => {
    this.work.done += sweeps;
    this.work.expected = Math.max(this.work.expected, 1.05 * this.work.done);
    this.study.changed();
  };

  /** Under a small budget, pilots and first rounds are shorter and ladders have fewer rungs. */
  private paceFor(admixed: boolean): number {
    const { mostInIndividual } = this.study.sample;
    // An individual's ancestry moves one copy at a time, so more copies take longer.
    const unmixed = driftPriorOf(this.study.options) ? 10 : 20;
    const wanted = admixed ? clamp(mostInIndividual, 32, 100) : unmixed;
    return 2 * Math.round(clamp(this.budget / (OPENING_COST * 100), 8, wanted) / 2);
  }

  private tune(name: string, route: Route, search: ModeSearch, admixed: Uint8Array | null) {
    const pace = this.paceFor(admixed !== null);
    return Campaign.tune(this.study, {
      key: `k${this.k}/${name}`,
      route: { ...route, driftPrior: driftPriorOf(this.study.options) },
      top: { from: "top", unmixed: search.examples[0], admixed, drift: search.exampleDrifts?.[0] },
      pace,
      mostRungs: clamp(Math.floor(this.budget / (3 * OPENING_COST * pace)), 4, MOST_RUNGS),
      spend: this.spend,
    });
  }

  private async tuneWithoutAdmixture(search: ModeSearch): Promise<Campaign[]> {
    const tune = (name: string, modes: ModeSearch["modes"] | null) =>
      this.tune(name, routeWithoutAdmixture(this.k, modes), search, null);
    if (search.leftOut > TOLERABLE_LEFT_OUT) return [await tune("powers", null)];
    const fromModes = await tune("modes", search.modes);
    const short = fromModes.route.driftPrior ? SHORT_CORRELATED_ROUTE : SHORT_ROUTE;
    if (fromModes.length < short) return [fromModes];
    const fromPrior = await tune("powers", null);
    if (fromModes.length < USEFUL_SHORTCUT * fromPrior.length) return [fromModes, fromPrior];
    this.reserve = fromModes;
    return [fromPrior];
  }

  private async openCampaigns(): Promise<void> {
    const { k } = this;
    const { perform, sample, alpha, options } = this.study;
    const { lambda } = options;
    const search = await this.search();
    this.spend(search.sweeps);
    this.campaigns = await this.tuneWithoutAdmixture(search);
    this.lowerBound = search.lowerBound;
    await Promise.all(this.campaigns.map((campaign) => campaign.begin()));
    const isInDoubt = (campaign: Campaign) =>
      campaign.summary.trouble !== null ||
      isContradicted(campaign, this.campaigns, this.lowerBound);
    if (this.campaigns.every(isInDoubt)) await this.beginReserve();
    if (alpha === 0) return;

    const unmixed = leader(this.campaigns, this.lowerBound, 0.01).route;
    const sweeps = 5 * this.paceFor(true);
    const input = {
      k,
      lambda,
      alpha,
      sweeps,
      unmixed: search.examples,
      drift: search.exampleDrifts?.[0],
    };
    const start = await perform(admixedStartTask, `k${k}/admixed-search`, input);
    this.spend(start.sweeps);
    const routes = await Promise.all([
      this.tune("from-unmixed", routeFromUnmixed(unmixed, alpha), search, start.labels),
      this.tune("from-prior", routeFromPrior(k, alpha), search, start.labels),
    ]);
    if (routes[1].length < TEMPERING_DISCOUNT * routes[0].length) routes.reverse();
    await routes[0].begin();
    [this.campaigns, this.reserve] = [[routes[0]], routes[1]];
    // The partitions found are allocations with admixture too, only with a smaller prior.
    const priorAt = (value: number) => admixturePrior(sample, k, value)(unmixedTally(sample));
    const priors = alphaQuadrature(alpha).map(
      ({ value, weight }) => priorAt(value) + Math.log(weight),
    );
    this.lowerBound += logSumExp(priors) - priorAt(0);
  }

  private async beginReserve(): Promise<void> {
    if (this.reserve === null) return;
    await this.reserve.begin();
    [this.campaigns, this.reserve] = [[...this.campaigns, this.reserve], null];
  }

  async refine(precision: number): Promise<void> {
    if (this.campaigns.length === 0) await this.openCampaigns();
    for (;;) {
      const campaign = leader(this.campaigns, this.lowerBound, precision);
      const estimate = (this.estimate = this.estimateFrom(campaign, precision));
      const isDone = estimate.standardError <= precision && estimate.reasons.length === 0;
      const affordable = (this.budget - this.work.done) / campaign.sweepsPerScan;
      if (isDone || affordable < Math.max(10, 0.05 * campaign.scans)) break;
      const lacking = Math.min(affordable, scansNeeded(campaign, precision) - campaign.scans);
      this.work.expected = this.work.done + Math.max(0, lacking) * campaign.sweepsPerScan;
      const { reserve } = this;
      // The other route gets its chance once it would cost little beside what is still to do.
      if (
        reserve &&
        campaign.rounds > 1 &&
        lacking * campaign.sweepsPerScan > 8 * reserve.firstRoundCost
      ) {
        await this.beginReserve();
      } else {
        await campaign.extend(Math.min(affordable, nextRound(campaign, precision)));
      }
    }
    this.work.expected = this.work.done;
    this.study.changed();
  }

  private estimateFrom(campaign: Campaign, precision: number): Estimate {
    const { campaigns, lowerBound } = this;
    const { logEvidence, standardError, trouble, curve, alphas } = campaign.summary;
    const reasons = [];
    // Disagreement and drift are already in the standard error, and harmless once that is small.
    const isCovered = trouble === "replicates disagree" || trouble === "still drifting";
    if (trouble && !(isCovered && standardError <= precision)) reasons.push(explanations[trouble]);
    if (isContradicted(campaign, campaigns, lowerBound)) {
      reasons.push(
        "The chains missed groupings that a search found, so the value is only a lower bound.",
      );
    }
    return {
      ...plainEstimate,
      k: this.k,
      logEvidence: Math.max(logEvidence, lowerBound),
      standardError,
      exactness: "mcmc",
      estimator: "replica-exchange",
      reasons,
      sweeps: this.work.done,
      lowerBound: lowerBound > -Infinity ? lowerBound : null,
      curve,
      alphas,
      draws: campaign.draws,
    };
  }
}

export function automaticEstimators(study: Study, ks: number[]): Estimator[] {
  const search = modeSearches(study);
  return ks.map((k) => new AutomaticEstimator(studyAt(study, k), k, () => search(k)));
}
