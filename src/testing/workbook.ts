import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";

export async function zipOf(
  files: Record<string, string | Uint8Array>,
  options: { level?: number; password?: string } = {},
): Promise<Uint8Array> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), {
    useWebWorkers: false,
    lastModDate: new Date(2024, 0, 1),
    extendedTimestamp: false,
    ...options,
  });
  for (const [path, content] of Object.entries(files)) {
    await writer.add(path, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  }
  return writer.close();
}

/** Rows of cells, or the XML of the rows. */
export type SheetContent = (string | number)[][] | string;

const escaped = (text: string) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const lettersOf = (column: number): string =>
  (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) +
  String.fromCharCode(65 + (column % 26));

/** The parts of an xlsx file. Style 1 is a date, and style 2 has four digits. */
export function workbookParts(sheets: Record<string, SheetContent>): Record<string, string> {
  const strings: string[] = [];
  const cellXml = (cell: string | number, address: string) =>
    typeof cell === "number"
      ? `<c r="${address}"><v>${cell}</v></c>`
      : cell && `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
  const rowXml = (cells: (string | number)[], at: number) =>
    `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, lettersOf(column) + (at + 1))).join("")}</row>`;
  const link = (id: string, type: string) =>
    `<Relationship Id="${id}" Type="relationships/${type}" Target="${id}.xml"/>`;
  const names = Object.keys(sheets);
  return {
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${typeof rows === "string" ? rows : rows.map(rowXml).join("")}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, at) => `<sheet name="${escaped(name)}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => link(`s${at}`, "worksheet")).join("")}${link("texts", "sharedStrings")}${link("styles", "styles")}</Relationships>`,
    "xl/texts.xml": `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
  };
}

export const workbookOf = (sheets: Record<string, SheetContent>): Promise<Uint8Array> =>
  zipOf(workbookParts(sheets), { level: 0 });
