import { InputError } from "../../input-error";
import { counted, firstFew, quoted } from "../../wording";
import type { DatasetOf, InputFile } from "../dataset";
import { share } from "../tally";
import { plainCharacters } from "../text/characters";
import { isFraction } from "../text/decimals";
import { detectSeparator, sampleLines, splitFields } from "../text/fields";
import type { TextFile } from "../text/lines";
import { openText, readOpening } from "../text/open";
import { isNotAvailable } from "../text/values";
import { roleOf } from "./structure/headings";

export const UNKNOWN_POPULATION = "unknown";

export interface PopulationMap {
  name: string;
  rows: { line: number; cells: string[] }[];
  warnings: string[];
}

function mapOf({ name, lines, warnings }: TextFile): PopulationMap {
  const kept = lines.filter(({ text }) => !/^\s*#/.test(text));
  if (kept.length === 0) return { name, rows: [], warnings };
  const sample = sampleLines(kept);
  const hasTabs = sample.every((text) => /\S\s*\t\s*\S/.test(text));
  const separator = hasTabs ? "tab" : detectSeparator(sample).separator;
  const rows = kept.map(({ number, text }) => ({
    line: number,
    cells: splitFields(text, separator, { keepsCellsWhole: true }).filter(Boolean),
  }));
  return { name, rows, warnings };
}

export const readPopulationMap = async (file: InputFile): Promise<PopulationMap> =>
  mapOf(await openText(file, {}));

/** Rows of two or three cells, with no measurements among them. */
export async function looksLikePopulationMap(file: InputFile): Promise<boolean> {
  const text = await readOpening(file).catch(() => undefined);
  const rows = text ? mapOf(text).rows : [];
  const fits = (cells: string[]) => [2, 3].includes(cells.length) && !isFraction(cells[1]);
  return share(rows, ({ cells }) => fits(cells)) > 0.6;
}

/** Joins by name. The map replaces any populations that the data have. */
export function withPopulations(
  dataset: DatasetOf<"genotypes">,
  map: PopulationMap,
): DatasetOf<"genotypes"> {
  const labels = dataset.data.labels.map(plainCharacters);
  const known = new Set(labels);
  const matches = (column: number) =>
    new Set(map.rows.flatMap(({ cells }) => (known.has(cells[column]) ? cells[column] : []))).size;
  // PLINK's cluster files put the family first.
  const column = map.rows.at(-1)?.cells.length === 3 && matches(1) > matches(0) ? 1 : 0;
  if (matches(column) === 0) {
    throw new InputError({
      file: map.name,
      cause: `no name in the population map (${firstFew(map.rows.map(({ cells }) => cells[0]))}) is in the data (${firstFew(labels)})`,
      remedy: "Write each individual's name as the data do, then its population.",
    });
  }
  const headings = map.rows.findIndex(
    ({ cells }) => known.has(cells[column]) || cells.some((cell) => roleOf(cell) !== undefined),
  );
  const rows = map.rows.slice(known.has(map.rows[headings].cells[column]) ? 0 : headings + 1);

  const populationOf = new Map<string, string>();
  for (const { line, cells } of rows) {
    const [label = "", written = ""] = cells.slice(column);
    const population = isNotAvailable(written) ? UNKNOWN_POPULATION : written;
    const earlier = populationOf.get(label) ?? population;
    if (earlier !== population) {
      throw new InputError({
        file: map.name,
        line,
        cause: `${quoted(label)} is put in ${quoted(population)}, but above in ${quoted(earlier)}`,
        remedy: "Give each individual one population.",
      });
    }
    populationOf.set(label, population);
  }

  const populations = labels.map((label) => populationOf.get(label) ?? UNKNOWN_POPULATION);
  const unplaced = labels.filter((_, at) => populations[at] === UNKNOWN_POPULATION);
  const strangers = [...populationOf.keys()].filter((label) => !known.has(label));
  const warnings = [...dataset.warnings, ...map.warnings];
  if (unplaced.length > 0) {
    warnings.push(
      `${map.name} gives no population for ${counted(unplaced.length, "individual")} (${namesIn(unplaced)}), shown as "${UNKNOWN_POPULATION}".`,
    );
  }
  if (strangers.length > 0) {
    warnings.push(
      `The data lack ${counted(strangers.length, "individual")} of ${map.name} (${namesIn(strangers)}).`,
    );
  }
  return {
    ...dataset,
    data: { ...dataset.data, populations },
    reading: { ...dataset.reading, populationMap: map.name },
    used: [...(dataset.used ?? []), map.name],
    warnings,
  };
}

const LISTED_NAMES = 20;
const namesIn = (names: string[]) =>
  names.slice(0, LISTED_NAMES).map(quoted).join(", ") + (names.length > LISTED_NAMES ? ", …" : "");
