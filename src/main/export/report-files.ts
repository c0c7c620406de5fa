import { asPlainData, figuresOf } from "../../core/analyses/figures/edits";
import {
  PIXELS_PER_INCH,
  USUAL_DPI,
  type PictureOptions,
} from "../../core/analyses/figures/picture-options";
import type { Figure, Report } from "../../core/analyses/report";
import { InputError } from "../../core/input-error";
import { grouped } from "../../core/wording";
import type { ExportFormat } from "../server/api";
import { write, type Content } from "./content";
import { notesOf, notesToText, type Provenance } from "./notes";
import { pictureOf } from "./picture";

export type { Provenance };

export const exportFormats = [
  "svg",
  "png",
  "pdf",
  "csv",
  "xlsx",
  "html",
] as const satisfies ExportFormat[];

const MEDIA_TYPES: Record<Content["format"], string> = {
  txt: "text/plain; charset=utf-8",
  svg: "image/svg+xml",
  png: "image/png",
  pdf: "application/pdf",
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  html: "text/html; charset=utf-8",
  zip: "application/zip",
};

/** A picture takes four bytes a pixel while it is drawn, and as much again as it is packed. */
const MOST_PIXELS = 100e6;

/** A file that can be made from a report. Nothing is laid out or loaded until it is. */
export interface ReportFile {
  name: string;
  mediaType: string;
  /** For writing it on another thread. */
  content(): Content;
  contents(): Promise<string | Buffer>;
}

export function reportFile<Format extends Content["format"]>(
  name: string,
  format: Format,
  parts: () => Omit<Content & { format: Format }, "format">,
): ReportFile {
  const content = () => ({ format, ...parts() }) as unknown as Content;
  return { name, mediaType: MEDIA_TYPES[format], content, contents: async () => write(content()) };
}

export const archiveOf = (name: string, files: () => ReportFile[]): ReportFile =>
  reportFile(name, "zip", () => ({
    // Bundles may share a file, and may hold a table of the report in full. The last counts.
    files: [...new Map(files().map((file) => [file.name, file])).values()].map((file) => ({
      name: file.name,
      content: file.content(),
    })),
  }));

function rasterOf(figure: Figure, options: Partial<PictureOptions>) {
  const { dpi = USUAL_DPI } = options;
  const picture = pictureOf(figure, options);
  const squareInches = (picture.page.width * picture.page.height) / PIXELS_PER_INCH ** 2;
  if (squareInches * dpi ** 2 <= MOST_PIXELS) return { picture, dpi };
  throw new InputError({
    cause: `${figure.id}.png would have more than ${grouped(MOST_PIXELS)} pixels`,
    remedy: `Ask for at most ${Math.floor(Math.sqrt(MOST_PIXELS / squareInches))} dpi or a smaller size, or use PDF or SVG.`,
  });
}

const tablesOf = (report: Report) => report.sections.flatMap((section) => section.tables);

function filesInFormat(
  report: Report,
  provenance: Provenance,
  format: ExportFormat,
  options: Partial<PictureOptions>,
): ReportFile[] {
  const [figures, tables] = [figuresOf(report), tablesOf(report)];
  switch (format) {
    case "svg":
    case "pdf":
      return figures.map((figure) =>
        reportFile(`${figure.id}.${format}`, format, () => ({
          picture: pictureOf(figure, options),
        })),
      );
    case "png":
      return figures.map((figure) =>
        reportFile(`${figure.id}.png`, format, () => rasterOf(figure, options)),
      );
    case "csv":
      return tables.map((table) => reportFile(`${table.id}.csv`, format, () => ({ table })));
    case "xlsx":
      return [
        reportFile("tables.xlsx", format, () => ({ tables, notes: notesOf(report, provenance) })),
      ];
    case "html": {
      const { title, facts, version, command, warnings } = provenance;
      return [
        reportFile("report.html", format, () => ({
          report: asPlainData({ ...report, attachments: [] }),
          provenance: { title, facts, version, command, warnings },
        })),
      ];
    }
  }
}

/** The figures and tables in the formats that suit them, and the methods text. */
export function exportFiles(
  report: Report,
  provenance: Provenance,
  formats: readonly ExportFormat[] = exportFormats,
  options: Partial<PictureOptions> = {},
): ReportFile[] {
  return [
    ...formats.flatMap((format) => filesInFormat(report, provenance, format, options)),
    reportFile("methods.txt", "txt", () => ({ text: notesToText(notesOf(report, provenance)) })),
  ];
}

/** For the page, which can save a single table as a workbook. */
export const tableWorkbooks = (report: Report, provenance: Provenance): ReportFile[] =>
  tablesOf(report).map((table) =>
    reportFile(`${table.id}.xlsx`, "xlsx", () => ({
      tables: [table],
      notes: notesOf(report, provenance),
    })),
  );

export const attachmentFiles = (report: Report): ReportFile[] =>
  report.attachments.map(({ name, text }) => reportFile(name, "txt", () => ({ text })));
