import { range, share } from "../../tally";
import { isNumber } from "../../text/values";
import { counted, quoted } from "../../../wording";
import { leadingBounds, type Frame, type LocusColumns } from "./frame";
import { nameRow, type NameRow } from "./header";
import { namesPerCopy } from "./headings";
import { fault } from "./source";

/** One way to lay a header over the columns. */
interface Fit extends LocusColumns {
  /** The header itself shows where the loci start, by its headings or its indent. */
  isAligned: boolean;
}

const USUAL_PLOIDIES = [2, 1, 4, 3, 6, 8];
/** Label, population, flag, location and phenotype, and some to spare. */
const MOST_LEADING = 12;
/** More columns than this that look like alleles are alleles, whatever the header says. */
const MOST_UNEXPLAINED = 4;

/** What a sentence has, and a list of loci has not. */
const PROSE = /^(of|from|the|and|by|in|at|for|on|with|[Dd]ata|[Gg]enotypes|(19|20)\d\d)$|[,:]$/;

const hasDigit = (word: string) => /\d/.test(word);

/** Finds the loci from a header row that names or counts them, if there is one. */
export function columnsFromHeader(frame: Frame): LocusColumns | undefined {
  const { header, options } = frame;
  const nameRows = options.locusNames === "no" ? [] : header.nameRows;
  for (const row of nameRows) {
    const spaced = nameRow(
      row.line,
      row.indent,
      row.words.flatMap((word) => word.split(/\s+/)),
    );
    const readings =
      spaced.words.length > row.words.length && isNameList(spaced) ? [row, spaced] : [row];
    for (const reading of readings) {
      const [best, rival] = rankedFits(frame, reading);
      if (best === undefined) continue;
      warnOfDoubts(frame, reading, best, rival);
      return best;
    }
    const isSureToBeNames =
      isNameList(spaced) &&
      spaced.words.length >= Math.max(spaced.words.every(isNumber) ? 3 : 2, frame.body.width / 5);
    if (
      isSureToBeNames ||
      row.roles.length > 0 ||
      (options.locusNames === "yes" && row === nameRows.at(-1))
    ) {
      throw misfit(
        frame,
        row.line,
        row.words.length > 1 ? row.words.length - row.roles.length : spaced.words.length,
      );
    }
  }
  if (options.locusNames === "yes") {
    throw fault(
      frame,
      undefined,
      "no header row names the loci",
      "Give --locus-names no, or correct --header-rows.",
    );
  }
  if (nameRows.length > 0 && options.headerRows === undefined) {
    frame.warnings.push(
      `Line ${nameRows[0].line} (${quoted(nameRows[0].words.join(" "))}) was skipped as a title. ` +
        "If it is not one, set --header-rows or --locus-names.",
    );
  }
  if (header.loci === undefined) return undefined;
  const [best] = rank(
    frame,
    plainFits(frame, header.loci.count).filter((fit) => isPossible(frame, fit)),
  );
  if (best === undefined && options.extraColumns === undefined)
    throw misfit(frame, header.loci.line, header.loci.count);
  return best;
}

/** Unlike the words of a title, the names of loci nearly always hold digits. */
const isNameList = ({ words, roles, indent }: NameRow) =>
  indent > 0 ||
  roles.length > 0 ||
  share(words, (word) => hasDigit(word) && !/\s/.test(word)) > 2 / 3;

function ploidiesAcross({ individuals, options }: Frame): number[] {
  if (individuals.layout === "row-per-copy") return [1];
  return typeof options.ploidy === "number" ? [options.ploidy] : USUAL_PLOIDIES;
}

function plainFits(frame: Frame, loci: number): Fit[] {
  return ploidiesAcross(frame).map((perLocus) => ({
    leading: frame.body.width - perLocus * loci,
    perLocus,
    isAligned: false,
  }));
}

function rankedFits(frame: Frame, row: NameRow): Fit[] {
  const { words, indent, roles } = row;
  const fits: Fit[] = [];
  const headedPloidies = new Set<number>();
  // Headings of leading columns may be unusual ones; prefer the most that the values bear out.
  for (const headings of range(roles.length, Math.min(words.length, MOST_LEADING + 1)).reverse()) {
    const names = words.slice(headings);
    const named = plainFits(frame, names.length).map((fit) => ({ ...fit, names }));
    const namedPerCopy = ploidiesAcross(frame).flatMap((perLocus) => {
      const loci = perLocus > 1 ? namesPerCopy(names, perLocus) : undefined;
      return loci
        ? [{ leading: frame.body.width - names.length, perLocus, names: loci, isAligned: false }]
        : [];
    });
    for (const fit of [...namedPerCopy, ...named]) {
      if (fit.leading < headings || !isPossible(frame, fit)) continue;
      const endsAtLoci = indent + headings === fit.leading;
      if (headings > roles.length && !(endsAtLoci && areHeadings(frame, row, headings, fit)))
        continue;
      const isAligned = endsAtLoci && headings === roles.length && fit.leading > 0;
      if (!isAligned && !isBelievable(frame, row, fit)) continue;
      if (endsAtLoci && headedPloidies.has(fit.perLocus)) continue;
      if (endsAtLoci) headedPloidies.add(fit.perLocus);
      fits.push({ ...fit, isAligned: endsAtLoci && indent + roles.length > 0 });
    }
  }
  return rank(frame, fits);
}

/** Stable, so that of equals the usual ploidy and names per copy come first. */
function rank(frame: Frame, fits: Fit[]): Fit[] {
  const isPlainDiploid = (fit: Fit) =>
    fit.perLocus === 2 && (fit.leading <= 3 || unexplainedColumns(frame, fit).length === 0);
  return fits.toSorted(
    (a, b) =>
      Number(b.isAligned) - Number(a.isAligned) ||
      Number(isPlainDiploid(b)) - Number(isPlainDiploid(a)) ||
      a.leading - b.leading,
  );
}

function isPossible(frame: Frame, { leading }: LocusColumns): boolean {
  const { least, most } = leadingBounds(frame);
  if (leading < least || leading > most) return false;
  if (frame.options.extraColumns !== undefined) return true;
  return leading <= MOST_LEADING && changingColumn(frame, leading) === undefined;
}

/** A leading column describes the individual, so it is the same on all its rows. */
function changingColumn({ evidence, individuals }: Frame, leading: number): number | undefined {
  return range(0, leading).find(
    (column) => column !== individuals.labelColumn && evidence.firstChange(column) !== undefined,
  );
}

/** Whether the words of the row up to `headings` can stand over leading columns. */
function areHeadings(frame: Frame, row: NameRow, headings: number, fit: LocusColumns): boolean {
  const { evidence, individuals, options, body } = frame;
  const { words, indent, roles } = row;
  const namesAll = indent + words.length === body.width;
  if (!namesAll && (fit.perLocus !== (options.ploidy ?? 2) || !hasDigit(words[words.length - 1])))
    return false;
  if (!namesAll && words.slice(roles.length, headings).some(hasDigit)) return false;
  if (options.extraColumns !== undefined) return true;
  return range(roles.length, headings).every((at) => {
    const column = indent + at;

    if (column < leadingBounds(frame).least) return true;
    // In a row that opens with empty cells or usual headings, what follows names loci.
    if (hasDigit(words[at]))
      return indent + roles.length === 0 && evidence.isUnlikeAlleles(column, fit.leading);
    if (indent > 1 || individuals.ploidyColumn !== undefined) return false;
    if (evidence.isUnlikeAlleles(column, fit.leading)) return true;
    const standsOut = share(words.slice(headings), hasDigit) === 1;
    return individuals.layout === "one-row"
      ? standsOut && evidence.isInBlocks(column)
      : (standsOut && evidence.isInBlocks(column)) ||
          evidence.isTooSteadyForLocus(column, fit.leading);
  });
}

/** A title fits some layout by chance, but only by turning loci into leading columns. */
function isBelievable(frame: Frame, row: NameRow, fit: LocusColumns): boolean {
  if (frame.options.extraColumns !== undefined || frame.options.locusNames === "yes") return true;
  const isTitleLike = !isNameList(row);
  if (isTitleLike && row.words.some((word) => PROSE.test(word))) return false;
  if (isTitleLike && row.words.length === 1 && frame.body.width > 4) return false;
  if (frame.individuals.layout === "row-per-copy") return !isTitleLike || fit.leading <= 4;
  const isUsual = !isTitleLike && fit.perLocus === (frame.options.ploidy ?? 2);
  return unexplainedColumns(frame, fit).length <= (isUsual ? MOST_UNEXPLAINED : 0);
}

/** On one row: extra columns that look just like alleles. */
function unexplainedColumns({ evidence }: Frame, { leading }: LocusColumns): number[] {
  return range(2, leading).filter((column) => !evidence.looksDescriptive(column, leading));
}

function warnOfDoubts(frame: Frame, row: NameRow, fit: Fit, rival?: Fit): void {
  const { options, warnings, individuals, evidence, body } = frame;
  if (
    !evidence.isNumeric &&
    row.words.length === body.width &&
    row.roles.length === 0 &&
    options.headerRows === undefined
  ) {
    warnings.push(
      `Line ${row.line} was read as locus names. If it is an individual, use --header-rows 0.`,
    );
  }
  if (individuals.layout === "row-per-copy") return;
  if (options.ploidy === undefined && fit.perLocus === 1) {
    warnings.push(
      "The individuals were read as haploid, since each has one row and each locus name one column. " +
        "If they are diploid, use --ploidy 2 with --layout row-per-copy, or with --locus-names no.",
    );
  } else if (
    options.ploidy === undefined &&
    !fit.isAligned &&
    rival !== undefined &&
    rival.leading <= 4 &&
    rival.perLocus > 1 &&
    !range(rival.leading, fit.leading).some((column) => evidence.isOfAnotherKind(column))
  ) {
    warnings.push(
      `The header fits a ploidy of ${fit.perLocus}, which was used, and also of ${rival.perLocus}. To choose, use --ploidy.`,
    );
  } else if (options.ploidy === undefined && fit.perLocus > 2 && !isNameList(row)) {
    warnings.push(
      `Line ${row.line} was read as locus names, which gives a ploidy of ${fit.perLocus}. If it is a title, use --locus-names no.`,
    );
  }
  if (
    options.extraColumns === undefined &&
    !fit.isAligned &&
    unexplainedColumns(frame, fit).length > 0
  ) {
    warnings.push(
      `Line ${row.line} names ${counted(fit.names?.length ?? 0, "locus", "loci")}, so the first ${fit.leading} columns were not read as alleles, ` +
        "although some look like them. If a name is missing, add it or use --locus-names no; otherwise confirm with --extra-columns.",
    );
  }
}

function misfit(frame: Frame, line: number | undefined, loci: number) {
  const { body, individuals, evidence, table } = frame;
  const leading = body.width - loci;
  const column =
    individuals.layout === "row-per-copy" && leading <= MOST_LEADING
      ? changingColumn(frame, leading)
      : undefined;
  const changed = column === undefined ? undefined : evidence.firstChange(column);
  const remedy =
    "Make the header name each locus once, or ignore it with --locus-names no; " +
    "--layout, --ploidy, --label-column and --extra-columns describe the rows.";
  if (column !== undefined && changed !== undefined) {
    return fault(
      frame,
      changed.line,
      `${quoted(table.words[changed.cells[column]])} in column ${column + 1} differs from the individual's first row, ` +
        `but with ${counted(loci, "locus", "loci")} in the header and ${body.width} columns, that column is not a locus`,
      `Correct the value if it is a population. ${remedy}`,
    );
  }
  const layout =
    individuals.layout === "one-row" ? "one row per individual" : "a row per gene copy";
  return fault(
    frame,
    line,
    `the header gives ${counted(loci, "locus", "loci")}, which does not fit ${counted(body.width, "column")} with ${layout}`,
    remedy,
  );
}
