const GAP = "  ";

/** Breaks text at spaces into lines of at most `width`. A longer word stays whole. */
export function wrap(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const [first, ...words] = text.split(" ");
  const lines = [first];
  for (const word of words) {
    if (lines.at(-1)!.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

export interface TextColumn {
  label: string;
  cells: string[];
  isNumeric: boolean;
}

/** A column whose heading and cells are broken into lines. */
interface SetColumn {
  rows: string[][];
  width: number;
  isNumeric: boolean;
}

const longest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, text.length), 0);

const totalWidth = (columns: SetColumn[]) =>
  columns.reduce((sum, { width }) => sum + GAP.length + width, -GAP.length);

function setColumn({ label, cells, isNumeric }: TextColumn, room = Infinity): SetColumn {
  const rows = [label, ...cells].map((text) => wrap(text, room));
  return { rows, width: longest(rows.flat()), isNumeric };
}

/** The lines of one row; row 0 is the heading. */
function linesOf(columns: SetColumn[], row: number): string[] {
  const height = columns.reduce((most, { rows }) => Math.max(most, rows[row].length), 0);
  return Array.from({ length: height }, (_, line) =>
    columns
      .map(({ rows, width, isNumeric }) => {
        const text = rows[row][row === 0 ? line - height + rows[0].length : line] ?? "";
        return isNumeric ? text.padStart(width) : text.padEnd(width);
      })
      .join(GAP)
      .trimEnd(),
  );
}

function blockOf(columns: SetColumn[], isRuled: boolean): string {
  const [heading, ...body] = columns[0].rows.map((_, row) => linesOf(columns, row));
  const rule = isRuled ? [columns.map(({ width }) => "─".repeat(width)).join(GAP)] : [];
  return [...heading, ...rule, ...body.flat()].join("\n");
}

/**
 * Aligned columns, with numbers to the right. Without a `screenWidth` each row is one line, as
 * other programs expect. With one, headings are broken first, and then the columns that still do
 * not fit go below, beside a copy of the first.
 */
export function layOutTable(columns: TextColumn[], screenWidth?: number): string {
  const whole = columns.map((column) => setColumn(column));
  if (screenWidth === undefined) return blockOf(whole, false);
  if (totalWidth(whole) <= screenWidth) return blockOf(whole, true);

  const narrowed = (column: TextColumn, room: number) => {
    const needed = longest([...column.label.split(" "), ...column.cells]);
    return setColumn(column, Math.min(needed, room));
  };
  const first = narrowed(columns[0], screenWidth / 2);
  const blocks = [[first]];
  for (const column of columns.slice(1)) {
    const next = narrowed(column, screenWidth - first.width - GAP.length);
    const block = blocks.at(-1)!;
    if (block.length === 1 || totalWidth([...block, next]) <= screenWidth) block.push(next);
    else blocks.push([first, next]);
  }
  return blocks.map((block) => blockOf(block, true)).join("\n\n");
}
