import type { Bundle, Table } from "../../report";
import { leftOutLoci } from "../mismatches";
import type { Matching, Share, StockResult } from "../result";

export const largestFirst = (shares: readonly Share[]): Share[] =>
  shares.toSorted((a, b) => b.mean - a.mean);

export function shareTable({ shares, individuals }: StockResult): Table {
  const byOrigin = Map.groupBy(individuals, ({ origin }) => origin);
  return {
    id: "shares",
    title: "Shares",
    caption:
      "Shares of the stock that the sample was taken from, with central 95% intervals. " +
      "“Likeliest for” counts individuals by their likeliest origin, and is no estimate of the share.",
    key: true,
    columns: [
      { label: "Baseline" },
      ...["Share", "SD", "Lower", "Upper"].map((label) => ({ label, decimals: 3 })),
      ...["Effective draws", "Likeliest for", "Baseline size"].map((label) => ({
        label,
        decimals: 0,
      })),
    ],
    rows: largestFirst(shares).map(({ population, mean, sd, lower, upper, ess, baselineSize }) => {
      const assigned = byOrigin.get(population)?.length ?? 0;
      return [population, mean, sd, lower, upper, ess, assigned, baselineSize];
    }),
  };
}

export function originTable({ shares, individuals }: StockResult): Table {
  return {
    id: "likely-origins",
    title: "Likely origins",
    caption: "These allow for the estimated shares, so a common source wins a close call.",
    columns: [
      { label: "Individual" },
      { label: "Likeliest origin" },
      { label: "Probability", decimals: 3 },
      { label: "Next likeliest" },
      { label: "Its probability", decimals: 3 },
    ],
    rows: individuals.map(({ label, probabilities }) => {
      const ranked = [...shares.keys()].sort((a, b) => probabilities[b] - probabilities[a]);
      return [
        label,
        ...ranked.slice(0, 2).flatMap((k) => [shares[k].population, probabilities[k]]),
      ];
    }),
  };
}

export const originsBundle = ({ shares, individuals }: StockResult): Bundle => ({
  id: "origins",
  title: "Every probability of origin",
  files() {
    const labels = ["Individual", ...shares.map(({ population }) => population)];
    const rows = individuals.map(({ label, probabilities }) => [label, ...probabilities]);
    return [{ name: "origins.csv", table: { columns: labels.map((label) => ({ label })), rows } }];
  },
});

export function mismatchTables(matching: Matching): Table[] {
  const tables: Table[] = [
    {
      id: "loci-left-out",
      title: "Loci left out",
      caption: "Loci are matched by name.",
      columns: [{ label: "Locus" }, { label: "Reason" }],
      rows: leftOutLoci(matching).flatMap(({ reason, loci }) => loci.map((name) => [name, reason])),
    },
    {
      id: "new-alleles",
      title: "Alleles that no baseline has",
      caption: "A few are expected. Many suggest different scoring, or a source that is missing.",
      columns: [
        { label: "Locus" },
        { label: "Alleles" },
        { label: "Gene copies", decimals: 0 },
        { label: "Share of the sample's copies", decimals: 3 },
      ],
      rows: matching.newAlleles.map((at) => [at.locus, at.alleles.join(", "), at.copies, at.share]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
