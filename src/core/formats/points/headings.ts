const UNIT = /\s*[([]\s*([^()[\]]{1,20}?)\s*[)\]]$|[_ .](nm|[uµμ]m|mm|cm|dm|m|km|ft|px)$/i;
const FILLER =
  /coord(inate)?s?|pos(ition)?|point|cent(roid|re|er)|loc(ation)?|utm|decimal|deg(rees)?|wgs.?84|gps|(?<![a-z])dd(?![a-z])|[^a-z\d]/g;

const MOST_COMPARED = 1000;
const LONGITUDE = /^(lon|long|lng|longitud(e|ine)?|l(ae)?ngengrad)$/;
const LATITUDE = /^(lat|latitud(e|ine)?|breitengrad)$/;

/** Pairs of headings, the likeliest first. */
const PAIRS: [x: RegExp, y: RegExp][] = [
  [/^x$/, /^y$/],
  [/^east(ing)?s?$/, /^north(ing)?s?$/],
  [/^(rechts|ost)wert$/, /^(hoch|nord)wert$/],
  [/^gx$/, /^gy$/],
  [/^xm$/, /^ym$/],
  [LONGITUDE, LATITUDE],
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
  return alikeBut(headings, LONGITUDE, LATITUDE);
}

/** The words of "nest_lat", "NestLat" or "Lat N", without a hemisphere after the first. */
const wordsOf = (heading: string) =>
  heading
    .replace(UNIT, "")
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter((word, at) => word !== "" && (at === 0 || !/^[nsew]$/.test(word)));

/** The first two headings that differ only in the word for their axis. */
function alikeBut(headings: readonly string[], ...axes: RegExp[]): [number, number] | undefined {
  const words = headings.slice(0, MOST_COMPARED).map(wordsOf);
  const [xs, ys] = axes.map((axis) =>
    words.map((own) =>
      own.some((word) => axis.test(word)) ? own.filter((word) => !axis.test(word)).join() : null,
    ),
  );
  const x = xs.findIndex((rest) => rest !== null && ys.includes(rest));
  return x < 0 ? undefined : [x, ys.indexOf(xs[x])];
}

/** Headings such as "tree_x" and "tree_y", which need not be coordinates: R's merge writes them. */
export const suggestiveHeadings = (headings: readonly string[]): [number, number] | undefined =>
  alikeBut(headings, /^(x|east(ing)?)$/, /^(y|north(ing)?)$/) ??
  alikeBut(headings.map(stem), /^e$/, /^n$/);

const speaksOf = (axis: RegExp) => (heading: string) =>
  [stem(heading), ...wordsOf(heading)].some((word) => axis.test(word));
export const isLongitude = speaksOf(LONGITUDE);
export const isLatitude = speaksOf(LATITUDE);

const LENGTH = /^(nm|[uµμcdkm]?m|ft|feet|px|pixels?|microns?|met(re|er)s?)$/i;

/** The unit in a cell that holds nothing else, such as "m" or "(micron)". */
export function unitAlone(cell = ""): string | undefined {
  const unit = cell.replace(/^[([](.*)[)\]]$/, "$1");
  return LENGTH.test(unit) || /^(°|deg(rees?)?(_(east|north))?)$/i.test(unit) ? unit : undefined;
}

/** Headed as longitude and latitude, or with degrees as their unit, and with no unit of length. */
export function areDegrees(x: string, y: string): boolean {
  const hasUnit = (pattern: RegExp) => [x, y].every((name) => pattern.test(unitIn(name) ?? ""));
  if (hasUnit(LENGTH) || isLatitude(x)) return false;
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
