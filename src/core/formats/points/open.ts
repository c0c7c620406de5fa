import { InputError } from "../../input-error";
import { flagOf } from "../../options";
import { isGzip } from "../containers/gzip";
import { isZip, listZip } from "../containers/zip";
import type { InputFile } from "../dataset";
import { ReadingError } from "../reading-error";
import { checkFileSize, type TextFile } from "../text/lines";
import { openText, textReading } from "../text/open";
import { unpackText } from "../text/packed";
import { readPlainTable } from "../text/plain-table";
import { findColumns } from "./columns";
import { hasShapeHeader, isShapefileMember } from "./companions";
import { refuseForeignFormat } from "./foreign";
import { coordinateHeadings } from "./headings";
import type { PointOptions } from "./options";
import { isPpinit, readPpinit } from "./ppinit";
import type { PointSource } from "./source";
import { readPointTable } from "./table";
import { withPointsSpread } from "./well-known-text";

const OPENING_BYTES = 4096;
/** A title such as "[Data]" is not JSON. */
const JSON_OPENING = /^(\{["'{}]|\[[[{]|\{(\w+:|$))|\{"type":"FeatureCollection"/;

/** A format that is not a table, by the opening of the file. */
export async function mapFormatOf(file: InputFile): Promise<"geojson" | "shapefile" | undefined> {
  if (isZip(file.bytes)) {
    const hasShapes = (await listZip(file)).some(({ path }) => /\.shp$/i.test(path));
    return hasShapes ? "shapefile" : undefined;
  }
  // The other members have no signature.
  if (hasShapeHeader(file) || (isShapefileMember(file.name) && !/\.shp$/i.test(file.name))) {
    return "shapefile";
  }
  const { bytes } = isGzip(file.bytes) ? unpackText(file, OPENING_BYTES) : file;
  // Without byte-order marks and the zeros of UTF-16, this serves for any encoding.
  const ascii = bytes.subarray(0, OPENING_BYTES).filter((byte) => byte > 0x20 && byte < 0x80);
  return JSON_OPENING.test(String.fromCharCode(...ascii)) ? "geojson" : undefined;
}

export async function openGeoJson(file: InputFile, encoding?: string): Promise<PointSource> {
  checkFileSize(file);
  const { readGeoJson } = await import("./geojson");
  return readGeoJson(isGzip(file.bytes) ? unpackText(file) : file, encoding);
}

export const hasCoordinateHeadings = (text: TextFile): boolean =>
  coordinateHeadings(findColumns(withPointsSpread(readPlainTable(text))).headings) !== undefined;

async function openTable(file: InputFile, options: PointOptions): Promise<PointSource> {
  const holdsData = (sheet: TextFile) =>
    options.xColumn || options.yColumn
      ? findColumns(readPlainTable(sheet), options).body.length > 0
      : hasCoordinateHeadings(sheet);
  const text = await openText(file, options, holdsData, "points");
  try {
    const source =
      isPpinit(text) && !options.xColumn
        ? readPpinit(text, options.applyScale)
        : readPointTable(text, options);
    return {
      ...source,
      reading: { ...source.reading, ...textReading(text) },
      offers: { ...text.offers, ...source.offers },
      warnings: [...text.warnings, ...source.warnings],
    };
  } catch (error) {
    if (!(error instanceof InputError) || !text.offers) throw error;
    throw new ReadingError(error.fault, { kind: "points", offers: text.offers });
  }
}

/** The options that only some formats have. */
const PARTICULAR = ["xColumn", "yColumn", "decimal", "separator", "layer", "applyScale"] as const;

export async function openPoints(
  file: InputFile,
  options: PointOptions,
  companions: readonly InputFile[],
): Promise<PointSource> {
  refuseForeignFormat(file);
  const format = await mapFormatOf(file);
  const source =
    format === "shapefile"
      ? await (await import("./shapefile/read")).readShapefile(file, companions, options)
      : format === "geojson"
        ? await openGeoJson(file, options.encoding)
        : await openTable(file, options);
  const idle = [...PARTICULAR, ...(format ? (["sheet"] as const) : [])]
    .filter((name) => options[name] && !(name in source.reading))
    .map((name) => `${flagOf(name)} had no effect on this file.`);
  return { ...source, warnings: [...source.warnings, ...idle] };
}
