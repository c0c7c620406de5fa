import type { Table } from "../../report";
import type { AlphaSummary, Ancestry, EvidenceRow } from "../result";
import type { Site } from "./sites";
import { populationName } from "./wording";

const ESTIMATOR_NAMES: Record<EvidenceRow["estimator"], string> = {
  "closed-form": "Closed form",
  enumeration: "Enumeration",
  "thermodynamic-integration": "Thermodynamic integration",
  "replica-exchange": "Replica exchange",
  "variational-bound": "Variational bound",
};

export function evidenceTable(evidence: EvidenceRow[]): Table {
  return {
    id: "evidence",
    title: "Evidence for each K",
    caption: "Logarithms are natural. Standard errors are those of the computation.",
    key: true,
    columns: [
      { label: "K" },
      { label: "Log evidence", decimals: 2 },
      { label: "Standard error", decimals: 3 },
      { label: "Probability", decimals: 4 },
      { label: "Error of probability", decimals: 4 },
      { label: "Exactness" },
      { label: "Converged" },
    ],
    rows: evidence.map((row) => [
      row.k,
      row.logEvidence,
      row.standardError,
      row.probability,
      row.probabilityError,
      row.exactness,
      row.converged ? "yes" : "no",
    ]),
  };
}

export function computationTable(evidence: EvidenceRow[]): Table {
  const bounds = [
    {
      labels: ["Lower Riemann sum", "Upper Riemann sum"],
      note: "The Riemann sums bracket the integral; a wide gap calls for more rungs.",
      cells: (row: EvidenceRow) => row.riemannBounds ?? [null, null],
    },
    {
      labels: ["Lower bound"],
      note: "The log evidence certainly exceeds the lower bound, which comes from the groupings found.",
      cells: (row: EvidenceRow) => [row.lowerBound],
    },
  ].filter(({ cells }) => evidence.some((row) => cells(row)[0] !== null));
  return {
    id: "computation",
    title: "Work done for each K",
    caption: ["A sweep is one pass over all the data.", ...bounds.map(({ note }) => note)].join(
      " ",
    ),
    columns: [
      { label: "K" },
      { label: "Estimator" },
      { label: "Sweeps", decimals: 0 },
      ...bounds.flatMap(({ labels }) => labels.map((label) => ({ label, decimals: 2 }))),
    ],
    rows: evidence.map((row) => [
      row.k,
      ESTIMATOR_NAMES[row.estimator],
      row.sweeps,
      ...bounds.flatMap(({ cells }) => cells(row)),
    ]),
  };
}

const populationColumns = (k: number) =>
  Array.from({ length: k }, (_, column) => ({ label: populationName(column), decimals: 3 }));

export function individualTable({ k, individuals }: Ancestry): Table {
  const hasSites = individuals.some(({ population }) => population !== null);
  return {
    id: `q-individuals-k${k}`,
    title: `Q by individual, K = ${k}`,
    caption: "The heights in the bar plot, in the order of the file. Each row sums to 1.",
    columns: [
      { label: "Individual" },
      ...(hasSites ? [{ label: "Site" }] : []),
      ...populationColumns(k),
    ],
    rows: individuals.map(({ label, population, q }) => [
      label,
      ...(hasSites ? [population] : []),
      ...q,
    ]),
  };
}

export function siteTable({ k, individuals }: Ancestry, sites: Site[]): Table {
  const columns = populationColumns(k);
  return {
    id: `q-sites-k${k}`,
    title: `Q by sampling site, K = ${k}`,
    caption: "The mean over the individuals of each site.",
    columns: [{ label: "Site" }, { label: "Individuals" }, ...columns],
    rows: sites.map(({ name, members }) => [
      name,
      members.length,
      ...columns.map(
        (_, column) =>
          members.reduce((sum, member) => sum + individuals[member].q[column], 0) / members.length,
      ),
    ]),
  };
}

export function alphaTable({ mean, sd, lower, upper }: AlphaSummary): Table {
  // α may be very small, so its digits are counted from the first that is not zero.
  const decimals = Math.min(10, Math.max(3, 2 - Math.floor(Math.log10(mean))));
  return {
    id: "alpha",
    title: "Posterior of α",
    caption:
      "Averaged over the values of K above 1. Near 0, most individuals descend from one " +
      "population; above 1, most are mixed.",
    key: true,
    columns: ["Mean", "Standard deviation", "Lower 95% limit", "Upper 95% limit"].map((label) => ({
      label,
      decimals,
    })),
    rows: [[mean, sd, lower, upper]],
  };
}
