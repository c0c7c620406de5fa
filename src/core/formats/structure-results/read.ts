import { InputError } from "../../input-error";
import { counted, firstFew, grouped, listed } from "../../wording";
import { MAX_ARCHIVE_BYTES } from "../containers/limits";
import { isZip, unzip } from "../containers/zip";
import type { DatasetOf, InputFile } from "../dataset";
import { ReadingError } from "../reading-error";
import { openText } from "../text/open";
import { readResultFile, type ResultFile } from "./file";
import { describeModel, modelOf } from "./model";
import type { ResultOptions } from "./options";
import { isResultText } from "./recognise";
import { difference, namesOf, setsOf, withoutRepeats } from "./sets";

/** Aligning compares every pair of runs at a K. */
export const MAX_RESULT_FILES = 2000;
const MOST_NAMED_SETS = 5;

/** CLUMPAK's archives hold an archive per K, so two levels are opened. */
async function unpacked(files: readonly InputFile[]): Promise<InputFile[]> {
  let room = MAX_ARCHIVE_BYTES;
  async function open(file: InputFile, levels: number): Promise<InputFile[]> {
    if (levels === 0 || !isZip(file.bytes)) return [file];
    const members: InputFile[] = [];
    for (const { name, bytes } of await unzip(file)) {
      if ((room -= bytes.length) < 0) {
        throw new InputError({
          file: file.name,
          cause: `the archives unpack to more than the limit of ${MAX_ARCHIVE_BYTES / 2 ** 20} MB`,
          remedy: "Import fewer runs at once.",
        });
      }
      members.push(...(await open({ name: `${file.name}/${name}`, bytes }, levels - 1)));
    }
    return members;
  }
  const all: InputFile[] = [];
  for (const file of files) all.push(...(await open(file, 2)));
  return all;
}

async function readAll(given: readonly InputFile[], { encoding }: ResultOptions) {
  const [files, skipped]: [ResultFile[], string[]] = [[], []];
  const warnings = new Set<string>();
  for (const file of await unpacked(given)) {
    if (!(await isResultText(file))) {
      if (!file.isFound) skipped.push(file.name);
      continue;
    }
    const text = await openText(file, { encoding });
    for (const warning of text.warnings) warnings.add(warning);
    if (files.push(readResultFile(text)) > MAX_RESULT_FILES) {
      throw new InputError({
        cause: `there are more than the limit of ${grouped(MAX_RESULT_FILES)} runs`,
        remedy: "Import the runs of one data set and model at a time.",
      });
    }
  }
  if (files.length === 0) {
    throw new InputError({
      file: given[0].name,
      cause: "no results of STRUCTURE were found",
      remedy: 'Give the files that end in _f, with a line such as "3 populations assumed".',
    });
  }
  if (skipped.length > 0) {
    warnings.add(
      `Skipped ${counted(skipped.length, "file")} without results of STRUCTURE: ${firstFew(skipped)}.`,
    );
  }
  return { files, warnings: [...warnings] };
}

function doubtsAbout(set: readonly ResultFile[]): string[] {
  const distinct = (of: (file: ResultFile) => string) => [...new Set(set.map(of))];
  const inputs = distinct(({ parameters }) => parameters.DATAFILE?.split(/[\\/]/).at(-1) ?? "");
  const lengths = distinct(({ run }) => `${run.burnIn} + ${run.reps}`);
  const unscored = set.filter(({ run }) => run.lnProbability === null);
  return [
    set.length > 1 &&
      Object.keys(set[0].parameters).length === 0 &&
      "The files lack STRUCTURE's closing list of parameters, so their models and seeds could not be compared.",
    inputs.length > 1 &&
      `The runs name different input files (${firstFew(inputs)}). They were pooled, because their individuals and alleles agree.`,
    lengths.length > 1 &&
      `The runs differ in burn-in + length (${listed(lengths.slice(0, 3))}), which affects the spread that ΔK divides by.`,
    unscored.length > 0 &&
      `There is no Ln Prob of Data in ${counted(unscored.length, "run")} (${namesOf(unscored)}). Such runs count for ancestry, but not for ΔK.`,
  ].filter((warning) => warning !== false);
}

/** Every file is a run, or an archive of runs: none is the main one. */
export async function readResults(
  given: readonly InputFile[],
  options: ResultOptions,
): Promise<DatasetOf<"results">> {
  const { files, warnings } = await readAll(given, options);
  const sets = setsOf(files);
  const offers = {
    set: sets.map((set, at) => ({
      value: String(at + 1),
      label: `${counted(set.length, "run")} of ${counted(set[0].individualCount, "individual")}: ${describeModel(modelOf(set[0].parameters))}`,
      help: namesOf(set),
    })),
  };
  const number = options.set ?? 1;
  const chosen = sets[number - 1];
  if (chosen === undefined) {
    const cause = `there is no set ${number}: the runs form ${counted(sets.length, "set")}`;
    const remedy = `Give --set a number up to ${sets.length}.`;
    throw new ReadingError({ cause, remedy }, { kind: "results", offers });
  }
  const leftOut = sets.flatMap((set, at) =>
    set === chosen
      ? []
      : `Not pooled: ${counted(set.length, "run")} (${namesOf(set)}) with ${difference(chosen[0], set[0])}. To analyse them instead, give --set ${at + 1}.`,
  );
  if (leftOut.length > MOST_NAMED_SETS) {
    const more = counted(leftOut.length - MOST_NAMED_SETS, "further set");
    leftOut.splice(MOST_NAMED_SETS, Infinity, `Not pooled either: ${more} of runs.`);
  }
  const { kept, warnings: repeats } = withoutRepeats(chosen);
  const { individualCount, lociCount, individuals, parameters } = chosen[0];
  const runs = kept.map(({ run }) => run).sort((a, b) => a.k - b.k);
  return {
    kind: "results",
    format: "structure-results",
    data: { individualCount, lociCount, individuals, model: modelOf(parameters), runs },
    reading: { set: String(number), ...(options.encoding && { encoding: options.encoding }) },
    offers,
    used: given.flatMap(({ name, isFound }) => (isFound ? [] : name)),
    warnings: [...leftOut, ...repeats, ...doubtsAbout(kept), ...warnings],
  };
}
