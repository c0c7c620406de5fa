import type { Genotypes } from "../../genetics/genotypes";
import { matchLoci, populationsOf } from "../../genetics/stock/match";
import { InputError } from "../../input-error";
import { counted, firstFew, grouped, quoted } from "../../wording";
import type { StockOptions } from "./options";

const MOST_BASELINES = 500;
/** Individuals times baselines. */
const MOST_LIKELIHOODS = 2_000_000;
/** The baseline's alleles times its populations. */
const MOST_FREQUENCIES = 20_000_000;

/** Readers give these names to the loci of a file that has none. */
export const lacksLocusNames = ({ loci }: Genotypes): boolean =>
  loci.every(({ name }) => /^Locus \d+$/.test(name));

const namesOf = ({ loci }: Genotypes) => firstFew(loci.slice(0, 4).map(({ name }) => name));

function checkBaselines(sample: Genotypes, { name: file, data }: StockOptions["baseline"]): void {
  const { names } = populationsOf(data);
  if (names.length < 2) {
    throw new InputError({
      file,
      cause:
        names.length === 0
          ? "the baseline does not say which population each individual is from"
          : `the baseline has only one population, ${quoted(names[0])}, so there are no shares to estimate`,
      remedy:
        "Give at least two source populations, in the file or with --baseline-population-map. The mixed sample comes first, and the baseline after --baseline.",
    });
  }
  const alleles = data.loci.reduce((total, locus) => total + locus.alleles.length, 0);
  const most = Math.min(
    MOST_BASELINES,
    Math.floor(MOST_LIKELIHOODS / sample.labels.length),
    Math.floor(MOST_FREQUENCIES / alleles),
  );
  if (names.length <= most) return;
  throw new InputError({
    file,
    cause: `the baseline has ${counted(names.length, "population")}, and the limit for these individuals and loci is ${grouped(most)}`,
    remedy: "Pool similar populations with --baseline-population-map, or use --baseline-thin.",
  });
}

function checkLoci(sample: Genotypes, { name, data }: StockOptions["baseline"]): void {
  if (lacksLocusNames(sample) && lacksLocusNames(data) && sample.loci.length !== data.loci.length) {
    throw new InputError({
      cause: `the file has ${counted(sample.loci.length, "locus", "loci")} and ${name} has ${grouped(data.loci.length)}, and neither names them`,
      remedy: "Add a row of locus names to both files, so that the loci can be matched.",
    });
  }
  const { shared, withoutCommonAllele, repeated } = matchLoci(sample, data);
  if (shared.length > 0) return;
  if (withoutCommonAllele.length > 0) {
    const [locus] = withoutCommonAllele;
    const [ours, theirs] = [sample, data].map(({ loci }) => {
      const found = loci.find((other) => other.name.toLowerCase() === locus.toLowerCase());
      return firstFew(found?.alleles ?? []) || "none";
    });
    throw new InputError({
      cause: `no locus has an allele in common with ${name}: at ${quoted(locus)} this file has ${ours}, and the baseline ${theirs}`,
      remedy: "Code the alleles alike in both files, for example both as fragment lengths.",
    });
  }
  throw new InputError({
    cause:
      repeated.length > 0
        ? `the only locus names shared with ${name} stand for several loci: ${firstFew(repeated)}`
        : `no locus is shared with ${name}: this file has ${namesOf(sample)}, and the baseline ${namesOf(data)}`,
    remedy: "Loci are matched by name, so give each the same name of its own in both files.",
  });
}

export function checkStock(sample: Genotypes, { baseline, method, alpha }: StockOptions): void {
  checkBaselines(sample, baseline);
  checkLoci(sample, baseline);
  if (method === "rejection" && !Number.isInteger(alpha)) {
    throw new InputError({
      cause: `--method rejection needs a whole α, not ${alpha}`,
      remedy: "Give --alpha 1, or leave --method out.",
    });
  }
}
