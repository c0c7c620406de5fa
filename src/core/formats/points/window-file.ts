import { InputError } from "../../input-error";
import type { Vertex } from "../../spatial/window";
import { counted } from "../../wording";
import type { InputFile } from "../dataset";
import { ReadingError } from "../reading-error";
import { openText } from "../text/open";
import { readPlainTable } from "../text/plain-table";
import { isNotAvailable } from "../text/values";
import { findColumns, type Columns } from "./columns";
import { readCoordinates } from "./coordinates";
import { refuseForeignFormat } from "./foreign";
import { hasCoordinateHeadings, mapFormatOf, openGeoJson } from "./open";
import { givenWindow, type GivenWindow } from "./outline";
import { readShapefileOutline } from "./shapefile/read";
import type { Outline } from "./source";
import { headedSystem } from "./table";

const RING_HEADING = /^(id|l[123]|(ring|part|piece|group|hole|(sub)?poly(gon)?)([_. ]?(id|no))?)$/i;

/** The columns that tell the rings apart. One that changes on most rows numbers the corners. */
function ringColumns({ headings, body, x, y }: Columns): number[] {
  const others = [...body[0].cells.keys()].filter((column) => column !== x && column !== y);
  const changes = (column: number) =>
    body.filter(({ cells }, at) => at > 0 && cells[column] !== body[at - 1].cells[column]).length;
  const headed = others.filter((column) => RING_HEADING.test(headings[column] ?? ""));
  return (headed.length > 0 || others.length > 1 ? headed : others).filter(
    (column) => changes(column) < body.length / 2,
  );
}

/** A table of corners. A ring ends where its id changes, at a row of NA, or back at its start. */
async function readCorners(file: InputFile): Promise<Outline> {
  const text = await openText(file, {}, hasCoordinateHeadings, "points").catch((error: unknown) => {
    if (!(error instanceof ReadingError)) throw error;
    // --sheet belongs to the file of the points.
    throw new InputError({ ...error.fault, remedy: "Save the corners in a file of their own." });
  });
  const table = readPlainTable(text);
  const columns = findColumns(table);
  const { places, warnings } = readCoordinates(table, columns);
  const naming = ringColumns(columns);
  const rings: { line: number; corners: Vertex[] }[] = [];
  let open: { id: string; corners: Vertex[] } | undefined;
  columns.body.forEach(({ line, cells }, at) => {
    const place = places[at];
    const id = naming.map((column) => cells[column]).join("\n");
    if (place === null || id !== open?.id) open = undefined;
    if (
      place === null &&
      ![columns.x, columns.y].every((axis) => isNotAvailable(cells[axis] ?? ""))
    ) {
      throw new InputError({
        file: file.name,
        line,
        cause: "the corner has only one coordinate",
        remedy: "Complete it. To end a ring, write NA for both.",
      });
    }
    if (place === null) return;
    if (open === undefined) rings.push({ line, corners: (open = { id, corners: [] }).corners });
    const [first] = open.corners;
    if (open.corners.length > 2 && place[0] === first[0] && place[1] === first[1]) open = undefined;
    else open.corners.push(place);
  });

  const short = rings.find(({ corners }) => corners.length < 3);
  if (short) {
    throw new InputError({
      file: file.name,
      line: short.line,
      cause: `the ring that starts here has only ${counted(short.corners.length, "corner")}`,
      remedy: "Give at least three, a row for each, in order along the boundary.",
    });
  }
  const polygons = [rings.map(({ corners }) => corners)];
  // The options that would settle these doubts belong to the file of the points.
  // A third column that numbers the rings leaves none about the other two.
  const doubts = [...(naming.length > 0 ? [] : columns.warnings), ...warnings].map(
    (warning) =>
      `In ${file.name}: ${warning.replace(/ [^.]*set --.*/, " If that is wrong, edit the file.")}`,
  );
  return { polygons, file: file.name, system: headedSystem(columns), warnings: doubts };
}

async function readOutline(file: InputFile, others: readonly InputFile[]): Promise<Outline> {
  refuseForeignFormat(file);
  const format = await mapFormatOf(file);
  if (format === undefined) return readCorners(file);
  if (format === "shapefile") return readShapefileOutline(file, others);
  const { nearby } = await openGeoJson(file);
  if (nearby) return nearby;
  throw new InputError({
    file: file.name,
    cause: "the file holds no polygons",
    remedy: "Give a Polygon or a MultiPolygon as the window.",
  });
}

export const readWindowFile = async (
  file: InputFile,
  others: readonly InputFile[] = [],
): Promise<GivenWindow> => givenWindow(await readOutline(file, others));
