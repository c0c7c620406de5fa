const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  `^([NSEW+−–-]?)${PART}(?:[°º˚](?:${PART}['′’](?:${PART}(?:["″”]|['′’]{2})?)?)?)?([NSEW]?)$`,
);

/**
 * The degrees in a cell such as 51°30'26"N or 0.12 W, or NaN. `sides` are the letters of the axis,
 * the positive one first.
 */
export function angleIn(cell: string, sides: "EW" | "NS"): number {
  const match = ANGLE.exec(cell.toUpperCase().replace(/(?<!\d) | (?!\d)/g, ""));
  if (!match) return NaN;
  const [, before, ...rest] = match;
  const side = before + rest.pop()!;
  if (side.length > 1 || (/[A-Z]/.test(side) && !sides.includes(side))) return NaN;
  const parts = rest.filter(Boolean).map((part) => Number(part.replace(",", ".")));
  const isSound = (part: number, at: number) =>
    (at === 0 || part <= 60) && (at === parts.length - 1 || Number.isInteger(part));
  if (!parts.every(isSound)) return NaN;
  const size = parts.reduce((sum, part, at) => sum + part / 60 ** at, 0);
  return ["", "+", sides[0]].includes(side) ? size : -size;
}
