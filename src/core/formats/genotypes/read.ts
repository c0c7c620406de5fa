import { InputError } from "../../input-error";
import { flagOf } from "../../options";
import { listed } from "../../wording";
import type { DatasetOf, InputFile } from "../dataset";
import type { TextFile } from "../text/lines";
import { openText, textReading } from "../text/open";
import { splitFilters, withFilters } from "./filters";
import { hasGenalexHeader, isGenalex } from "./genalex";
import type { GenotypeOptions } from "./options";
import { refuseOtherFormats, STRUCTURE_AFTER_ALL } from "./other-formats";
import { dataPathIn, readParameterFile, type ParameterFile } from "./parameters/file";
import { readWithParameters } from "./parameters/read";
import { plinkRole, readPlink } from "./plink/read";
import { looksLikePopulationMap, readPopulationMap, withPopulations } from "./population-map";
import { spellingWarnings, untypedWarnings } from "./summary";
import type { TextFormat } from "./text-format";
import { recogniseTextFormat } from "./text-formats";
import { isVcf, readVcf } from "./vcf/read";

type Read = DatasetOf<"genotypes">;

export async function readGenotypes(
  file: InputFile,
  options: GenotypeOptions,
  companions: readonly InputFile[] = [],
): Promise<Read> {
  const [filters, { populationMap, ...rest }] = splitFilters(options);
  const read = await readFile(file, { ...rest, populationMap: undefined }, companions);
  const mapped = populationMap
    ? withPopulations(read, populationMap)
    : await withGivenMap(read, companions);
  const dataset = withFilters(file.name, mapped, filters);
  const { data, warnings } = dataset;
  return {
    ...dataset,
    warnings: [...warnings, ...untypedWarnings(data), ...spellingWarnings(data)],
  };
}

/** Whether a file is of a format that holds nothing but genotypes, or belongs to such a file. */
export const isOnlyForGenotypes = async (file: InputFile, companions: readonly InputFile[]) =>
  (await isVcf(file)) ||
  (await plinkRole(file, companions)) !== undefined ||
  (await readParameterFile(file)) !== undefined;

async function readFile(
  file: InputFile,
  options: GenotypeOptions,
  companions: readonly InputFile[],
) {
  if (await isVcf(file)) return withUnused(await readVcf(file), "VCF", options, []);
  const role = await plinkRole(file, companions);
  if (role !== undefined) {
    const dataset = await readPlink(file, role, companions, options);
    return withUnused(dataset, "PLINK", options, Object.keys(dataset.reading));
  }
  await refuseLoneParameters(file);
  const others = await Promise.all(companions.map(readParameterFile));
  const parameters = [
    options.parameters,
    ...others.filter((other) => other?.name !== options.parameters?.name),
  ].filter((other) => other !== undefined);

  const text = await openSheet(file, options);
  const dataset = readByContent(text, options, parameters);
  return {
    ...dataset,
    reading: { ...dataset.reading, ...textReading(text) },
    ...(text.offers && { offers: text.offers }),
    warnings: [...text.warnings, ...dataset.warnings],
  };
}

async function refuseLoneParameters(file: InputFile): Promise<void> {
  const parameters = await readParameterFile(file);
  if (parameters === undefined) return;
  const path = dataPathIn(parameters);
  throw new InputError({
    file: file.name,
    cause: `this looks like a ${parameters.program} parameter file, but its data${path ? `, ${path},` : ""} are not with it`,
    remedy: "Open it together with the file that holds the genotypes.",
  });
}

/**
 * GenAlEx's sheets of results could pass for tables of alleles, so its own header goes first, even
 * above rows that do not fit it: their fault must be reported, and not another sheet read.
 */
async function openSheet(file: InputFile, options: GenotypeOptions): Promise<TextFile> {
  const readsAsGenotypes = (sheet: TextFile) =>
    readByContent(sheet, options, []).data.labels.length > 1;
  for (const holdsData of [isGenalex, hasGenalexHeader]) {
    let [sheets, isMet] = [0, false];
    try {
      return await openText(file, options, (sheet) => {
        const holds = holdsData(sheet);
        [sheets, isMet] = [sheets + 1, isMet || holds];
        return holds;
      });
    } catch (error) {
      if (isMet || sheets < 2) throw error;
    }
  }
  return openText(file, options, readsAsGenotypes);
}

function readByContent(
  text: TextFile,
  options: GenotypeOptions,
  parameters: ParameterFile[],
): Read {
  const layoutIsGiven = options.layout !== undefined || parameters.some(({ isFound }) => !isFound);
  const format = recogniseTextFormat(text);
  refuseOtherFormats(text, layoutIsGiven || format !== undefined);
  if (format === undefined) return readWithParameters(text, options, parameters);
  try {
    return readAs(format, text, options);
  } catch (error) {
    if (!(format.byShape && error instanceof InputError)) throw error;
    if (layoutIsGiven) return readWithParameters(text, options, parameters);
    throw new InputError({ ...error.fault, remedy: error.fault.remedy + STRUCTURE_AFTER_ALL });
  }
}

function readAs(format: TextFormat, text: TextFile, options: GenotypeOptions): Read {
  const { data, warnings, reading = {} } = format.read(text, options);
  const dataset: Read = { kind: "genotypes", format: format.id, data, reading, warnings };
  return withUnused(dataset, format.name, options, [
    "encoding",
    "sheet",
    ...(format.options ?? []),
  ]);
}

function withUnused(
  dataset: Read,
  format: string,
  options: GenotypeOptions,
  used: readonly string[],
): Read {
  const unused = Object.entries(options)
    .filter(([name, value]) => value !== undefined && !used.includes(name))
    .map(([name]) => flagOf(name));
  if (unused.length === 0) return dataset;
  const warning = `${listed(unused)} had no effect: ${format} files state their own layout and missing code.`;
  return { ...dataset, warnings: [...dataset.warnings, warning] };
}

/** A population map needs no flag if it is the only such table among the files given. */
async function withGivenMap(dataset: Read, companions: readonly InputFile[]): Promise<Read> {
  const maps: InputFile[] = [];
  for (const file of companions) {
    if (file.isFound || dataset.used?.includes(file.name) || (await readParameterFile(file)))
      continue;
    if (await looksLikePopulationMap(file)) maps.push(file);
  }
  return maps.length === 1 ? withPopulations(dataset, await readPopulationMap(maps[0])) : dataset;
}
