import type { Genotypes } from "../../genetics/genotypes";
import type { ChainState } from "../../genetics/gibbs-run";
import type { Replica } from "../../genetics/routes/leg";
import type { RouteSums } from "../../genetics/routes/measure";
import { carryReplicas, refineRoute, type Pilot } from "../../genetics/routes/pilot";
import type { Route } from "../../genetics/routes/route";
import { sweepsPerScan, type Start } from "../../genetics/routes/route-ensemble";
import { summariseRoute, type RouteSummary } from "../../genetics/routes/summary";
import { tabulate } from "../../numerics/arrays";
import { sum } from "../../numerics/statistics";
import { TaskChain } from "../chain";
import { stepCost, TASK_COST, type Study } from "./estimate";
import { measureTask, pilotTask } from "./tasks";

const REPLICATES = 8;
/** In units of the campaign's pace. */
const PILOT_ROUNDS = [1, 1, 2, 3, 3, 3];
const FIRST_ROUND = 5;
/** Every round is cut into at least this many blocks, for batch means. */
const BLOCKS = 5;
/** A ladder is good enough once no pair of rungs rejects more swaps than this. */
const GOOD_REJECTION = 0.7;
/**
 * With correlated frequencies, F and the allocation hold each other back, and all replicates of a
 * short run err alike. Beside long runs, that was up to about this times length over scans.
 */
const UNSETTLED_SCANS = 6;

export interface CampaignPlan {
  key: string;
  route: Route;
  /** The best mode known. */
  top: Start & { from: "top" };
  /** Scans in which a chain roughly forgets its start. */
  pace: number;
  mostRungs: number;
  spend(sweeps: number): void;
}

/** Sweeps per rung up to a campaign's first estimate, in units of its pace. */
export const OPENING_COST = sum(PILOT_ROUNDS) + REPLICATES * (FIRST_ROUND + 2);

/** Independent replicates of replica exchange along one route, after tuning its ladder. */
export class Campaign {
  /** Per replicate. */
  scans = 0;
  rounds = 0;
  summary!: RouteSummary;
  private readonly replicates;

  private constructor(
    private readonly study: Study,
    private readonly plan: CampaignPlan,
    readonly route: Route,
    private readonly pilot: Pilot,
  ) {
    this.replicates = tabulate(REPLICATES, (replicate) => ({
      chain: new TaskChain<Genotypes, Replica[]>(study, `${plan.key}/replicate${replicate}`),
      blocks: [] as RouteSums[],
      draws: [] as ChainState[],
    }));
  }

  /** Tunes the ladder. There is no summary until `begin`. */
  static async tune(study: Study, plan: CampaignPlan): Promise<Campaign> {
    const { lambda } = study.options;
    const chain = new TaskChain<Genotypes, { route: Route; replicas: Replica[] }>(
      study,
      `${plan.key}/pilot`,
    );
    let { route } = plan;
    for (let round = 0; ; round++) {
      const saved = chain.checkpoint;
      const start: Start = saved
        ? { from: "saved", replicas: carryReplicas(saved.route, route, saved.replicas) }
        : plan.top;
      const scans = PILOT_ROUNDS[round] * plan.pace;
      const { pilot } = await chain.next(pilotTask, { route, start, scans, lambda });
      plan.spend(scans * sweepsPerScan(route));
      const worst = Math.max(...pilot.distances);
      const isGood = round >= 3 ? worst < GOOD_REJECTION : round >= 1 && sum(pilot.distances) < 0.5;
      if (isGood || round === PILOT_ROUNDS.length - 1)
        return new Campaign(study, plan, route, pilot);
      route = refineRoute(route, pilot, plan.mostRungs);
    }
  }

  /** The summed swap rejection: how far the posterior lies from where the route starts. */
  get length(): number {
    return sum(this.pilot.distances);
  }

  /** Of all replicates together. */
  get sweepsPerScan(): number {
    return REPLICATES * sweepsPerScan(this.route);
  }

  get draws(): ChainState[] {
    return this.replicates.flatMap(({ draws }) => draws.slice(-4));
  }

  /** The sweeps that `begin` takes. */
  get firstRoundCost(): number {
    return (FIRST_ROUND + 2) * this.plan.pace * this.sweepsPerScan;
  }

  begin(): Promise<void> {
    return this.extend(FIRST_ROUND * this.plan.pace);
  }

  /** Adds about that many scans to every replicate. */
  async extend(scans: number): Promise<void> {
    const { study, plan, route, pilot } = this;
    const isAdmixed = route.baseAlpha > 0 || route.alphas.length > 0;
    const scanCost = sweepsPerScan(route) * stepCost(study, route.k, isAdmixed);
    const tasks = Math.ceil(scans / Math.max(20, TASK_COST / scanCost));
    const blocks = Math.ceil(BLOCKS / tasks);
    // Even, so that even and odd pairs keep alternating from one block to the next.
    const scansPerBlock = 2 * Math.max(1, Math.floor(scans / (2 * tasks * blocks)));
    const stretch = { route, pilot, blocks, scansPerBlock, lambda: study.options.lambda };
    await Promise.all(
      this.replicates.map(async (replicate, index) => {
        const { chain } = replicate;
        for (let task = 0; task < tasks; task++) {
          // Half begin at each end, so a barrier that chains cannot cross shows as disagreement.
          const first: Start = index % 2 === 0 ? { from: "bottom", sweeps: plan.pace } : plan.top;
          const start: Start = chain.hasStarted
            ? { from: "saved", replicas: chain.checkpoint! }
            : first;
          const warmUp = chain.hasStarted ? 0 : (start.from === "top" ? 2 : 1) * plan.pace;
          const opening = chain.hasStarted ? 0 : 2 * plan.pace;
          const piece = await chain.next(measureTask, { ...stretch, start, warmUp });
          replicate.blocks.push(...piece.blocks);
          replicate.draws = [...replicate.draws.slice(-4), ...piece.draws];
          plan.spend((opening + blocks * scansPerBlock) * sweepsPerScan(route));
        }
      }),
    );
    const added = tasks * blocks * scansPerBlock;
    const summary = summariseRoute(
      route,
      pilot,
      this.replicates.map((replicate) => replicate.blocks),
    );
    if (route.driftPrior) {
      const unsettled = (UNSETTLED_SCANS * this.length) / (this.scans + added);
      summary.standardError = Math.hypot(summary.standardError, unsettled);
    }
    if (this.rounds++ > 0 && this.summary.trouble === null) {
      // Stopping favours a look whose error is small by luck, so the last look has a say too.
      const foreseen = this.summary.standardError ** 2 * (this.scans / (this.scans + added));
      const pooled = Math.sqrt((foreseen + summary.standardError ** 2) / 2);
      summary.standardError = Math.max(summary.standardError, pooled);
    }
    this.scans += added;
    this.summary = summary;
  }
}
