import { InputError } from "../../../input-error";
import type { Vertex } from "../../../spatial/window";
import { grouped } from "../../../wording";
import type { InputFile } from "../../dataset";
import { MAX_COORDINATE } from "../../limits";
import { hasShapeHeader } from "../companions";
import { MAX_POINTS } from "../limits";

// The layout is that of the ESRI Shapefile Technical Description (1998).
const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;
/** Anything below stands for "no data". */
const NO_DATA = -1e38;

export type Geometry = "point" | "multipoint" | "polygon" | "line" | "surface" | "none";

/** The types with Z and M add their values after x and y. */
const TYPES: [Geometry, number[]][] = [
  ["none", [0]],
  ["point", [1, 11, 21]],
  ["line", [3, 13, 23]],
  ["polygon", [5, 15, 25]],
  ["multipoint", [8, 18, 28]],
  ["surface", [31]],
];
const GEOMETRIES = new Map(TYPES.flatMap(([name, codes]) => codes.map((code) => [code, name])));

const viewOf = ({ bytes }: InputFile) =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const damaged = (file: InputFile, cause: string): InputError =>
  new InputError({ file: file.name, cause, remedy: "Copy or export the shapefile again." });

export function geometryOf(shp: InputFile): Geometry {
  if (shp.bytes.length === 0) throw damaged(shp, "the file is empty");
  if (!hasShapeHeader(shp)) throw damaged(shp, "the file does not open as a shapefile does");
  if (shp.bytes.length < HEADER_BYTES) throw damaged(shp, "the file is cut short in its header");
  const type = viewOf(shp).getInt32(32, true);
  const geometry = GEOMETRIES.get(type);
  if (geometry === undefined) throw damaged(shp, `${type} is not a type of shape`);
  return geometry;
}

/** Lengths and offsets count words of two bytes. */
function declaredLength(file: InputFile): number {
  geometryOf(file);
  const length = 2 * viewOf(file).getUint32(24);
  if (length <= file.bytes.length) return length;
  throw damaged(
    file,
    `the file is cut short: it has ${grouped(file.bytes.length)} of its ${grouped(length)} bytes`,
  );
}

/** The index has the last word: editing a shapefile can leave stale records between the live ones. */
function* recordStarts(shp: InputFile, shx?: InputFile): Generator<number> {
  const length = declaredLength(shp);
  if (shx) {
    const [index, end] = [viewOf(shx), declaredLength(shx)];
    for (let at = HEADER_BYTES; at + 8 <= end; at += 8) yield 2 * index.getUint32(at);
    return;
  }
  const view = viewOf(shp);
  for (let at = HEADER_BYTES; at < length; at += RECORD_HEADER_BYTES + 2 * view.getUint32(at + 4)) {
    yield at;
  }
}

/** For each record its parts: the rings of a polygon, or one list of points. A null shape has none. */
export function readShapes(shp: InputFile, shx?: InputFile): Vertex[][][] {
  const geometry = geometryOf(shp);
  const view = viewOf(shp);
  const records: Vertex[][][] = [];
  let total = 0;
  const fault = (what: string) => damaged(shp, `record ${records.length + 1} ${what}`);
  const count = (more: number) => {
    if ((total += more) <= MAX_POINTS) return;
    throw new InputError({
      file: shp.name,
      cause: `the shapefile has more than the limit of ${grouped(MAX_POINTS)} points or corners`,
      remedy: "Export a part of it.",
    });
  };

  function readRecord(start: number): Vertex[][] {
    const body = start + RECORD_HEADER_BYTES;
    const size =
      start >= HEADER_BYTES && body <= view.byteLength ? 2 * view.getUint32(start + 4) : 0;
    if (size < 4 || body + size > view.byteLength) {
      throw fault(`is cut short${shx ? `, or is not where ${shx.name} says` : ""}`);
    }
    const need = (bytes: number) => {
      if (bytes > size) throw fault("is too short for its contents");
    };
    const integer = (at: number) => (need(at + 4), view.getUint32(body + at, true));
    const points = (at: number, length: number) => {
      need(at + 16 * length);
      count(length);
      return Array.from({ length }, (_, index): Vertex => {
        const offset = body + at + 16 * index;
        return [view.getFloat64(offset, true), view.getFloat64(offset + 8, true)];
      });
    };
    const isAbsent = (place: Vertex) => place.some((value) => !(value > NO_DATA));
    const checked = (places: Vertex[]) => {
      if (places.every((place) => !isAbsent(place) && Math.max(...place) <= MAX_COORDINATE)) {
        return places;
      }
      throw fault("has a coordinate that is too large, or not a number");
    };

    const own = GEOMETRIES.get(integer(0));
    if (own === "none") return [];
    if (own !== geometry) throw fault("is of another type than the file declares");
    if (own === "point") {
      const place = points(4, 1);
      return isAbsent(place[0]) ? [] : [checked(place)];
    }
    if (own === "multipoint") return [checked(points(40, integer(36)))];
    const [parts, corners] = [integer(36), integer(40)];
    const all = checked(points(44 + 4 * parts, corners));
    if (parts > corners || (parts === 0 && corners > 0)) throw fault("has rings without corners");
    return Array.from({ length: parts }, (_, part) => {
      const [from, to] = [
        integer(44 + 4 * part),
        part + 1 < parts ? integer(48 + 4 * part) : corners,
      ];
      if (from >= to || to > corners || (part === 0 && from > 0)) {
        throw fault("has rings that are out of order");
      }
      return all.slice(from, to);
    });
  }

  for (const start of recordStarts(shp, shx)) {
    const parts = readRecord(start).filter((part) => part.length > 0);
    if (parts.length === 0) count(1);
    records.push(parts);
  }
  return records;
}
