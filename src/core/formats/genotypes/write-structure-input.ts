import { callIndex, type Genotypes } from "../../genetics/genotypes";
import { countGenotypes } from "./summary";

const MISSING_CODE = "-9";
/** STRUCTURE keeps whole numbers in 32 bits. */
const isCount = (text: string) => /^[1-9]\d{0,8}$/.test(text);
/** STRUCTURE splits at white space and knows no quotes. */
const oneWord = (name: string) => name.replace(/[\s",;]+|^#/g, "_") || "_";

/** Equal labels would hide where one individual's rows end, so then all get their position. */
const distinct = (labels: string[]) =>
  new Set(labels).size === labels.length ? labels : labels.map((label, at) => `${at + 1}_${label}`);

export interface StructureInput {
  text: string;
  /** A `mainparams` that describes it. */
  parameters: string;
  /** What had to be rewritten: its kind, its code here, and the original. */
  codes: [string, string, string][];
  warnings: string[];
}

function mainParameters(genotypes: Genotypes, name: string, ploidy: number): string {
  const values = {
    MAXPOPS: 2,
    BURNIN: 10_000,
    NUMREPS: 20_000,
    INFILE: name,
    OUTFILE: "result",
    NUMINDS: genotypes.labels.length,
    NUMLOCI: genotypes.loci.length,
    PLOIDY: ploidy,
    MISSING: MISSING_CODE,
    ONEROWPERIND: 0,
    LABEL: 1,
    POPDATA: 1,
    POPFLAG: 0,
    LOCDATA: 0,
    PHENOTYPE: 0,
    EXTRACOLS: 0,
    MARKERNAMES: 1,
    RECESSIVEALLELES: 0,
    MAPDISTANCES: 0,
  };
  return Object.entries(values)
    .map(([key, value]) => `#define ${key} ${value}\n`)
    .join("");
}

/**
 * Genotypes as the STRUCTURE program itself takes them: whole numbers for alleles and sites, names
 * of one word, and one ploidy. `writeStructure` keeps more, but only Demarc reads all of that.
 */
export function structureInput(genotypes: Genotypes, name: string): StructureInput {
  const { labels, populations, loci, calls } = genotypes;
  const { ploidy: ploidies } = countGenotypes(genotypes);
  const ploidy = Math.max(...ploidies);
  const codes: StructureInput["codes"] = [];
  const coded = (kind: string, code: string, original: string) => {
    if (code !== original) codes.push([kind, code, original]);
    return code;
  };
  const numbered = (kind: string, names: string[]) =>
    names.every(isCount) ? names : names.map((text, at) => coded(kind, String(at + 1), text));

  const sites = [...new Set(populations)];
  const siteCodes = new Map(numbered("Site", sites).map((code, at) => [sites[at], code]));
  const alleles = loci.map((locus) => numbered(`Allele of ${locus.name}`, locus.alleles));
  const ownLabels = distinct(labels.map(oneWord));
  const lines = [loci.map((locus) => coded("Locus", oneWord(locus.name), locus.name)).join("\t")];
  labels.forEach((label, individual) => {
    const leading = [
      coded("Individual", ownLabels[individual], label),
      // STRUCTURE's stock extraparams (LOCISPOP 1) refuse data without this column.
      populations ? siteCodes.get(populations[individual]) : "1",
    ];
    for (let copy = 0; copy < ploidy; copy++) {
      const cells = alleles.map((names, locus) => {
        const call = calls[callIndex(genotypes, individual, locus) + copy];
        return call < 0 ? MISSING_CODE : names[call];
      });
      lines.push(leading.concat(cells).join("\t"));
    }
  });
  const padded = `STRUCTURE takes one ploidy, so genotypes of fewer than ${ploidy} copies were padded as missing.`;
  return {
    text: `${lines.join("\n")}\n`,
    parameters: mainParameters(genotypes, name, ploidy),
    codes,
    warnings: ploidies.length > 1 ? [padded] : [],
  };
}
