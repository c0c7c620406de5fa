import { bestBy } from "../../../numerics/arrays";
import { counted } from "../../../wording";
import type { Report, Section } from "../../report";
import type { StructureOptions } from "../options";
import type { EvidenceRow } from "../result";
import { fittingAlpha, UNSETTLED } from "../variational";
import { valuesOfK } from "./wording";

// What is said when a variational fit gave ancestry, and only bounds on the evidence.

export const isBound = (row: EvidenceRow): boolean => row.estimator === "variational-bound";

const ksOf = (rows: readonly EvidenceRow[]) => valuesOfK(rows.map(({ k }) => k));

export function boundWarnings(evidence: readonly EvidenceRow[]): string[] {
  const unsettled = evidence.filter(({ reasons }) => reasons.includes(UNSETTLED));
  return [
    `For ${ksOf(evidence.filter(isBound))} the ancestry is approximate and the log evidence is only ` +
      "a lower bound. For the evidence itself, use the model without admixture, or fewer loci (--thin).",
    ...(unsettled.length > 0 ? [`${ksOf(unsettled)}: ${UNSETTLED}`] : []),
  ];
}

export function boundVerdict(evidence: EvidenceRow[]): Pick<Report, "headline" | "trust"> {
  const best = bestBy(evidence, ({ logEvidence }) => logEvidence);
  const hint = ` Its lower bound is highest for ${counted(best.k, "population")}, which is a hint and no more.`;
  return {
    headline: `Ancestry was approximated, but the evidence was not reached.${evidence.length > 1 ? hint : ""}`,
    trust: {
      exactness: "approximate",
      converged: false,
      text:
        "Ancestry comes from one variational fit for each K, which overstates the differences " +
        "between individuals where most are mixed. The bounds are looser at larger K, so they favour too few populations.",
    },
  };
}

export function boundSection(evidence: EvidenceRow[]): Section {
  const best = Math.max(...evidence.map(({ logEvidence }) => logEvidence));
  const table = {
    id: "evidence",
    title: "Lower bounds on the evidence",
    caption:
      "Logarithms are natural. A bound may lie thousands below the log evidence, so no probability of K is given.",
    key: true,
    columns: [
      { label: "K" },
      { label: "Log evidence is at least", decimals: 1 },
      { label: "Below the highest", decimals: 1 },
      { label: "Kind" },
    ],
    rows: evidence.map((row) => [
      row.k,
      row.logEvidence,
      best - row.logEvidence,
      isBound(row) ? "lower bound" : row.exactness,
    ]),
  };
  return { title: "Number of populations", figures: [], tables: [table] };
}

export const boundMethod = ({ alpha }: StructureOptions): string =>
  "not estimated but bounded from below, by mean-field variational Bayes. Ancestry is the " +
  `approximate posterior mean from one such fit for each K, with α held at ${fittingAlpha(alpha)}`;
