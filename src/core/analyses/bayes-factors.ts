import { averageEvidence, type Evidence } from "../inference/model-posterior";
import { listed } from "../wording";
import { factorText, significant } from "./figures/numbers";
import type { Table } from "./report";

/** One of the models that a run fitted. */
export interface ModelEvidence extends Evidence {
  /** Such as "K = 2". Models of the same name in two runs are also compared directly. */
  name: string;
  converged: boolean;
}

/** What a run offers for a Bayes factor against another run of its analysis on the same data. */
export type RunEvidence =
  | {
      /** Equally likely beforehand. A term may be left out only if the data alone decide it. */
      models: ModelEvidence[];
      /** Where a flat prior ends, by flag. The evidence falls as such a range is widened. */
      priorBounds?: Record<string, number>;
    }
  /** Completes "Run 2 …", and goes on to say what to do. */
  | { unavailable: string };

export interface Contender {
  runId: number;
  seed: number;
  evidence: RunEvidence;
}

/** Of the first run's model over the second's. */
export interface BayesFactor {
  logBayesFactor: number;
  standardError: number;
}

/** Two runs weighed against each other. */
export interface Weighing {
  headline: string;
  /** Null where it is not defined. The headline then says why. */
  bayesFactor: (BayesFactor & { converged: boolean }) | null;
  byModel: (BayesFactor & { name: string; converged: boolean })[];
  warnings: string[];
}

/** The scale of Kass and Raftery (1995), by the least Bayes factor of each grade. */
const GRADES = [
  [150, "very strong"],
  [20, "strong"],
  [3, "positive"],
] as const;

export const gradeOf = (logFactor: number) =>
  GRADES.find(([least]) => logFactor >= Math.log(least))?.[1];

/** The grade is that of the factor this many standard errors nearer to 1. */
const DOUBT = 2;

export const unweighed = (reason: string): Weighing => ({
  headline: `There is no Bayes factor between these runs. ${reason}`,
  bayesFactor: null,
  byModel: [],
  warnings: [],
});

const factorOf = (first: Evidence, second: Evidence): BayesFactor => ({
  logBayesFactor: first.logEvidence - second.logEvidence,
  standardError: Math.hypot(first.standardError, second.standardError),
});

function verdict(ids: number[], factor: BayesFactor, converged: boolean): string {
  const { logBayesFactor, standardError } = factor;
  const size = Math.abs(logBayesFactor);
  const [winner, loser] = logBayesFactor >= 0 ? ids : ids.toReversed();
  const error = standardError > 0 ? ` ± ${significant(standardError, 2)}` : ", exact";
  const figure = `${factorText(size)} (logarithm ${size.toFixed(2)}${error})`;
  const stated = `The Bayes factor of run ${winner} over run ${loser} is`;
  if (!converged) return `No verdict, because a run did not converge. ${stated} so far ${figure}.`;
  const grade = gradeOf(size - DOUBT * standardError);
  if (grade) {
    return `The data give ${grade} support to the model of run ${winner}. ${stated} ${figure}.`;
  }
  const opening =
    size + DOUBT * standardError < Math.log(GRADES[2][0])
      ? "The data hardly tell these two models apart."
      : "These runs are not precise enough to choose between their models.";
  return `${opening} ${stated} ${figure}.`;
}

const namesOf = (models: ModelEvidence[]) => listed(models.map(({ name }) => name));

/** For two runs of one analysis on the same data. Their errors are taken as independent. */
export function weigh(first: Contender, second: Contender): Weighing {
  const [ours, theirs] = [first.evidence, second.evidence];
  if ("unavailable" in ours) return unweighed(`Run ${first.runId} ${ours.unavailable}`);
  if ("unavailable" in theirs) return unweighed(`Run ${second.runId} ${theirs.unavailable}`);
  const ids = [first.runId, second.runId];
  const factor = factorOf(averageEvidence(ours.models), averageEvidence(theirs.models));
  const byModel = ours.models.flatMap((model) =>
    theirs.models
      .filter(({ name }) => name === model.name)
      .map((twin) => ({
        name: model.name,
        ...factorOf(model, twin),
        converged: model.converged && twin.converged,
      })),
  );

  const warnings = [ours, theirs].flatMap(({ models }, at) => {
    const unconverged = models.filter(({ converged }) => !converged);
    if (unconverged.length === 0) return [];
    return `Run ${ids[at]} did not converge for ${namesOf(unconverged)}, so the Bayes factor may be off by more than its error. Follow that run's warnings, and compare again.`;
  });
  const converged = warnings.length === 0;
  const most = Math.max(ours.models.length, theirs.models.length);
  if (most > 1 && byModel.length < most) {
    warnings.push(
      `Run ${ids[0]} averages its evidence over ${namesOf(ours.models)}, and run ${ids[1]} over ${namesOf(theirs.models)}, which counts in the Bayes factor. To compare the other options alone, run both with the same values.`,
    );
  }
  for (const [flag, bound] of Object.entries(ours.priorBounds ?? {})) {
    const other = theirs.priorBounds?.[flag] ?? bound;
    if (other === bound) continue;
    warnings.push(
      `The priors end at different places (${flag} ${bound} and ${other}). The wider one can lose a factor of ${factorText(Math.abs(Math.log(bound / other)))} for that alone. Run both with the same ${flag}.`,
    );
  }
  if (first.seed === second.seed && factor.standardError > 0) {
    warnings.push(
      "The runs share a seed, so their errors are not independent, as the error given here assumes. Run one again with another seed.",
    );
  }
  const headline = verdict(ids, factor, converged);
  return { headline, bayesFactor: { ...factor, converged }, byModel, warnings };
}

/** Null where it would only repeat the headline. */
export function weighingTable({ bayesFactor, byModel }: Weighing, ids: number[]): Table | null {
  const isRepeat =
    byModel.length === 1 && byModel[0].logBayesFactor === bayesFactor?.logBayesFactor;
  if (bayesFactor === null || byModel.length === 0 || isRepeat) return null;
  return {
    id: "bayes-factors",
    title: `Bayes factors of run ${ids[0]} over run ${ids[1]}`,
    caption: `Logarithms are natural, and a positive one favours run ${ids[0]}. Overall, each run's models are equally likely beforehand.`,
    columns: [
      { label: "Model" },
      { label: "Log Bayes factor", decimals: 2 },
      { label: "Standard error", digits: 2 },
      { label: "Converged" },
    ],
    rows: [{ name: "Overall", ...bayesFactor }, ...byModel].map((row) => [
      row.name,
      row.logBayesFactor,
      row.standardError,
      row.converged ? "yes" : "no",
    ]),
  };
}
