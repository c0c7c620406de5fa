import { alignAcrossK, ancestryByMode } from "../../genetics/ancestry";
import { evanno, type Evanno } from "../../genetics/comparison/evanno";
import { puechmaille } from "../../genetics/comparison/puechmaille";
import type { StructureRun, StructureRuns } from "../../genetics/structure-runs";
import { counted } from "../../wording";
import type { Run, Task } from "../analysis";
import { labelledAncestry } from "../structure/labelled-ancestry";
import { valuesOfK } from "../structure/report/wording";
import type { ImportOptions } from "./options";
import type { ImportResult } from "./result";

export const ksOf = ({ runs }: StructureRuns): number[] => [...new Set(runs.map(({ k }) => k))];

export const withQ = ({ individuals }: StructureRuns) =>
  individuals.filter(({ isAssumed }) => !isAssumed);

export const usesPopInfo = ({ model, individuals }: StructureRuns): boolean =>
  model.USEPOPINFO === "1" || individuals.some(({ isAssumed }) => isAssumed);

/** The likeliest comes first, so that the others are aligned to it and its mode wins a tie. */
export function runsWithQ({ runs }: StructureRuns, k: number): StructureRun[] {
  const score = (run: StructureRun) => run.lnProbability ?? -Number.MAX_VALUE;
  return runs.filter((run) => run.k === k && run.q !== null).sort((a, b) => score(b) - score(a));
}

const matricesAt = (data: StructureRuns, k: number) => runsWithQ(data, k).map(({ q }) => q!);

export const alignTask: Task<StructureRuns, { k: number }, ReturnType<typeof ancestryByMode>> = {
  name: "align",
  run: (data, { k }) => ancestryByMode(matricesAt(data, k)),
};

function popInfoWarning(data: StructureRuns): string {
  const unknown = withQ(data).length;
  const assumed = counted(data.individuals.length - unknown, "individual");
  return (
    `These runs used USEPOPINFO, which takes the populations of ${assumed} as known and looks for migrants. ` +
    "Their rows are probabilities of origin and not Q, so they are tabled and not plotted. " +
    (unknown > 0 ? `The plots show the other ${counted(unknown, "individual")}. ` : "") +
    "To choose K, run STRUCTURE with USEPOPINFO=0."
  );
}

function warningsFor(data: StructureRuns, { rows, gaps }: Evanno): string[] {
  const ks = rows.map(({ k }) => k);
  const inner = rows.filter(({ k }) => ks.includes(k - 1) && ks.includes(k + 1));
  const where = (has: (sd: number | null) => boolean) =>
    inner.filter(({ sd }) => has(sd)).map(({ k }) => k);
  const [single, equal] = [where((sd) => sd === null), where((sd) => sd === 0)];
  return [
    usesPopInfo(data) && popInfoWarning(data),
    gaps.length > 0 &&
      `There is no run with a Ln Prob of Data at ${valuesOfK(gaps)}, so ΔK is undefined there and on either side. The rest is computed. Run STRUCTURE there to close the gap.`,
    inner.length === 0 &&
      !usesPopInfo(data) &&
      "ΔK needs runs at three consecutive values of K. Import more runs to get it.",
    single.length > 0 &&
      `ΔK is undefined at ${valuesOfK(single)}: one run has no spread to divide by. Add runs with other seeds.`,
    equal.length > 0 &&
      `ΔK is undefined at ${valuesOfK(equal)}: all runs gave the same Ln Prob of Data. Add runs with other seeds.`,
  ].filter((warning) => warning !== false);
}

export async function conductImport(
  run: Run<StructureRuns, ImportOptions, ImportResult>,
): Promise<ImportResult> {
  const { data, options } = run;
  const individuals = withQ(data);
  const ks = individuals.length > 0 ? ksOf(data) : [];
  run.progress({ fraction: 0, message: "Aligning the runs" });
  const byK = await Promise.all(ks.map((k) => run.perform(alignTask, `k${k}/align`, { k })));

  const modeOf = new Map<StructureRun, number>();
  for (const { groups: k, modes } of byK) {
    const runs = runsWithQ(data, k);
    modes.members.forEach((members, rank) => {
      for (const member of members) modeOf.set(runs[member], rank + 1);
    });
  }
  const deltaK = evanno(
    data.runs.map(({ k, lnProbability }) => ({
      k,
      values: lnProbability === null ? [] : [lnProbability],
    })),
  );
  return {
    exactness: "approximate",
    individuals: data.individualCount,
    loci: data.lociCount,
    model: data.model,
    runs: data.runs.map((imported) => {
      const { q: _q, homeProbabilities: _homeProbabilities, ...rest } = imported;
      return { ...rest, mode: modeOf.get(imported) ?? null };
    }),
    evanno: deltaK,
    puechmaille: usesPopInfo(data)
      ? null
      : puechmaille(
          ks.map((k) => ({ k, runs: matricesAt(data, k) })),
          individuals.map(({ population }) => population),
          options.membershipThreshold,
        ),
    ancestry: alignAcrossK(byK).map((aligned) => labelledAncestry(aligned, individuals)),
    warnings: warningsFor(data, deltaK),
  };
}
