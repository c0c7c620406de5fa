import { InputError } from "../../input-error";
import { grouped } from "../../wording";
import { MAX_PLAIN_CELLS } from "../limits";
import { share } from "../tally";
import { isLocalNumber } from "./decimals";
import { joinQuotedLines, sampleLines, splitFields, type Separator } from "./fields";
import type { TextFile } from "./lines";

export interface PlainRow {
  line: number;
  cells: string[];
  /** It began with a #, which is not among its cells. */
  isComment: boolean;
}

/** A table of measured values, in which a comma may be a decimal mark. */
export interface PlainTable {
  file: string;
  separator: Separator;
  rows: PlainRow[];
}

/** A column headed # is not a comment, nor is a spreadsheet's error such as #DIV/0!. */
const COMMENT = /^\s*#+(?![\t,;"#]|N\/A|(DIV\/0|VALUE|REF|NUM|NULL)!|NAME\?)\s*/i;

/** Semicolons and tabs outrank commas, of which decimal commas would otherwise be the majority. */
function detectPlainSeparator(sample: readonly string[]): Separator {
  // After a digit, a " stands for seconds or inches.
  const bare = sample.map((text) => text.replace(/(?<!\d)"[^"]*"/g, "_").trim());
  const mostly = (test: (text: string) => boolean) => share(bare, test) >= 0.5;
  const isBetweenWords = (text: string) => {
    const words = text.split(/\s+/);
    return words.length > 1 && words.every((word) => !word.includes(",") || isWhole(word));
  };
  const isWhole = (word: string) =>
    /\d$/.test(word) && !word.startsWith(",") && isLocalNumber(word);
  const hasCommas = mostly((text) => text.includes(",") && !isBetweenWords(text));
  if (mostly((text) => text.includes(";"))) return "semicolon";
  if (mostly((text) => /[^,\s] *\t/.test(text))) {
    // Columns lined up by hand have runs of tabs, or spaces beside them.
    const tabs = new Set(sample.map((text) => text.trim().split("\t").length));
    const words = new Set(bare.map((text) => text.split(/\s+/).length));
    return words.size === 1 && tabs.size > 1 ? "space" : "tab";
  }
  return hasCommas ? "comma" : "space";
}

export function readPlainTable(text: TextFile, given?: Separator): PlainTable {
  const lines = joinQuotedLines(text.lines).filter((line) => !/^"?sep=."?$/.test(line.text));
  const data = lines.filter((line) => !COMMENT.test(line.text));
  const hasColumns = text.sheet !== undefined && text.lines[0].text.includes("\t");
  const detected = () => (data.length > 0 ? detectPlainSeparator(sampleLines(data)) : "space");
  const separator = given ?? (hasColumns ? "tab" : detected());
  let cellCount = 0;
  const rows = lines.map(({ number, text: line }) => {
    const cells = splitFields(line.replace(COMMENT, ""), separator, { keepsCellsWhole: true });
    if ((cellCount += cells.length) > MAX_PLAIN_CELLS) {
      throw new InputError({
        file: text.name,
        cause: `the table has more than the limit of ${grouped(MAX_PLAIN_CELLS)} cells`,
        remedy: "Leave out the columns that are not needed.",
      });
    }
    return { line: number, cells, isComment: COMMENT.test(line) };
  });
  return { file: text.name, separator, rows };
}

/** The number of cells up to the last that is not empty. */
export const widthOf = ({ cells }: PlainRow): number => cells.findLastIndex(Boolean) + 1;
