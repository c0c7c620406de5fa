import { InputError } from "../input-error";
import { flagOf, loadOptions, namedFiles, type AnyOptionSet, type Settings } from "../options";
import { goesWith, mainFirst, windowAmong } from "./companions";
import type { Dataset, DatasetKind, InputFile, Inspection } from "./dataset";
import { inspectGenotypes } from "./genotypes/inspect";
import { genotypeOptions } from "./genotypes/options";
import { isOnlyForGenotypes, readGenotypes } from "./genotypes/read";
import { inspectLabels } from "./labels/inspect";
import { labelOptions } from "./labels/options";
import { readLabels } from "./labels/read";
import { doubtOfKind, looksLikeLabels } from "./labels/recognise";
import { inspectMeasurements } from "./measurements/inspect";
import { measurementOptions } from "./measurements/options";
import { readMeasurements } from "./measurements/read";
import { looksLikeMeasurements } from "./measurements/recognise";
import { inspectPoints } from "./points/inspect";
import { pointOptions } from "./points/options";
import { readPoints } from "./points/read";
import { looksLikePoints } from "./points/recognise";
import { ReadingError } from "./reading-error";
import { inspectResults } from "./structure-results/inspect";
import { resultOptions } from "./structure-results/options";
import { readResults } from "./structure-results/read";
import { isResultText, looksLikeResults } from "./structure-results/recognise";

export { MAX_FILE_BYTES } from "./limits";

export const readingOptions: Record<DatasetKind, AnyOptionSet> = {
  genotypes: genotypeOptions,
  points: pointOptions,
  measurements: measurementOptions,
  labels: labelOptions,
  results: resultOptions,
};

/** Those of every kind, for a file whose kind is not known yet. */
export const allReadingOptions: AnyOptionSet = Object.assign({}, ...Object.values(readingOptions));

export interface ReadRequest<Kind extends DatasetKind> {
  kind?: Kind;
  reading: Settings;
}

/** An option that only one kind has settles it. */
async function detectKind(files: InputFile[], reading: Settings): Promise<DatasetKind> {
  const [file, ...companions] = files;
  const given = Object.keys(reading).filter((name) => reading[name].trim() !== "");
  const fitting = (Object.keys(readingOptions) as DatasetKind[]).filter((kind) =>
    given.every((name) => name in readingOptions[kind]),
  );
  if (fitting.length === 1) return fitting[0];
  for (const other of files) {
    if (!other.isFound && (await looksLikeResults(other))) return "results";
  }
  if (await isOnlyForGenotypes(file, companions)) return "genotypes";
  if (await looksLikePoints(file, reading.sheet)) return "points";
  if (await looksLikeMeasurements(file, reading.sheet)) return "measurements";
  if (fitting.includes("labels") && (await looksLikeLabels(file, reading.sheet))) return "labels";
  return fitting[0] ?? "genotypes";
}

async function readAs(kind: DatasetKind, files: InputFile[], reading: Settings): Promise<Dataset> {
  const [main, ...companions] = files;
  if (kind !== "results" && (await isResultText(main))) {
    throw new InputError({
      file: main.name,
      cause: `the file holds results of STRUCTURE, not ${kind}`,
      remedy: "Open it as results, with `demarc import`.",
    });
  }
  switch (kind) {
    case "results":
      return readResults(files, await loadOptions(resultOptions, reading, companions));
    case "genotypes":
      return readGenotypes(
        main,
        await loadOptions(genotypeOptions, reading, companions),
        companions,
      );
    case "points":
      return readPoints(main, await loadOptions(pointOptions, reading, companions), companions);
    case "labels":
      return readLabels(main, await loadOptions(labelOptions, reading, companions));
    case "measurements":
      return readMeasurements(main, await loadOptions(measurementOptions, reading, companions));
  }
}

/** The main file, then its companions. */
export const arrangeFiles = (files: readonly InputFile[], reading: Settings = {}) =>
  mainFirst(files, Object.values(namedFiles(allReadingOptions, reading)));

/** Reads a file by its content, with the companions that come before or after it. */
export async function readDataset<Kind extends DatasetKind>(
  unordered: InputFile[],
  request: ReadRequest<Kind>,
): Promise<Extract<Dataset, { kind: Kind }>> {
  if (unordered.length === 0) {
    throw new InputError({ cause: "no file was given", remedy: "Choose a data file." });
  }
  const files = await arrangeFiles(unordered, request.reading);
  const [main, ...companions] = files;
  const kind = request.kind ?? (await detectKind(files, request.reading));
  const window = kind === "points" && !request.reading.window?.trim() && (await windowAmong(files));
  const reading = { ...request.reading, ...(window && { window: window.name }) };
  const dataset = await readAs(kind, files, reading).catch((error: unknown) => {
    const isBare = error instanceof InputError && !(error instanceof ReadingError);
    throw isBare ? new ReadingError(error.fault, { kind }) : error;
  });

  const read = [main.name, ...Object.values(namedFiles(readingOptions[kind], reading))];
  const isUsed = ({ name }: InputFile) =>
    dataset.used?.includes(name) || (name !== main.name && goesWith(name, read));
  const flags = Object.keys(readingOptions[kind]).filter((name) => readingOptions[kind][name].file);
  const hint =
    flags.length > 0 ? ` To use it, name it with ${flags.map(flagOf).join(" or ")}.` : "";
  const unused = companions
    .filter((file) => !file.isFound && !isUsed(file))
    .map(({ name }) => `${name} was not used: the data were read from ${main.name}.${hint}`);
  // What may come from a file is in force as it was given.
  const given = Object.entries(reading).filter(
    ([name, text]) => flags.includes(name) && text.trim() !== "",
  );
  return {
    ...dataset,
    reading: { ...dataset.reading, ...Object.fromEntries(given) },
    used: companions.filter(isUsed).map(({ name }) => name),
    warnings: [
      ...dataset.warnings,
      ...(request.kind === undefined && dataset.kind === "labels" ? doubtOfKind(dataset) : []),
      ...(window
        ? [`${window.name} was taken for the window. To use another, give --window.`]
        : []),
      ...unused,
    ],
  } as Extract<Dataset, { kind: Kind }>;
}

export function inspectDataset(dataset: Dataset): Inspection {
  switch (dataset.kind) {
    case "genotypes":
      return inspectGenotypes(dataset);
    case "points":
      return inspectPoints(dataset);
    case "measurements":
      return inspectMeasurements(dataset);
    case "labels":
      return inspectLabels(dataset);
    case "results":
      return inspectResults(dataset);
  }
}
