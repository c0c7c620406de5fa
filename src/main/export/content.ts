import type { Report, Table } from "../../core/analyses/report";
import type { Note, Provenance } from "./notes";
import type { Picture } from "./picture";

/** What a file is to hold, as plain data that can be sent to another thread. */
export type Content =
  | { format: "txt"; text: string }
  | { format: "svg" | "pdf"; picture: Picture }
  | { format: "png"; picture: Picture; dpi: number }
  | { format: "csv"; table: Pick<Table, "columns" | "rows"> }
  | { format: "xlsx"; tables: Table[]; notes: Note[] }
  | { format: "html"; report: Report; provenance: Provenance }
  | { format: "zip"; files: NamedContent[] };

export interface NamedContent {
  name: string;
  content: Content;
}

/** Each format's libraries are loaded only when it is written. */
export async function write(content: Content): Promise<string | Buffer> {
  switch (content.format) {
    case "txt":
      return content.text;
    case "svg":
      return (await import("./svg")).pictureToSvg(content.picture);
    case "pdf":
      return (await import("./pdf")).pictureToPdf(content.picture);
    case "png":
      return (await import("./png")).pictureToPng(content.picture, content.dpi);
    case "csv":
      return (await import("./csv")).tableToCsv(content.table);
    case "xlsx":
      return (await import("./xlsx")).tablesToXlsx(content.tables, content.notes);
    case "html":
      return (await import("./html")).reportToHtml(content.report, content.provenance);
    case "zip":
      return (await import("./zip")).filesToZip(content.files);
  }
}
