import { ABSENT, callIndex, MISSING, type Genotypes } from "../../genetics/genotypes";
import type { DatasetOf, Inspection, Preview } from "../dataset";
import { asFlags } from "../../options";
import { counted, grouped, listed } from "../../wording";
import { countGenotypes } from "./summary";
import { TEXT_FORMATS } from "./text-formats";

const SHOWN_INDIVIDUALS = 8;
const SHOWN_LOCI = 10;
const FORMAT_NAMES: Record<string, string> = {
  structure: "STRUCTURE",
  maverick: "MavericK",
  vcf: "VCF",
  "plink-bed": "PLINK bed, bim and fam",
  "plink-ped": "PLINK ped and map",
  ...Object.fromEntries(TEXT_FORMATS.map(({ id, name }) => [id, name])),
};
const PLOIDY_NAMES: Record<number, string> = {
  1: "haploid",
  2: "diploid",
  3: "triploid",
  4: "tetraploid",
  6: "hexaploid",
  8: "octoploid",
};

export function inspectGenotypes(dataset: DatasetOf<"genotypes">): Inspection {
  const { kind, format, data, reading, offers, used = [], suggested, warnings } = dataset;
  const { ploidy, copies, missingCopies } = countGenotypes(data);
  const individuals = data.labels.length;
  const loci = data.loci.length;
  const alleles = data.loci.reduce((sum, locus) => sum + locus.alleles.length, 0);
  const populations = data.populations && new Set(data.populations).size;

  const sites = populations === null ? "" : `, from ${counted(populations, "sampling site")}`;
  const missingPercent = ((100 * missingCopies) / copies).toFixed(1);
  const facts = {
    Format: FORMAT_NAMES[format] ?? format,
    Individuals: grouped(individuals),
    Loci: grouped(loci),
    Ploidy: ploidy.map((value) => PLOIDY_NAMES[value] ?? `${value} copies`).join(", "),
    Alleles: `${grouped(alleles)} (${(alleles / loci).toFixed(1)} per locus)`,
    "Missing gene copies":
      missingCopies === 0 ? "none" : `${grouped(missingCopies)} (${missingPercent}%)`,
    "Sampling sites": populations === null ? "not given" : grouped(populations),
    ...(used.length > 0 && { "Read with": listed(used) }),
    ...(suggested && { "Model in the parameters": asFlags(suggested) }),
  };
  return {
    summary: {
      kind,
      format,
      individuals,
      loci,
      ploidy,
      alleles,
      missingCopies,
      populations,
      ...(dataset.dropped && { dropped: dataset.dropped }),
      warnings,
    },
    reading,
    ...(offers && { offers }),
    ...(suggested && { suggested }),
    preview: {
      headline: `${counted(individuals, "individual")} typed at ${counted(loci, "locus", "loci")}${sites}`,
      facts: Object.entries(facts).map(([label, value]) => ({ label, value })),
      firstRows: firstRows(data),
    },
  };
}

function firstRows(genotypes: Genotypes): Preview["firstRows"] {
  const { labels, populations, slots, calls } = genotypes;
  const loci = genotypes.loci.slice(0, SHOWN_LOCI);
  return {
    columns: [
      "Individual",
      ...(populations ? ["Sampling site"] : []),
      ...loci.map(({ name }) => name),
    ],
    rows: labels.slice(0, SHOWN_INDIVIDUALS).map((label, individual) => [
      label,
      ...(populations ? [populations[individual]] : []),
      ...loci.map(({ alleles }, locus) => {
        const start = callIndex(genotypes, individual, locus);
        return [...calls.subarray(start, start + slots)]
          .filter((call) => call !== ABSENT)
          .map((call) => (call === MISSING ? "?" : alleles[call]))
          .join("/");
      }),
    ]),
  };
}
