import { InputError } from "../../input-error";
import type { Vertex, Window } from "../../spatial/window";
import { grouped } from "../../wording";
import type { DatasetOf, InputFile } from "../dataset";
import { ReadingError } from "../reading-error";
import { columnSetting, onLines } from "../text/columns";
import { readText } from "../text/lines";
import { readPlainTable, type PlainRow } from "../text/plain-table";
import { findColumns } from "./columns";
import { readCoordinates } from "./coordinates";
import { extentInWords, extentOf, extentOfWindow } from "./extent";
import { unitIn } from "./headings";
import { pointMap } from "./map";
import type { PointOptions } from "./options";
import { estimateWindow, membership, repeatsAmong, toLocal } from "./placing";
import { warnOfDegrees, warnOfDuplicates, warnOfMarks, warnOfSkipped } from "./warnings";

const ESTIMATED =
  "No window was given, so it was estimated as a rectangle just around the points. Empty space that was never searched mimics clustering. Give the true region with --window.";

function checkInside(file: string, places: Vertex[], rows: PlainRow[], window: Window): void {
  const contains = membership(window);
  const isInside = places.map(contains);
  const strays = rows.filter((_, at) => !isInside[at]);
  if (strays.length === 0) return;
  const fitsSwapped = places.every(([x, y]) => contains([y, x]));
  const [inside, outside] = [true, false].map((side) =>
    places.filter((_, at) => isInside[at] === side),
  );
  throw new ReadingError(
    {
      file,
      cause:
        `${grouped(strays.length)} of the ${grouped(places.length)} points ${strays.length === 1 ? "lies" : "lie"} outside the window, ${onLines(strays)}. ` +
        `The points have ${extentInWords(extentOf(places))}; the window has ${extentInWords(extentOfWindow(window))}`,
      remedy: fitsSwapped
        ? "Swapping x and y would fit: exchange --x-column and --y-column, or the axes of --window."
        : "Correct --window, which is in the file's own units, or remove those points.",
    },
    { kind: "points", map: pointMap(inside, outside, window) },
  );
}

export async function readPoints(
  file: InputFile,
  options: PointOptions,
  _companions: readonly InputFile[] = [],
): Promise<DatasetOf<"points">> {
  const text = await readText(file, options.encoding);
  const table = readPlainTable(text, options.separator);
  const columns = findColumns(table, options);
  const coordinates = readCoordinates(table, columns, options.decimal);
  const rows = columns.body.filter((_, at) => coordinates.places[at] !== null);
  const all = coordinates.places.filter((place) => place !== null);
  if (all.length === 0) {
    throw new InputError({
      file: file.name,
      cause: "no row has both coordinates",
      remedy: "Name the columns that hold them with --x-column and --y-column.",
    });
  }
  if (options.window) checkInside(file.name, all, rows, options.window);

  const repeats = repeatsAmong(all);
  const places = options.removeDuplicates ? all.filter((_, at) => !repeats.has(at)) : all;
  const window = options.window ?? estimateWindow(file.name, places);
  const [xHeading, yHeading] = [columns.x, columns.y].map((at) => columns.headings[at] ?? "");
  const headedUnit = unitIn(xHeading) === unitIn(yHeading) ? unitIn(xHeading) : undefined;
  const unit = options.unit ?? headedUnit ?? null;
  return {
    kind: "points",
    format: "delimited",
    data: { ...toLocal(places, window), window, windowIsEstimated: !options.window, unit },
    reading: {
      xColumn: columnSetting(columns, columns.x),
      yColumn: columnSetting(columns, columns.y),
      ...(unit !== null && { unit }),
      removeDuplicates: String(options.removeDuplicates),
      decimal: coordinates.decimalMark,
      separator: table.separator,
      encoding: text.encoding,
    },
    warnings: [
      ...text.warnings,
      ...columns.warnings,
      ...coordinates.warnings,
      ...warnOfSkipped(columns.body.filter((_, at) => coordinates.places[at] === null)),
      ...warnOfDuplicates(
        [...repeats].map((at) => rows[at]),
        options.removeDuplicates,
      ),
      ...warnOfMarks(columns, rows),
      ...warnOfDegrees(extentOf(places), xHeading, unit),
      ...(options.window ? [] : [ESTIMATED]),
    ],
  };
}
