export const MAX_POINTS = 2_000_000;
/** A MultiPolygon in a collection of features needs eight levels. */
export const MAX_NESTING = 64;
/** Numbers, strings, lists and objects in a GeoJSON file. */
export const MAX_JSON_VALUES = 10_000_000;
/** Of a .prj or .cpg file. */
export const MAX_SYSTEM_BYTES = 65_536;
