import { alignAcrossK, type ModalAncestry } from "../../genetics/ancestry";
import type { Genotypes } from "../../genetics/genotypes";
import { summarise } from "../../genetics/summaries/diversity";
import { modelPosterior } from "../../inference/model-posterior";
import { last } from "../../numerics/arrays";
import { softmax } from "../../numerics/special";
import { weightedSpread } from "../../numerics/statistics";
import { grouped } from "../../wording";
import { significant } from "../figures/numbers";
import { isTooRough } from "../ranking";
import { driftPriorOf, precisionFor, type Estimate, type Study } from "./estimate";
import { labelledAncestry } from "./labelled-ancestry";
import { boundWarnings, isBound } from "./report/bounds";
import type { Ancestry, AlphaSummary, EvidenceRow, StructureResult } from "./result";

/** The share of the posterior at the largest K above which a larger one may be better still. */
const PILED_UP = 0.2;

function evidenceRows(estimates: readonly Estimate[], { options }: Study): EvidenceRow[] {
  const posterior = modelPosterior(estimates);
  return estimates.map((estimate, at) => {
    const {
      k,
      logEvidence,
      standardError,
      curve: _curve,
      alphas: _alphas,
      draws: _draws,
      ancestry: _ancestry,
      ...rest
    } = estimate;
    const precision = precisionFor(estimate, estimates, options);
    const reasons = [...estimate.reasons];
    if (standardError > precision) {
      const remedy =
        options.method === "ti"
          ? "Raise --samples, or use --method auto."
          : `Raise --budget above the ${grouped(estimate.sweeps)} sweeps that were spent.`;
      reasons.push(
        `The standard error is ${significant(standardError, 2, "keep")}, above the target of ${precision}. ${remedy}`,
      );
    }
    const converged = reasons.length === 0;
    return { k, logEvidence, standardError, ...posterior[at], converged, ...rest, reasons };
  });
}

/** Individuals without any informative copy keep the prior's equal shares. */
function ancestryOf(genotypes: Genotypes, { sample }: Study, modal: ModalAncestry): Ancestry {
  const rowOf = new Map(Array.from(sample.positions, (position, row) => [position, row]));
  const individuals = genotypes.labels.map((label, position) => ({
    label,
    population: genotypes.populations?.[position] ?? null,
  }));
  return labelledAncestry(modal, individuals, (position) => rowOf.get(position));
}

function alphaOverK(estimates: readonly Estimate[]): AlphaSummary | null {
  const informed = estimates.filter(({ alphas }) => alphas.length > 0);
  const shares = softmax(informed.map(({ logEvidence }) => logEvidence));
  const points = informed.flatMap(({ alphas }, at) =>
    alphas.map(({ value, weight }) => ({ value, weight: weight * shares[at] })),
  );
  return points.length > 0 ? weightedSpread(points) : null;
}

function warningsFor(rows: readonly EvidenceRow[], { sample, options }: Study): string[] {
  if (rows.some(isBound)) return boundWarnings(rows);
  const warnings = rows
    .filter(({ converged }) => !converged)
    .map(({ k, reasons }) => `K = ${k} did not converge. ${reasons.join(" ")}`);
  if (isTooRough(rows)) return warnings;
  if (sample.individuals === 0) {
    warnings.push(
      "No locus has more than one allele, so these data say nothing about K. Check how the file was read.",
    );
  } else if (rows.length > 1 && last(rows).probability > Math.max(PILED_UP, 1 / rows.length)) {
    warnings.push(
      `Much of the posterior lies at K = ${last(rows).k}, the largest value tried. Run again with larger values of K (--k).`,
    );
  }
  const findsOne = rows.length > 1 && rows[0].k === 1 && rows[0].probability > 0.5;
  if (findsOne && sample.individuals > 0 && !driftPriorOf(options)) {
    warnings.push(
      "Independent allele frequencies favour one population, but they miss subtle structure. Run again with correlated frequencies (--frequencies correlated).",
    );
  }
  return warnings;
}

/** The result from what is known so far. Warnings wait for the end, when they are final. */
export function assemble(
  genotypes: Genotypes,
  study: Study,
  estimates: readonly Estimate[],
  ancestries: readonly ModalAncestry[],
  isFinal: boolean,
): StructureResult {
  const evidence = evidenceRows(estimates, study);
  return {
    evidence,
    ancestry: alignAcrossK(ancestries).map((aligned) => ancestryOf(genotypes, study, aligned)),
    curves: estimates.flatMap(({ k, curve }) => (curve ? [{ k, points: curve }] : [])),
    alpha: study.alpha === "free" ? alphaOverK(estimates) : null,
    ...(isFinal && { summaries: summarise(genotypes) }),
    warnings: isFinal ? warningsFor(evidence, study) : [],
  };
}
