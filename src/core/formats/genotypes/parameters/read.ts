import { InputError } from "../../../input-error";
import { asFlags, parseOptions } from "../../../options";
import { counted, grouped, listed } from "../../../wording";
import type { DatasetOf } from "../../dataset";
import type { TextFile } from "../../text/lines";
import { genotypeOptions, type GenotypeOptions } from "../options";
import { readStructure } from "../structure/read";
import { countGenotypes } from "../summary";
import { dataPathIn, lastPartOf, type Meaning, type ParameterFile } from "./file";
import { meaningOf } from "./meaning";

type Read = DatasetOf<"genotypes">;

const namesOf = (files: readonly ParameterFile[]) => listed(files.map(({ name }) => name));

const describesData = ({ program, parameters }: ParameterFile) =>
  program === "MavericK" || (parameters.has("NUMINDS") && parameters.has("NUMLOCI"));

function attempt<Value>(action: () => Value): Value | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/**
 * A STRUCTURE or MavericK table, laid out as its parameter files say. One that was given must fit.
 * One that was found beside the data is ignored if it does not.
 */
export function readWithParameters(
  text: TextFile,
  options: GenotypeOptions,
  files: readonly ParameterFile[],
): Read {
  const given = files.filter(({ isFound }) => !isFound);
  if (
    given.some(({ program }) => program !== given[0].program) ||
    given.filter(describesData).length > 1
  ) {
    throw new InputError({
      file: text.name,
      cause: `${namesOf(given)} are parameters of different runs`,
      remedy: "Give those of one run.",
    });
  }
  const found = files.filter(
    ({ isFound, program }) => isFound && program === (given.at(0)?.program ?? program),
  );
  const extrasOf = ({ program }: ParameterFile) =>
    found.filter((file) => file.program === program && !describesData(file));

  const ignored: string[] = [];
  const finish = (dataset: Read) => ({ ...dataset, warnings: [...dataset.warnings, ...ignored] });
  for (const main of given.some(describesData) ? [] : found.filter(describesData)) {
    const set = [...given, main, ...extrasOf(main)];
    const dataset = attempt(() => readFitting(text, options, set, main));
    if (!(dataset instanceof InputError)) return finish(dataset);
    const { file, line, cause } = dataset.fault;
    const place = line === undefined ? "" : ` (${file}, line ${line})`;
    ignored.push(`${main.name}, found beside the data, was ignored: ${cause}${place}.`);
  }
  if (given.length === 0) return finish(readStructure(text, options));
  const main = given.find(describesData) ?? given[0];
  return finish(readFitting(text, options, [...given, ...extrasOf(main)], main));
}

function readFitting(
  text: TextFile,
  options: GenotypeOptions,
  files: readonly ParameterFile[],
  main: ParameterFile,
): Read {
  const meaning = meaningOf(files);
  const misfit = (cause: string) =>
    new InputError({
      file: main.name,
      cause,
      remedy: "Correct the parameter file, or leave it out.",
    });
  const declared = attempt(() => parseOptions(genotypeOptions, meaning.reading));
  if (declared instanceof InputError) throw misfit(declared.fault.cause);
  const typed = Object.entries(options).filter(([, value]) => value !== undefined);
  const dataset = attempt(() => readStructure(text, { ...declared, ...Object.fromEntries(typed) }));
  const detect = () => attempt(() => readStructure(text, options));

  // Where the declared layout fails, the detected one still gives counts to compare.
  const counts = dataset instanceof InputError ? detect() : dataset;
  const difference =
    counts instanceof InputError ? undefined : countsDiffer(meaning, counts, text.name);
  if (difference !== undefined) throw misfit(difference);
  if (dataset instanceof InputError) {
    const { cause, remedy } = dataset.fault;
    throw new InputError({
      ...dataset.fault,
      cause: `in the layout of ${main.name}, ${cause}`,
      remedy: `${remedy} Or correct ${main.name}, or leave it out.`,
    });
  }
  // MavericK declares no counts, so parameters that do not name the data may only settle doubts.
  if (main.isFound && main.program === "MavericK") {
    const path = dataPathIn(main);
    if (path !== undefined && lastPartOf(path) !== text.name) throw misfit(`it belongs to ${path}`);
    const detected = detect();
    const isSure = !(detected instanceof InputError) && detected.warnings.length === 0;
    if (path === undefined && isSure && inWords(detected) !== inWords(dataset)) {
      throw misfit(`it gives ${inWords(dataset)}, but ${text.name} has ${inWords(detected)}`);
    }
  }

  const given = files.filter(({ isFound }) => !isFound);
  const suggested = given.length > 0 ? meaningOf(given).model : {};
  return {
    ...dataset,
    used: files.map(({ name }) => name),
    ...(Object.keys(suggested).length > 0 && { suggested }),
    warnings: [...dataset.warnings, ...warningsOf(files, main, meaning, Object.keys(suggested))],
  };
}

function countsDiffer(meaning: Meaning, { data }: Read, file: string): string | undefined {
  const wrong = [
    { declared: meaning.individuals, actual: data.labels.length, one: "individual" },
    { declared: meaning.loci, actual: data.loci.length, one: "locus", many: "loci" },
  ].filter(({ declared, actual }) => declared !== undefined && declared !== actual);
  if (wrong.length === 0) return undefined;
  const declared = listed(wrong.map(({ declared = 0, one, many }) => counted(declared, one, many)));
  return `it declares ${declared}, but ${file} has ${listed(wrong.map(({ actual }) => grouped(actual)))}`;
}

const inWords = ({ data }: Read) =>
  listed([
    counted(data.labels.length, "individual"),
    counted(data.loci.length, "locus", "loci"),
    counted(countGenotypes(data).missingCopies, "missing copy", "missing copies"),
  ]);

function warningsOf(
  files: readonly ParameterFile[],
  main: ParameterFile,
  { model, unhonoured }: Meaning,
  suggested: readonly string[],
): string[] {
  const warnings: string[] = [];
  if (main.isFound) warnings.push(`The layout was taken from ${main.name}, found beside the data.`);
  const untaken = Object.entries(model).filter(([name]) => !suggested.includes(name));
  if (untaken.length > 0) {
    warnings.push(
      `The model in ${namesOf(files.filter(({ isFound }) => isFound))} was not applied, since it was only found nearby. ` +
        `It would mean ${asFlags(Object.fromEntries(untaken))}: give those flags, or name the file after the data.`,
    );
  }
  if (unhonoured.length > 0) {
    warnings.push(
      `The parameters switch on ${listed(unhonoured)}, which Demarc does not have. Its results will differ from STRUCTURE's. Allow for that when you compare them.`,
    );
  }
  const [[name, first]] = main.parameters;
  if (
    main.program === "MavericK" &&
    first.line === 1 &&
    /_ON$|^(PLOIDY|MISSINGDATA|ALPHA)$/.test(name)
  ) {
    warnings.push(`Line 1 of ${main.name} was used, although MavericK itself skips it.`);
  }
  return warnings;
}
