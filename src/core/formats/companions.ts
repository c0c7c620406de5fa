import { isZip, unzip } from "./containers/zip";
import type { InputFile } from "./dataset";
import {
  dataPathIn,
  lastPartOf,
  PARAMETER_FILE_NAMES,
  readParameterFile,
} from "./genotypes/parameters/file";
import { areOnePlinkSet, plinkGenotypes, plinkNeighbours } from "./genotypes/plink/members";
import { looksLikePopulationMap } from "./genotypes/population-map";
import {
  hasShapeHeader,
  isShapefileMember,
  memberOf,
  pointNeighbours,
  stemOf,
} from "./points/companions";

const SHAPE_TYPE_AT = 32;
const POLYGON = 5;
const OPENING_BYTES = 2 ** 16;
const WINDOW_NAME = /window|boundar|border|outline|polygon/i;

/** Whether `name` is one of `named`, or another member of a shapefile or PLINK set among them. */
export const goesWith = (name: string, named: readonly string[]): boolean =>
  named.some(
    (other) =>
      other === name ||
      areOnePlinkSet(name, other) ||
      ([name, other].every(isShapefileMember) &&
        stemOf(name).toLowerCase() === stemOf(other).toLowerCase()),
  );

/** Paths from a file's folder to those that may belong with it, the likeliest first. */
export async function neighboursOf(file: InputFile, wantsData: boolean): Promise<string[]> {
  const members = [...pointNeighbours(file), ...plinkNeighbours(file)];
  if (members.length > 0) return members;
  const parameters = await readParameterFile(file);
  const data = wantsData && parameters ? dataPathIn(parameters) : undefined;
  const forData = data === undefined ? [] : [data, lastPartOf(data)];
  return [...forData, ...(parameters || wantsData ? PARAMETER_FILE_NAMES : [])];
}

const isPolygonLayer = ({ bytes }: InputFile) => bytes[SHAPE_TYPE_AT] % 10 === POLYGON;

async function holdsPolygons(file: InputFile): Promise<boolean> {
  if (isZip(file.bytes)) {
    // A damaged archive is reported by its reader.
    const layers = await unzip(file, (path) => /\.shp$/i.test(path)).catch(() => []);
    return layers.length > 0 && layers.every(isPolygonLayer);
  }
  if (hasShapeHeader(file)) return isPolygonLayer(file);
  const opening = new TextDecoder().decode(file.bytes.subarray(0, OPENING_BYTES));
  const has = (type: string) => new RegExp(`"type"\\s*:\\s*"(Multi)?${type}"`).test(opening);
  return has("Polygon") && !has("Point");
}

/** Each set once, by the member that holds its data. */
function setsAmong(given: readonly InputFile[], files: readonly InputFile[]): InputFile[] {
  const mainOf = (file: InputFile) =>
    (isShapefileMember(file.name) ? memberOf(file, "shp", files) : plinkGenotypes(file, files)) ??
    file;
  return [...new Set(given.map(mainOf))];
}

/** Of exactly two data sets, the one that is a window by its geometry, or else by its name. */
export async function windowAmong(files: readonly InputFile[]): Promise<InputFile | undefined> {
  const sets = setsAmong(
    files.filter(({ isFound }) => !isFound),
    files,
  );
  if (sets.length !== 2) return undefined;
  const arePolygons = await Promise.all(sets.map(holdsPolygons));
  return [
    sets.filter((_, at) => arePolygons[at]),
    sets.filter(({ name }) => WINDOW_NAME.test(name)),
  ].find((windows) => windows.length === 1)?.[0];
}

/**
 * Puts the file that holds the data first. Where that is unclear, the order stands.
 * `named` are the files that options name.
 */
export async function mainFirst(
  files: readonly InputFile[],
  named: readonly string[] = [],
): Promise<InputFile[]> {
  if (files.length < 2) return [...files];
  const free = files.filter(({ name }, at) => at === 0 || !goesWith(name, named));
  const given = free.filter(({ isFound }, at) => at === 0 || !isFound);
  const window = await windowAmong(free);
  const candidates: InputFile[] = [];
  const described: InputFile[] = [];
  for (const file of setsAmong(given, free)) {
    const parameters = await readParameterFile(file);
    const data = parameters && lastPartOf(dataPathIn(parameters) ?? "");
    if (parameters) described.push(...free.filter(({ name }) => name === data));
    else if (file !== window) candidates.push(file);
  }
  let main = candidates.find((file) => described.includes(file)) ?? candidates.at(0);
  if (main && candidates.length > 1 && (await looksLikePopulationMap(main))) {
    const areMaps = await Promise.all(candidates.map(looksLikePopulationMap));
    main = candidates[areMaps.indexOf(false)] ?? main;
  }
  main ??= described.at(0) ?? files[0];
  return [main, ...files.filter((file) => file !== main)];
}
