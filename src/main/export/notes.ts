import type { Report } from "../../core/analyses/report";

export interface Provenance {
  version: string;
  command: string;
  warnings: string[];
  /** The analysis, or the user's name for the run. */
  title?: string;
  /** The data, the seed, the date and the like, by their labels. */
  facts?: [label: string, value: string][];
}

export interface Note {
  heading: string;
  lines: string[];
}

/** What goes with exported numbers, wherever they are taken. */
export function notesOf(
  report: Report,
  { version, command, warnings, facts = [] }: Provenance,
): Note[] {
  return [
    { heading: "Result", lines: [report.headline, report.trust.text] },
    { heading: "Warnings", lines: warnings },
    { heading: "Methods", lines: [report.methods] },
    { heading: "References", lines: report.citations },
    { heading: "Run", lines: facts.map(([label, value]) => `${label}: ${value}`) },
    { heading: `To repeat this run with Demarc ${version}`, lines: [command] },
  ].filter(({ lines }) => lines.length > 0);
}

export const notesToText = (notes: Note[]): string =>
  notes.map(({ heading, lines }) => `${heading}\n\n${lines.join("\n")}\n`).join("\n");
