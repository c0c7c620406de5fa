import type { EvidenceRow } from "../result";
import { counted, listed, percent } from "../../../wording";
import { isTooRough, ranked } from "../../ranking";
import { valuesOfK } from "./wording";

function logEvidenceOf({ k, logEvidence, standardError }: EvidenceRow): string {
  const error = standardError > 0 ? ` ± ${Number(standardError.toPrecision(2))}` : "";
  return `The log evidence for K = ${k} is ${logEvidence.toFixed(2).replace("-", "−")}${error}.`;
}

function posteriorOf(asked: number[], evidence: EvidenceRow[]): string {
  const { best, isDecisive, rivals, rest, restProbability } = ranked(evidence);
  if (isTooRough(evidence)) {
    return `The estimates are too rough to choose K. So far they lean towards ${counted(best.k, "population")}.`;
  }

  const answer = `${counted(best.k, "population")} (posterior probability ${percent(best.probability)})`;
  const sentences = [
    isDecisive
      ? `The data point to ${answer}.`
      : `The data do not settle K, but lean towards ${answer}.`,
  ];
  if (rivals.length > 0) {
    sentences.push(
      `${listed(rivals.map((row) => `K = ${row.k} has ${percent(row.probability)}`))}.`,
    );
  }
  if (rest.length > 0) {
    const subject = rest.length === 1 ? `K = ${rest[0].k} has` : "The other values tried share";
    sentences.push(`${subject} ${percent(restProbability)}.`);
  }
  const largest = Math.max(...asked);
  if (best.k === largest) sentences.push(`Values above ${largest} may fit better still.`);
  return sentences.join(" ");
}

/** The whole posterior of K in words. `asked` may hold values that have no estimate yet. */
export function headline(asked: number[], evidence: EvidenceRow[]): string {
  if (evidence.length === 0) return "No value of K has an estimate yet.";
  const pending = asked.filter((k) => !evidence.some((row) => row.k === k));
  const unsettled = evidence.filter(({ converged }) => !converged).map(({ k }) => k);
  const answer = [
    evidence.length === 1 ? logEvidenceOf(evidence[0]) : posteriorOf(asked, evidence),
    ...(unsettled.length > 0 ? [`The run has not converged at ${valuesOfK(unsettled)}.`] : []),
  ].join(" ");
  if (pending.length > 0) return `${answer} There is no estimate yet for ${valuesOfK(pending)}.`;
  return asked.length === 1 ? `${answer} Run several values of K to compare them.` : answer;
}
