import { filterGenotypes, type Dropped, type Filters } from "../../genetics/filters";
import { InputError } from "../../input-error";
import { flagOf, numberOption } from "../../options";
import { counted, firstFew } from "../../wording";
import type { DatasetOf } from "../dataset";

const SHARE = { min: 0, max: 1 };
const whenAbsent = "keep all";

export const filterOptions = {
  maxLocusMissing: numberOption(SHARE, {
    label: "Most missing per locus",
    help: "Drops each locus with a larger share of its gene copies missing, such as 0.2.",
    argument: "SHARE",
    whenAbsent,
  }),
  maxIndividualMissing: numberOption(SHARE, {
    label: "Most missing per individual",
    help: "Drops each individual with a larger share of its gene copies missing, such as 0.5.",
    argument: "SHARE",
    whenAbsent,
  }),
  minAlleleCount: numberOption(
    { min: 1, max: 1e6, integer: true },
    {
      label: "Least minor allele count",
      help: "Drops each locus with fewer copies of alleles other than its commonest; 2 drops singletons.",
      argument: "N",
      whenAbsent,
    },
  ),
  thin: numberOption(
    { min: 1, max: 1e6, integer: true },
    {
      label: "Keep one locus in",
      help: "Keeps every Nth locus in the file's order, which weakens linkage and shortens the run.",
      argument: "N",
      whenAbsent,
    },
  ),
};

/** The filters among some options, and the rest with every filter unset. */
export function splitFilters<Options extends Filters>(options: Options): [Filters, Options] {
  const names = Object.keys(filterOptions) as (keyof Filters)[];
  const given = names.filter((name) => options[name] !== undefined);
  return [
    Object.fromEntries(given.map((name) => [name, options[name]])),
    { ...options, ...Object.fromEntries(given.map((name) => [name, undefined])) },
  ];
}

function describe(filter: keyof Filters, filters: Filters, names: string[]): string {
  const what =
    filter === "maxIndividualMissing"
      ? counted(names.length, "individual")
      : counted(names.length, "locus", "loci");
  const which = names.length === 0 || filter === "thin" ? "" : ` (${firstFew(names)})`;
  return `${flagOf(filter)} ${filters[filter]} dropped ${what}${which}.`;
}

/** Applies the filters that were given, and says what each dropped. */
export function withFilters(
  file: string,
  dataset: DatasetOf<"genotypes">,
  filters: Filters,
): DatasetOf<"genotypes"> {
  if (Object.keys(filters).length === 0) return dataset;
  const { genotypes, dropped } = filterGenotypes(dataset.data, filters);
  const steps = Object.entries(dropped) as [keyof Dropped, string[]][];
  const account = steps.map(([filter, names]) => describe(filter, filters, names)).join(" ");
  const [individuals, loci] = [genotypes.labels.length, genotypes.loci.length];
  if (individuals === 0 || loci === 0) {
    throw new InputError({
      file,
      cause: `the filters leave no ${loci === 0 ? "locus" : "individual"}`,
      remedy: `${account} Loosen them.`,
    });
  }
  const settings = Object.entries(filters).map(([name, value]) => [name, String(value)]);
  const left = `${counted(individuals, "individual")} and ${counted(loci, "locus", "loci")}`;
  return {
    ...dataset,
    data: genotypes,
    reading: { ...dataset.reading, ...Object.fromEntries(settings) },
    dropped: Object.fromEntries(steps.map(([filter, names]) => [filter, names.length])),
    warnings: [...dataset.warnings, `Filters left ${left}. ${account}`],
  };
}
