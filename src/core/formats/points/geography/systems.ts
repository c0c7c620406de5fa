import type { CoordinateSystem } from "../source";

const UNITS: [metres: number, name: string][] = [
  [1, "m"],
  [1000, "km"],
  [0.3048, "ft"],
  [1200 / 3937, "US ft"],
];
const RADIANS_PER_DEGREE = Math.PI / 180;
/** Geographic systems outside EPSG's block from 4000 to 4999: NAD83(2011), JGD2011 and GDA2020. */
const LATER_GEOGRAPHIC = [6318, 6668, 7844];
const WEB_MERCATOR = [3857, 3785, 900913, 102100, 102113];

/** EPSG's runs of UTM zones on WGS 84, ETRS89, NAD83, GDA94 and GDA2020. */
const UTM_RUNS = [
  { base: 32600, zones: [1, 60] },
  { base: 32700, zones: [1, 60], isSouth: true },
  { base: 25800, zones: [28, 38] },
  { base: 26900, zones: [1, 23] },
  { base: 28300, zones: [48, 58], isSouth: true },
  { base: 7800, zones: [46, 59], isSouth: true },
];

function utmDefinition(code: number): string | undefined {
  const run = UTM_RUNS.find(
    ({ base, zones }) => code - base >= zones[0] && code - base <= zones[1],
  );
  return run && `+proj=utm +zone=${code - run.base}${run.isSouth ? " +south" : ""} +ellps=WGS84`;
}

/** The name in a GeoJSON `crs`, such as "urn:ogc:def:crs:EPSG::27700". */
export function namedSystem(name: string): CoordinateSystem {
  const statedBy = "the file's crs";
  const code = Number(/(?:EPSG|ESRI)\b.*?(\d+)$/i.exec(name.slice(0, 200))?.[1]);
  const isGeographic =
    /CRS:?(84|83|27)h?$|^WGS ?84$/i.test(name) ||
    (code >= 4000 && code < 5000) ||
    LATER_GEOGRAPHIC.includes(code);
  if (isGeographic) return { isGeographic, statedBy };
  if (Number.isNaN(code)) return { isGeographic, statedBy, name: name.slice(0, 80) };
  const isMercator = WEB_MERCATOR.includes(code);
  const definition = isMercator ? "EPSG:3857" : utmDefinition(code);
  return {
    isGeographic,
    statedBy,
    name: isMercator ? "Web Mercator" : `EPSG:${code}`,
    ...(definition && { definition, unit: "m" }),
  };
}

/** A .prj file: well-known text, or the keywords of Arc/Info. */
export function describedSystem(statedBy: string, text: string): CoordinateSystem | undefined {
  if (/^\s*Projection\s/i.test(text)) {
    const units = /^Units\s+(\w+)/im.exec(text)?.[1].toLowerCase();
    const unit = units === "meters" ? "m" : units === "feet" ? "ft" : undefined;
    return { isGeographic: units === "dd", statedBy, unit };
  }
  const horizontal = text.split(/,\s*VERT_?CR?S\s*\[/i)[0];
  const [, keyword, title] =
    /\b(PROJCR?S|GEO[GD]CR?S|LOCAL_CS)\s*\[\s*"([^"]*)"/i.exec(horizontal) ?? [];
  if (keyword === undefined) return undefined;
  const name = title.replaceAll("_", " ").slice(0, 80);
  // The unit of the coordinates comes after that of the system on which they are based.
  const [, unitName, size] =
    [...horizontal.matchAll(/UNIT\s*\[\s*"([^"]{1,30})"\s*,\s*([\d.e+-]+)/gi)].at(-1) ?? [];
  const isNear = (wanted: number, within: number) => Math.abs(Number(size) / wanted - 1) < within;
  const definition = text.trim();
  if (/^GEO/i.test(keyword) && (size === undefined || isNear(RADIANS_PER_DEGREE, 1e-3))) {
    return { isGeographic: true, statedBy, name, definition };
  }
  if (/^GEO/i.test(keyword)) return undefined;
  const unit = UNITS.find(([metres]) => isNear(metres, 1e-7))?.[1] ?? unitName;
  return { isGeographic: false, statedBy, name, definition, unit };
}
