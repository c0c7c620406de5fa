const UNIT = /\s*[([]\s*([^()[\]]{1,20}?)\s*[)\]]$|[_ .](nm|[uµμ]m|mm|cm|dm|m|km|ft|px)$/i;
const FILLER =
  /coord(inate)?s?|pos(ition)?|point|cent(roid|re|er)|loc(ation)?|utm|decimal|deg(rees)?|wgs.?84|gps|(?<![a-z])dd(?![a-z])|[^a-z\d]/g;

/** Pairs of headings, the likeliest first. */
const PAIRS: [x: RegExp, y: RegExp][] = [
  [/^x$/, /^y$/],
  [/^east(ing)?s?$/, /^north(ing)?s?$/],
  [/^gx$/, /^gy$/],
  [/^xm$/, /^ym$/],
  [/^(lon|long|lng|longitude)$/, /^(lat|latitude)$/],
];

const stem = (heading: string) => heading.replace(UNIT, "").toLowerCase().replace(FILLER, "");

/** The columns that are headed as x and y. */
export function coordinateHeadings(headings: readonly string[]): [number, number] | undefined {
  const stems = headings.map(stem);
  const lowered = headings.map((heading) => heading.toLowerCase());
  // "X" is also what R calls a column of row names that it has read back.
  for (const names of [headings, lowered, stems]) {
    for (const pair of names === stems ? PAIRS : PAIRS.slice(0, 1)) {
      const [x, y] = pair.map((pattern) => names.findIndex((name) => pattern.test(name)));
      if (x >= 0 && y >= 0) return [x, y];
    }
  }
  return undefined;
}

export const isLongitude = (heading: string): boolean => PAIRS.at(-1)![0].test(stem(heading));

export const isLatitude = (heading: string): boolean => PAIRS.at(-1)![1].test(stem(heading));

/** Headed as longitude and latitude, or with degrees as their unit, and with no unit of length. */
export function areDegrees(x: string, y: string): boolean {
  const hasUnit = (pattern: RegExp) => [x, y].every((name) => pattern.test(unitIn(name) ?? ""));
  if (hasUnit(/^(nm|[uµμcdkm]?m|ft|px|met(re|er)s?)$/i) || isLatitude(x)) return false;
  return (isLongitude(x) && isLatitude(y)) || hasUnit(/deg|°/i);
}

const IMAGEJ_HEADING =
  /^(Label|Area|Mean|StdDev|Mode|Min|Max|[XY]M?|B[XY]|Perim\.|Width|Height|Major|Minor|Angle|Circ\.|Feret|IntDen|Median|%Area|RawIntDen|Ch|Slice|Frame|Counter|Count)$/;

/** A results table of ImageJ or Fiji: their own headings, after none above the row numbers. */
export function isImageJ(headings: readonly string[]): boolean {
  const known = headings.filter((heading) => IMAGEJ_HEADING.test(heading)).length;
  return coordinateHeadings(headings) !== undefined && known >= (headings[0] === "" ? 3 : 5);
}

/** The "m" of "x (m)" or "x_m". */
export function unitIn(heading: string): string | undefined {
  const match = UNIT.exec(heading);
  return match?.[1] ?? match?.[2];
}
