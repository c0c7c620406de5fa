import { InputError } from "../../input-error";
import type { Vertex, Window } from "../../spatial/window";
import { counted, grouped, quoted } from "../../wording";
import type { DatasetOf, InputFile, Offers } from "../dataset";
import { ReadingError } from "../reading-error";
import { extentInWords, extentOf, extentOfWindow } from "./extent";
import {
  inSystemOfPoints,
  project,
  recogniseDegrees,
  systemOf,
  warnOfScale,
} from "./geography/frame";
import { MAX_POINTS } from "./limits";
import { middleOf, near, unwrapped } from "./geography/longitudes";
import { pointMap, type FileMap } from "./map";
import { selectMarks } from "./marks";
import { offerCoordinates } from "./offers";
import { openPoints } from "./open";
import type { PointOptions } from "./options";
import { outlineOf, ringsOf, windowOf } from "./outline";
import { estimateWindow, membership, repeatsAmong, toLocal } from "./placing";
import { numbered, whereAre, type Outline, type PointSource } from "./source";
import { warnOfDuplicates, warnOfSkipped } from "./warnings";

export interface PointDataset extends DatasetOf<"points"> {
  /** Where the data were projected: how, and their map in the file's coordinates. */
  projected?: { name: string; map: FileMap };
}

const ESTIMATED =
  "No window was given, so it was estimated as a rectangle just around the points. Empty space that was never searched mimics clustering. Give the true region with --window.";

function locatedRows({ file, places, rowNoun }: PointSource): number[] {
  const rows = [...places.keys()].filter((row) => places[row] !== null);
  const refuse = (cause: string, remedy: string) => new InputError({ file, cause, remedy });
  if (rows.length > MAX_POINTS) {
    const cause = `the file has more than the limit of ${grouped(MAX_POINTS)} points`;
    throw refuse(cause, "Open a part of the data.");
  }
  if (rows.length > 0) return rows;
  throw rowNoun === "row"
    ? refuse(
        "no row has both coordinates",
        "Name the columns that hold them with --x-column and --y-column.",
      )
    : refuse("the file holds no points", "Open a layer of points. Polygons can be its --window.");
}

function outsideError(
  source: PointSource,
  rows: number[],
  places: Vertex[],
  window: Window,
  { aspect, offers }: { aspect: number; offers: Offers },
): ReadingError | undefined {
  const contains = membership(window);
  const isInside = places.map(contains);
  const strays = rows.filter((_, at) => !isInside[at]);
  if (strays.length === 0) return undefined;
  const fitsSwapped = places.every(([x, y]) => contains([y, x]));
  const [inside, outside] = [true, false].map((side) =>
    places.filter((_, at) => isInside[at] === side),
  );
  return new ReadingError(
    {
      file: source.file,
      cause:
        `${grouped(strays.length)} of the ${grouped(places.length)} points ${strays.length === 1 ? "lies" : "lie"} outside the window, ${whereAre(numbered(source, strays), source.rowNoun)}. ` +
        `The points have ${extentInWords(extentOf(places))}; the window has ${extentInWords(extentOfWindow(window))}`,
      remedy: fitsSwapped
        ? "Swapping x and y would fit: exchange --x-column and --y-column, or the axes of --window."
        : "Correct --window, which is in the file's own units, or remove those points.",
    },
    { kind: "points", map: pointMap(inside, outside, window, aspect), offers },
  );
}

export async function readPoints(
  file: InputFile,
  options: PointOptions,
  companions: readonly InputFile[] = [],
): Promise<PointDataset> {
  const source = await openPoints(file, options, companions);
  const located = locatedRows(source);
  const selection = selectMarks(source, located, options);
  const written = located.map((row) => source.places[row]!);

  const stated = options.window ? outlineOf(options.window) : source.window;
  const system = systemOf(source, written, stated);
  const { coordinates, mayBeDegrees, warnings: notes } = recogniseDegrees(source, system, options);
  const areDegrees = coordinates === "degrees";
  const scaleWarnings = await warnOfScale(system, written);
  const other = mayBeDegrees ? "degrees" : scaleWarnings.length > 0 ? "ground" : undefined;
  const offers = { ...source.offers, ...offerCoordinates(other), ...selection.offers };

  /** The window and the points side by side, in the file's coordinates. */
  async function lay(outline?: Outline) {
    const warnings: string[] = [];
    const geographic = { isGeographic: true, statedBy: "" };
    const target = areDegrees ? geographic : system?.isGeographic ? undefined : system;
    const converted = outline && (await inSystemOfPoints(outline, target, warnings));
    const window =
      converted && (await windowOf(areDegrees ? unwrapped(converted, written) : converted));
    const middle = window
      ? window.origin[0] + window.width / 2
      : areDegrees
        ? middleOf(written)
        : 0;
    const placeOf = (row: number) =>
      areDegrees ? near(source.places[row]!, middle) : source.places[row]!;
    const places = selection.rows.map(placeOf);
    const aspect = areDegrees ? Math.max(0.05, Math.cos((written[0][1] * Math.PI) / 180)) : 1;
    const fault =
      window && outsideError(source, selection.rows, places, window, { aspect, offers });
    return { outline, window, places, middle, aspect, fault, warnings };
  }

  let laid = await lay(stated);
  if (laid.fault) throw laid.fault;
  if (!stated && source.nearby) {
    const polygons = `${counted(source.nearby.polygons.length, "polygon")} in ${source.nearby.file}`;
    const tried = await lay(source.nearby).catch((error: unknown) => {
      if (error instanceof InputError) return { fault: error };
      throw error;
    });
    if (tried.fault)
      notes.push(`The ${polygons} cannot be the window: ${tried.fault.fault.cause}.`);
    else if ("places" in tried) {
      laid = tried;
      notes.push(`The window is the area of the ${polygons}. To use another, give --window.`);
    }
  }

  const repeats = repeatsAmong(laid.places);
  const kept = options.removeDuplicates
    ? laid.places.filter((_, at) => !repeats.has(at))
    : laid.places;
  const projected =
    coordinates === "planar"
      ? undefined
      : await project(source.file, coordinates, system, written, laid.window);
  const toPlane = (places: Vertex[]) => (projected ? places.map(projected.toMetres) : places);
  const places = toPlane(kept);
  // One type of point is analysed in the window of all types.
  const spanning = () => (selection.rows.length < located.length ? toPlane(written) : places);
  const window = projected?.window ?? laid.window ?? estimateWindow(source.file, spanning());

  const fileUnit = source.unit ?? system?.unit;
  const unit = projected ? "m" : (options.unit ?? fileUnit ?? null);
  if (projected && options.unit !== undefined && options.unit !== unit) {
    notes.push(`--unit ${quoted(options.unit)} had no effect: projected coordinates are in m.`);
  }
  const fileRings = () =>
    laid.window
      ? ringsOf(laid.window)
      : projected!
          .toFileRings(window)
          .map((ring) => ring.map((at) => (areDegrees ? near(at, laid.middle) : at)));
  const skipped = [...source.places.keys()].filter((row) => source.places[row] === null);
  const repeated = [...repeats].map((at) => selection.rows[at]);
  return {
    kind: "points",
    format: source.format,
    data: { ...toLocal(places, window), window, windowIsEstimated: !laid.window, unit },
    projected: projected && {
      name: projected.name,
      map: { ...pointMap(kept, [], undefined, laid.aspect), rings: fileRings() },
    },
    reading: {
      ...source.reading,
      ...(unit !== null && !projected && { unit }),
      coordinates,
      ...(selection.column !== undefined && { markColumn: selection.column }),
      ...(options.mark !== undefined && { mark: options.mark }),
      removeDuplicates: String(options.removeDuplicates),
    },
    offers,
    used: [...(source.used ?? []), ...(laid.outline?.used ?? [])],
    warnings: [
      ...source.warnings,
      ...warnOfSkipped(numbered(source, skipped), source.rowNoun),
      ...warnOfDuplicates(numbered(source, repeated), options.removeDuplicates, source.rowNoun),
      ...selection.warnings,
      ...notes,
      ...(laid.outline?.warnings ?? []),
      ...laid.warnings,
      ...(projected?.warnings ?? scaleWarnings),
      ...(laid.window ? [] : [ESTIMATED]),
    ],
  };
}
