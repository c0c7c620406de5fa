import { InputError } from "../../input-error";
import type { InputFile } from "../dataset";

const OPENING_BYTES = 2048;
const SIGNATURES: [name: string, opening: RegExp][] = [
  ["a GeoPackage", /^SQLite format 3.{53}GP(KG|1\d)/s],
  ["KML", /^\W*(<\?xml[^]*)?<kml\b/],
  ["GPX", /^\W*(<\?xml[^]*)?<gpx\b/],
  ["TopoJSON", /^\W*\{\s*"type"\s*:\s*"Topology"/],
];

/** The name of a format of maps that is not read. */
export function foreignFormatOf({ bytes }: InputFile): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, OPENING_BYTES));
  return SIGNATURES.find(([, signature]) => signature.test(opening))?.[0];
}

export function refuseForeignFormat(file: InputFile): void {
  const format = foreignFormatOf(file);
  if (format === undefined) return;
  throw new InputError({
    file: file.name,
    cause: `the file is ${format}, which Demarc does not read`,
    remedy: "Export the layer as GeoJSON or as a shapefile, for example from QGIS.",
  });
}
