import type { EChartsOption } from "echarts";

export type Exactness = "exact" | "mcmc" | "approximate";

export interface NamedColour {
  name: string;
  colour: string;
}

export interface Drawing {
  /** The size in CSS pixels that the option was laid out for. */
  width: number;
  height: number;
  /** JSON only, without functions: the page and the exports draw this same option. */
  option: EChartsOption;
  /** The axis titles and names in the key that can be reworded, as they were declared. */
  labels?: string[];
  /** The colours of the key. After editing, all that can be changed. */
  colours?: NamedColour[];
}

/** What a drawing is asked for. It comes as near to the size as it can without losing anything. */
export interface Layout {
  width?: number;
  height?: number;
  /** The words to write for one of its `labels`. */
  nameOf(label: string): string;
}

/** A symbol, which JSON and `structuredClone` pass over, so that a report stays plain data to them. */
export const REDRAW = Symbol("redraw");

export interface Redrawable extends Drawing {
  /** Without it, a figure can only be scaled. */
  [REDRAW]?(layout: Layout): Drawing;
}

export interface Figure extends Redrawable {
  /** Unique in its report, and safe as a file name. */
  id: string;
  title: string;
  /** Set where the user has replaced the title. */
  defaultTitle?: string;
  caption: string;
  /** It repeats a part of another figure, so the page shows it only on request. */
  folded?: boolean;
}

export type Cell = string | number | null;

/** Numbers are rounded for display only; exports keep every digit. */
export interface Column {
  label: string;
  decimals?: number;
  /** Significant digits, for quantities whose size depends on the user's units. */
  digits?: number;
}

export interface Table {
  /** Unique in its report, and safe as a file name. */
  id: string;
  title: string;
  caption: string;
  columns: Column[];
  rows: Cell[][];
  /** Short enough, and important enough, for the command line's report. */
  key?: boolean;
}

/** A text file that the run produced, such as simulated data. */
export interface Attachment {
  name: string;
  title: string;
  text: string;
}

/** Its name is safe as a file name, in one folder with all exports. A table is written as CSV. */
export type BundleFile = { name: string } & (
  { text: string } | { table: Pick<Table, "columns" | "rows"> }
);

/** Files that belong together, made only when they are saved. */
export interface Bundle {
  /** Safe as a file name. */
  id: string;
  title: string;
  /** It may be as large as the data, so it is written only when asked for by name. */
  isLarge?: boolean;
  files(): BundleFile[];
}

/** A view option that the page offers beside a section. */
export interface ViewControl {
  name: string;
  /** For an order or a renaming: the names as the data have them. */
  items?: string[];
}

export interface Section {
  title: string;
  controls?: ViewControl[];
  figures: Figure[];
  tables: Table[];
}

/** A result for people to read. */
export interface Report {
  /** The answer, in words. */
  headline: string;
  /** How far the answer can be trusted. */
  trust: { exactness: Exactness; converged: boolean; text: string };
  sections: Section[];
  attachments: Attachment[];
  /** A paragraph for the methods section of a paper. */
  methods: string;
  citations: string[];
}
