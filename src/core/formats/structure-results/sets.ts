import { counted, firstFew, listed } from "../../wording";
import type { ResultFile } from "./file";
import { modelOf } from "./model";

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);

/** Why two runs may not be pooled, as a phrase about `other`. Null if they may. */
export function difference(own: ResultFile, other: ResultFile): string | null {
  if (own.individualCount !== other.individualCount || own.lociCount !== other.lociCount) {
    return `other data: ${counted(other.individualCount, "individual")} at ${counted(other.lociCount, "locus", "loci")}`;
  }
  const [ownModel, model] = [modelOf(own.parameters), modelOf(other.parameters)];
  if (differ(ownModel, model)) {
    if (Object.keys(model).length === 0) return "a model that is not stated";
    const names = Object.keys({ ...ownModel, ...model }).filter(
      (name) => model[name] !== ownModel[name],
    );
    // A parameter that only one model has follows from a switch that both have.
    const switches = names.filter((name) => name in model && name in ownModel);
    const changed = (switches.length > 0 ? switches : names).map((name) =>
      name in model ? `${name}=${model[name]}` : `no ${name}`,
    );
    return `another model: ${listed(changed.slice(0, 3))}`;
  }
  if (differ(own.individuals, other.individuals)) {
    return "other data: the individuals' labels, sites, flags or missing data differ";
  }
  return own.loci === other.loci ? null : "other data: the alleles at the loci differ";
}

/** Runs that may be pooled: the largest set first, and of equals the one given first. */
export function setsOf(files: readonly ResultFile[]): ResultFile[][] {
  const sets = new Map<string, ResultFile[]>();
  for (const file of files) {
    const { individualCount, lociCount, individuals, loci, parameters } = file;
    const key = JSON.stringify([
      individualCount,
      lociCount,
      modelOf(parameters),
      individuals,
      loci,
    ]);
    if (!sets.has(key)) sets.set(key, []);
    sets.get(key)!.push(file);
  }
  return [...sets.values()].sort((a, b) => b.length - a.length);
}

export const namesOf = (files: readonly ResultFile[]): string =>
  firstFew(files.map(({ run }) => run.file));

/** Copies of one run would shrink the spread that ΔK divides by, so they count once. */
export function withoutRepeats(set: readonly ResultFile[]) {
  const seeded = set.filter(({ run }) => run.seed !== null);
  const sharing = [...Map.groupBy(seeded, ({ run }) => `${run.k} ${run.seed}`).values()].filter(
    (same) => same.length > 1,
  );
  if (sharing.length === 0) return { kept: set, warnings: [] };

  const outcome = ({ run: { file: _file, ...run } }: ResultFile) => JSON.stringify(run);
  const copies = new Set(
    [...Map.groupBy(sharing.flat(), outcome).values()].flatMap((equal) => equal.slice(1)),
  );
  const [first] = sharing;
  const warning = [
    `${first.length} runs at K = ${first[0].run.k} share the seed ${first[0].run.seed} (${namesOf(first)}), so they are not independent.`,
    sharing.length > 1 &&
      `The same holds for ${counted(sharing.length - 1, "more group")} of runs.`,
    copies.size > 0 && `Left out: ${counted(copies.size, "identical copy", "identical copies")}.`,
    "Give each run its own seed, with RANDOMIZE=0 and -D.",
  ];
  return {
    kept: set.filter((file) => !copies.has(file)),
    warnings: [warning.filter(Boolean).join(" ")],
  };
}
