import type { InputFile } from "../core/formats/dataset";
import { tidy } from "../core/formats/points/extent";
import type { Pattern } from "../core/spatial/pattern";
import type { Vertex } from "../core/spatial/window";

export const fileOf = (content: string | Uint8Array, name = "trees.csv"): InputFile => ({
  name,
  bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
});

export const filesOf = (contents: Record<string, string | Uint8Array>): InputFile[] =>
  Object.entries(contents).map(([name, content]) => fileOf(content, name));

/** In the file's coordinates. */
export const placesOf = ({ x, y, window: { origin } }: Pattern): Vertex[] =>
  Array.from(x, (across, at) => [tidy(across + origin[0]), tidy(y[at] + origin[1])]);

/** A closed ring. */
export const box = (x0: number, x1: number, y0 = x0, y1 = x1): Vertex[] => [
  [x0, y0],
  [x0, y1],
  [x1, y1],
  [x1, y0],
  [x0, y0],
];

export const feature = (type: string, coordinates: unknown, properties: object = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});

/** A feature to a line, from line 2 on. */
export function geoJsonOf(features: object[], crs?: string): string {
  const system = crs ? `"crs":{"type":"name","properties":{"name":"${crs}"}},` : "";
  const lines = features.map((one) => JSON.stringify(one)).join(",\n");
  return `{"type":"FeatureCollection",${system}"features":[\n${lines}\n]}`;
}

const packed = (Type: typeof Int32Array | typeof Float64Array, values: number[]) =>
  Buffer.from(new Type(values).buffer);
const integers = (...values: number[]) => packed(Int32Array, values);
const bigEndian = (...values: number[]) => integers(...values).swap32();

function shapeBytes(type: number, parts: Vertex[][]): Buffer {
  if (parts.length === 0) return integers(0);
  const [corners, kind] = [parts.flat(), type % 10];
  const starts = parts.map((_, at) => parts.slice(0, at).flat().length);
  const counts = kind === 8 ? [corners.length] : [parts.length, corners.length, ...starts];
  return Buffer.concat([
    integers(type),
    ...(kind === 1 ? [] : [Buffer.alloc(32), integers(...counts)]),
    packed(Float64Array, corners.flat()),
    // Heights or measures, and their range.
    Buffer.alloc(type < 10 ? 0 : 8 * corners.length + (kind === 1 ? 0 : 16), 0x40),
  ]);
}

/** One text field, "kind", in Latin-1. A mark that starts with * is a deleted record. */
function tableBytes(marks: string[]): Buffer {
  const header = Buffer.alloc(65);
  header[0] = 3;
  header.writeUInt32LE(marks.length, 4);
  header.writeUInt16LE(65, 8);
  header.writeUInt16LE(13, 10);
  header.write("kind", 32);
  header.write("C", 43);
  [header[48], header[64]] = [12, 0x0d];
  const rows = marks.map((mark) => (mark.startsWith("*") ? mark : ` ${mark}`).padEnd(13));
  return Buffer.concat([header, Buffer.from(rows.join(""), "latin1")]);
}

/** The members of a shapefile. Each record is a list of parts, and a null shape has none. */
export function shapefileOf(stem: string, type: number, records: Vertex[][][], marks?: string[]) {
  const bodies = records.map((parts) => shapeBytes(type, parts));
  const withHeader = (pieces: Buffer[]) => {
    const body = Buffer.concat(pieces);
    const opening = bigEndian(9994, 0, 0, 0, 0, 0, 50 + body.length / 2);
    return Buffer.concat([opening, integers(1000, type), Buffer.alloc(64), body]);
  };
  const offsetOf = (record: number) =>
    bodies.slice(0, record).reduce((words, { length }) => words + 4 + length / 2, 50);
  return {
    [`${stem}.shp`]: withHeader(
      bodies.flatMap((body, at) => [bigEndian(at + 1, body.length / 2), body]),
    ),
    [`${stem}.shx`]: withHeader(bodies.map((body, at) => bigEndian(offsetOf(at), body.length / 2))),
    ...(marks && { [`${stem}.dbf`]: tableBytes(marks) }),
  };
}

export const WGS_84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
