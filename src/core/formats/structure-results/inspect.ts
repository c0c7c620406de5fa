import { counted, grouped } from "../../wording";
import type { DatasetOf, Inspection } from "../dataset";
import { describeModel } from "./model";

const SHOWN_RUNS = 8;

export function inspectResults(dataset: DatasetOf<"results">): Inspection {
  const { kind, format, data, reading, offers, warnings } = dataset;
  const { individualCount: individuals, lociCount: loci, runs } = data;
  const byK = [...Map.groupBy(runs, ({ k }) => k)];
  const sites = new Set(data.individuals.flatMap(({ population }) => population ?? [])).size;
  const facts = {
    Format: "Results of STRUCTURE",
    Model: describeModel(data.model),
    "Runs at each K": [...Map.groupBy(byK, ([, same]) => same.length)]
      .map(([count, ks]) => `${count} at K = ${ks.map(([k]) => k).join(", ")}`)
      .join("; "),
    "Sampling sites": sites === 0 ? "not given" : grouped(sites),
  };
  return {
    summary: {
      kind,
      format,
      individuals,
      loci,
      runs: runs.length,
      k: byK.map(([k]) => k),
      sets: offers?.set.length,
      warnings,
    },
    reading,
    offers,
    preview: {
      headline: `${counted(runs.length, "run")} of STRUCTURE on ${counted(individuals, "individual")} at ${counted(loci, "locus", "loci")}`,
      facts: Object.entries(facts).map(([label, value]) => ({ label, value })),
      firstRows: {
        columns: ["File", "K", "Ln Prob of Data", "Burn-in", "Reps", "Seed"],
        rows: runs
          .slice(0, SHOWN_RUNS)
          .map(({ file, k, lnProbability, burnIn, reps, seed }) =>
            [file, k, lnProbability, burnIn, reps, seed].map((cell) => String(cell ?? "")),
          ),
      },
    },
  };
}
