import { firstFew, quoted } from "../../wording";
import { commonest, range, spread } from "../tally";
import type { Line, TextFile } from "../text/lines";
import { GenotypeBuilder } from "./builder";
import {
  bare,
  digitsOf,
  faultAt,
  lociCounted,
  wordsOf,
  wrongGenotypeCount,
  type TextFormat,
} from "./text-format";
import { MOST_TITLE_ROWS } from "./title-rows";

/** By the number of digits in a genotype. */
const PLOIDIES: Partial<Record<number, number>> = { 2: 1, 3: 1, 4: 2, 6: 2 };
const SAMPLED_INDIVIDUALS = 20;

interface Individual {
  label: string;
  /** Its genotypes, which may run over several lines. */
  lines: Line[];
}

/** `Pop` may have a note after it, where the next line is plainly an individual. */
const isPop = (lines: readonly Line[], at: number) =>
  /^[\s"]*pop[\s,;"]*$/i.test(lines[at].text) ||
  (/^\s*pop\s[^,]*$/i.test(lines[at].text) &&
    !/\s\d{4}(\d\d)?\s+\d/.test(lines[at].text) &&
    /^[^,]*,\s*\d{2,6}(\s[\s\d]*)?$/.test(lines[at + 1]?.text ?? ""));
const countOf = ({ lines }: Individual) =>
  lines.reduce((sum, { text }) => sum + wordsOf(text).length, 0);

export const genepop: TextFormat = {
  id: "genepop",
  name: "Genepop",
  matches: ({ text: { lines } }) =>
    lines.some((_, at) => at > 0 && isPop(lines, at) && (at > 1 || lines[2]?.text.includes(","))),

  read(text) {
    const start = text.lines.findIndex((_, at) => at > 0 && isPop(text.lines, at));
    const blocks = readBlocks(text, start);
    const individuals = blocks.flat();
    const names = readNames(text, start, individuals);
    for (const individual of individuals) {
      const count = countOf(individual);
      if (count !== names.length) {
        throw wrongGenotypeCount(text, individual.lines[0], count, names.length);
      }
    }

    const { widths, doubtful } = readWidths(text, individuals, names);
    const ploidies = widths.map((width) => PLOIDIES[width] ?? 2);
    const slots = ploidies.includes(2) ? 2 : 1;
    const builder = new GenotypeBuilder(text.name, names, individuals.length, slots);
    eachGenotype(text, individuals, names, (digits, locus, individual) => {
      builder.setPacked(individual, locus, digits.padStart(widths[locus], "0"), ploidies[locus]);
    });

    const haploid = names.filter((_, locus) => ploidies[locus] === 1);
    const warnings =
      haploid.length > 0 && (slots === 2 || doubtful)
        ? [
            `Genotypes of 2 or 3 digits were read as haploid at ${lociCounted(haploid.length)} (${firstFew(haploid)}). ` +
              "If a spreadsheet removed their leading zeros, restore them.",
          ]
        : [];
    const labels = individuals.map(({ label }, at) => label || `Individual ${at + 1}`);
    return { data: builder.finish(labels, populationsOf(blocks)), warnings };
  },
};

function readBlocks(text: TextFile, start: number): Individual[][] {
  const blocks: Individual[][] = [];
  // A spreadsheet that split the rows at their commas saves its own separator in their place.
  const hasCommas = text.lines.some((line, at) => at > start && line.text.includes(","));
  for (let at = start; at < text.lines.length; at++) {
    const line = text.lines[at];
    if (isPop(text.lines, at)) {
      if (at + 1 === text.lines.length || isPop(text.lines, at + 1)) {
        throw faultAt(
          text,
          line,
          'no individual follows "Pop"',
          "Remove the line, or check that the file is complete.",
        );
      }
      blocks.push([]);
      continue;
    }
    const block = blocks[blocks.length - 1];
    const comma = line.text.search(hasCommas ? /,/ : /[;\t]/);
    if (comma >= 0) {
      const lines = [{ ...line, text: line.text.slice(comma + 1) }];
      block.push({ label: bare(line.text.slice(0, comma)), lines });
    } else if (block.length > 0 && /^[\s"]*\d/.test(line.text)) {
      block[block.length - 1].lines.push(line);
    } else {
      throw faultAt(
        text,
        line,
        `${quoted(line.text.trim())} has no comma after its label`,
        "Put a comma between the label and the genotypes.",
      );
    }
  }
  return blocks;
}

/** Names may hold spaces, and a title may be blank, so the number of genotypes decides. */
function readNames(text: TextFile, start: number, individuals: Individual[]): string[] {
  const mayLackTitle = text.lines[0].number > 1 || start === 1;
  const namesFrom = (first: number) => {
    const header = text.lines
      .slice(first, start)
      .map((line) => line.text)
      .join(",");
    return [header.split(",").map(bare).filter(Boolean), wordsOf(header)];
  };
  const candidates = (mayLackTitle ? [1, 0] : [1])
    .flatMap(namesFrom)
    .filter((names) => names.length > 0);
  // A further title row must not be a locus that the rows lack, so it has to read as prose.
  const isProse = (name: string) => /\s|^#/.test(name);
  const isSpacedList = wordsOf(text.lines[start - 1].text).every((word) => /\d/.test(word));
  const belowTitles = range(2, Math.min(start, MOST_TITLE_ROWS + 2))
    .filter((first) => isProse(bare(text.lines[first - 1].text)))
    .map((first) => namesFrom(first)[Number(first === start - 1 && isSpacedList)])
    .filter((names) => !names.some(isProse));
  const counts = spread(individuals, SAMPLED_INDIVIDUALS).map(countOf);
  const usual = commonest(counts);
  return (
    [...candidates, ...belowTitles].find((names) => names.length === usual) ??
    candidates.find((names) => counts.includes(names.length)) ??
    candidates[0]
  );
}

function eachGenotype(
  text: TextFile,
  individuals: Individual[],
  names: string[],
  visit: (digits: string, locus: number, individual: number, line: Line) => void,
): void {
  individuals.forEach(({ lines }, individual) => {
    let locus = 0;
    for (const line of lines) {
      for (const word of wordsOf(line.text)) {
        visit(digitsOf(text, line, word, names[locus]), locus++, individual, line);
      }
    }
  });
}

/** The digits per genotype at each locus; `doubtful` if all could be 0102 and its like, less a zero. */
function readWidths(text: TextFile, individuals: Individual[], names: string[]) {
  const widths = names.map(() => 4);
  const settledOn = new Uint32Array(names.length);
  let doubtful = true;
  eachGenotype(text, individuals, names, (digits, locus, _, line) => {
    const isValid = digits.length in PLOIDIES;
    if (Number(digits) === 0) {
      if (isValid && settledOn[locus] === 0) widths[locus] = digits.length;
      return;
    }
    if (!isValid || (settledOn[locus] > 0 && digits.length !== widths[locus])) {
      const expected = isValid
        ? `${widths[locus]} digits, as on line ${settledOn[locus]}`
        : "2, 3, 4 or 6 digits";
      throw faultAt(
        text,
        line,
        `the genotype ${quoted(digits)} at ${quoted(names[locus])} does not have ${expected}`,
        "Write all genotypes of a locus with the same number of digits, keeping leading zeros.",
      );
    }
    widths[locus] = digits.length;
    settledOn[locus] ||= line.number;
    doubtful &&= /^[1-9]0\d$/.test(digits);
  });
  return { widths, doubtful };
}

/** Each block is a population of its own, named by its last label. */
function populationsOf(blocks: Individual[][]): string[] {
  const names = blocks.map((block, at) => block[block.length - 1].label || `Pop ${at + 1}`);
  const taken = new Set(names);
  const numbers = new Map<string, number>();
  return blocks.flatMap((block, at) => {
    let name = names[at];
    let number = numbers.get(name);
    if (number !== undefined) {
      while (taken.has(name)) name = `${names[at]} (${++number})`;
      taken.add(name);
    }
    numbers.set(names[at], number ?? 1);
    return block.map(() => name);
  });
}
