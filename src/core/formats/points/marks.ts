import type { Choice } from "../../options";
import { counted, firstFew, grouped, quoted } from "../../wording";
import type { Offers } from "../dataset";
import { ReadingError } from "../reading-error";
import { spread } from "../tally";
import { isLocalNumber } from "../text/decimals";
import { isNotAvailable, numberIn } from "../text/values";
import type { Attribute, PointSource } from "./source";

const MARK_HEADING = /^(marks?|types?|species|spp?|class|group|draw|plot|slice|frame|counter)$/i;
const MOST_OFFERED = 500;
const SAMPLED_ROWS = 2000;

export interface Selection {
  rows: number[];
  column?: string;
  offers: Offers;
  warnings: string[];
}

function tally(attribute: Attribute, rows: readonly number[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const row of rows) {
    const mark = attribute.of(row);
    if (!isNotAvailable(mark)) counts.set(mark, (counts.get(mark) ?? 0) + 1);
  }
  return counts;
}

/** A column of marks is headed as such, or holds a few words that repeat. */
function likeliest(attributes: Attribute[], rows: readonly number[]): Attribute | undefined {
  const sample = spread(rows, SAMPLED_ROWS);
  const holdsTypes = (attribute: Attribute) => {
    const marks = [...tally(attribute, sample).keys()];
    return marks.length > 1 && marks.length <= sample.length / 2 && !marks.every(isLocalNumber);
  };
  const headed = attributes.filter(({ name }) => MARK_HEADING.test(name));
  return headed.find((column) => tally(column, rows).size > 1) ?? attributes.find(holdsTypes);
}

const folded = (mark: string) => mark.normalize().toLowerCase();

/** The marks that a name means: itself, or else those that differ only in how they are written. */
function meaning(name: string, marks: ReadonlyMap<string, number>): string[] {
  if (marks.has(name)) return [name];
  return [...marks.keys()].filter(
    (mark) => folded(mark) === folded(name) || numberIn(mark) === numberIn(name),
  );
}

/** The rows that have the wanted marks, or else all, with a word on what was pooled. */
export function selectMarks(
  { file, attributes, offers: fileOffers }: Pick<PointSource, "file" | "attributes" | "offers">,
  rows: number[],
  { markColumn, mark }: { markColumn?: string; mark?: string },
): Selection {
  const offers: Offers = {};
  const names = attributes.map(({ name }) => name);
  if (names.length > 0) offers.markColumn = names.map((value) => ({ value, label: value }));
  const refuse = (cause: string, remedy: string) =>
    new ReadingError(
      { file, cause, remedy },
      { kind: "points", offers: { ...fileOffers, ...offers } },
    );
  const chooseColumn =
    names.length > 0
      ? `Give --mark-column one of ${firstFew(names)}.`
      : "The file has no marks: leave out --mark and --mark-column.";

  const wantedIn = (marks: ReadonlyMap<string, number>, list: string) =>
    meaning(list, marks).length > 0 ? [list] : list.split(",").map((name) => name.trim());
  const holds = (attribute: Attribute, list: string) => {
    const marks = tally(attribute, rows);
    return wantedIn(marks, list).every((name) => meaning(name, marks).length > 0);
  };
  let column: Attribute | undefined;
  if (markColumn !== undefined) {
    column =
      attributes.find(({ name }) => name === markColumn) ??
      attributes.find(
        ({ name, position }) => folded(name) === folded(markColumn) || `${position}` === markColumn,
      );
    if (!column) throw refuse(`there is no column of marks ${quoted(markColumn)}`, chooseColumn);
  } else {
    column = likeliest(attributes, rows);
    if (mark !== undefined && !(column && holds(column, mark))) {
      const holding = attributes.filter((attribute) => holds(attribute, mark));
      if (holding.length > 1) throw refuse(`several columns hold ${quoted(mark)}`, chooseColumn);
      column = holding[0] ?? column;
      if (!column) throw refuse(`no point has the mark ${quoted(mark)}`, chooseColumn);
    }
  }
  if (!column) return { rows, offers, warnings: [] };

  const marks = tally(column, rows);
  const all = [...marks.keys()];
  offers.mark = all
    .slice(0, MOST_OFFERED)
    .map((value): Choice => ({ value, label: `${value} (${grouped(marks.get(value)!)})` }));
  if (mark === undefined) {
    const pooled = `The points have ${grouped(all.length)} different marks in ${column.label} (${firstFew(all)}). They were pooled, and are analysed as one pattern. To analyse one type, choose it with --mark.`;
    return { rows, column: column.name, offers, warnings: all.length > 1 ? [pooled] : [] };
  }

  const { label, of } = column;
  const chosen = new Set(
    wantedIn(marks, mark).flatMap((name) => {
      const found = meaning(name, marks);
      if (found.length > 0) return found;
      const remedy = all.length > 0 ? `Give --mark one of ${firstFew(all)}.` : chooseColumn;
      throw refuse(`no point has the mark ${quoted(name)} in ${label}`, remedy);
    }),
  );
  const kept = rows.filter((row) => chosen.has(of(row)));
  const spellings = new Set([...chosen].map(folded));
  const alike = all.filter((other) => !chosen.has(other) && spellings.has(folded(other)));
  const warnings = [
    `Of ${counted(rows.length, "point")}, only the ${grouped(kept.length)} with ${firstFew([...chosen])} in ${label} ${kept.length === 1 ? "is" : "are"} analysed, in the whole window.`,
    ...(alike.length > 0
      ? [
          `${firstFew(alike)} differs only in letter case, and was left out. To add it, list both in --mark, with a comma.`,
        ]
      : []),
  ];
  return { rows: kept, column: column.name, offers, warnings };
}
