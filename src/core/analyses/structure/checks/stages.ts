import type { Genotypes } from "../../../genetics/genotypes";
import { sampleOf } from "../../../genetics/sample";
import { InputError } from "../../../input-error";
import { flagOf } from "../../../options";
import type { Task } from "../../analysis";
import { compareHeuristics } from "./comparison";
import { climbTask, replicatesTask } from "./comparison-tasks";
import { alphaOf } from "../estimate";
import { canEnumerate, refuseEnumeration } from "../exact";
import type { StructureOptions } from "../options";
import { comparisonWarnings } from "../report/comparison";
import { sandwichWarnings } from "../report/sandwich";
import type { StructureResult } from "../result";
import { checkOnTwin } from "./sandwich";
import type { Stage, StructureRun } from "./stage";
import { annealTask, onTwin, twinSeedTask } from "./twin-tasks";
import { isVariational } from "../variational";

type AnyTask = Task<Genotypes, never, unknown>;

const stagesAsked = (options: StructureOptions) =>
  (["compare", "sandwich"] as const).filter((name) => options[name]);

/** The tasks of the evidence, the same on a simulated twin, and those of the optional steps. */
export const withStageTasks = (evidenceTasks: AnyTask[]): AnyTask[] => [
  ...evidenceTasks,
  ...evidenceTasks.map(onTwin),
  replicatesTask,
  climbTask,
  twinSeedTask,
  annealTask,
];

export function checkStages(genotypes: Genotypes, options: StructureOptions): void {
  const [asked] = stagesAsked(options);
  if (asked === undefined) return;
  const [sample, alpha] = [sampleOf(genotypes, options.lambda), alphaOf(options)];
  const twinK = options.sandwichK ?? 2;
  if (options.sandwich && options.method === "exact" && !canEnumerate(sample, alpha, twinK)) {
    throw refuseEnumeration(sample, alpha, twinK);
  }
  if (options.sandwich && isVariational(sample, options)) {
    throw new InputError({
      cause:
        "this run gives only a lower bound on the evidence, so --sandwich has no estimate to check",
      remedy: "Leave out --sandwich, or use --method auto with a --budget.",
    });
  }
  if (sample.individuals === 0) {
    throw new InputError({
      cause: `no locus has more than one allele, so ${flagOf(asked)} has nothing to work on`,
      remedy: `Leave out ${flagOf(asked)}, or check how the file was read.`,
    });
  }
}

/** The evidence first, and then the optional steps, each with an equal part of the progress bar. */
export async function conductWithStages(
  run: StructureRun,
  estimateEvidence: (run: StructureRun) => Promise<StructureResult>,
): Promise<StructureResult> {
  const { data, options } = run;
  const asked = stagesAsked(options);
  const parts = 1 + asked.length;
  const perform: Stage["perform"] = (...call) => run.perform(...call);
  let refine: ((options: StructureOptions) => Promise<StructureResult>) | undefined;
  const result = await estimateEvidence({
    offerMore: (goOn) => (refine = goOn),
    data,
    options,
    perform,
    progress: ({ fraction, message }, partial) =>
      run.progress({ fraction: fraction / parts, message }, partial),
  });
  const stage = (name: (typeof asked)[number]): Stage => ({
    data,
    options,
    perform,
    progress(own, message) {
      const fraction = Math.min(0.99, (1 + asked.indexOf(name) + own) / parts);
      run.progress({ fraction, message }, () => result);
    },
  });
  if (options.compare) {
    result.comparison = await compareHeuristics(stage("compare"));
    result.warnings.push(...comparisonWarnings(result.comparison));
  }
  if (options.sandwich) {
    result.sandwich = await checkOnTwin(stage("sandwich"), result.evidence, estimateEvidence);
    result.warnings.push(...sandwichWarnings(result.sandwich, result.evidence));
  }
  // The optional steps run chains of their own, which a finer evidence does not change.
  run.offerMore?.(async (next) => {
    const { comparison, sandwich } = result;
    const finer = await refine!(next);
    if (comparison) finer.warnings.push(...comparisonWarnings(comparison));
    if (sandwich) finer.warnings.push(...sandwichWarnings(sandwich, finer.evidence));
    return { ...finer, ...(comparison && { comparison }), ...(sandwich && { sandwich }) };
  });
  return result;
}
