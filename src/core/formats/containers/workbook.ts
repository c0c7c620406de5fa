import { InputError } from "../../input-error";
import { firstFew, grouped } from "../../wording";
import type { InputFile } from "../dataset";
import { MAX_DISTINCT_VALUES } from "../limits";
import { numberWriters, type NumberWriter } from "./number-formats";
import { visitXml } from "./xml";
import { checkUnpackedSize, listZip, type ZipEntry } from "./zip";

export interface Sheet {
  name: string;
  isHidden: boolean;
  part: ZipEntry;
}

/** An Office Open XML workbook (ECMA-376), with its sheets still packed. */
export interface Workbook {
  file: string;
  sheets: Sheet[];
  strings: string[];
  /** By cell style. */
  writers: NumberWriter[];
}

const SAVE_AS_XLSX = "Save it as an Excel workbook (.xlsx) or as CSV.";
const OTHER_DOCUMENTS = [
  { part: "content.xml", name: "an OpenDocument file, such as .ods", remedy: SAVE_AS_XLSX },
  { part: "xl/workbook.bin", name: "a binary workbook (.xlsb)", remedy: SAVE_AS_XLSX },
  { part: "index/document.iwa", name: "a Numbers document", remedy: SAVE_AS_XLSX },
  { part: "word/document.xml", name: "a Word document", remedy: "Save the data as plain text." },
];

export async function openWorkbook(file: InputFile): Promise<Workbook> {
  const entries = await listZip(file);
  const parts = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  const [book, links] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"].map((path) =>
    parts.get(path),
  );
  if (!book || !links) throw notAWorkbook(file.name, parts);
  checkUnpackedSize(file.name, [book, links]);

  const linked = new Map<string | undefined, { type?: string; part: ZipEntry }>();
  await visitXml(file.name, links, {
    open(_, { Id, Type, Target = "" }) {
      const path = Target.startsWith("/") ? Target.slice(1) : `xl/${Target.replace(/^\.\//, "")}`;
      const part = parts.get(path.toLowerCase());
      if (part && linked.size < parts.size) linked.set(Id, { type: Type?.split("/").pop(), part });
    },
  });
  const partOf = (type: string) => [...linked.values()].find((link) => link.type === type)?.part;
  const [strings, styles] = [partOf("sharedStrings"), partOf("styles")];

  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  await visitXml(file.name, book, {
    open(name, attributes) {
      if (name === "workbookPr") countsFrom1904 = /^(1|true)$/.test(attributes.date1904 ?? "");
      if (name !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const link = linked.get(id);
      if (link && link.type !== "worksheet") return;
      if (!link) {
        const cause = "the workbook lacks one of the sheets that it lists";
        throw new InputError({ file: file.name, cause, remedy: "Save the workbook again." });
      }
      linked.delete(id);
      const isHidden = /hidden/i.test(attributes.state ?? "");
      sheets.push({ name: attributes.name?.trim() ?? "", isHidden, part: link.part });
    },
  });
  const needed = [book, links, strings, styles, ...sheets.map(({ part }) => part)];
  checkUnpackedSize(
    file.name,
    needed.filter((part) => part !== undefined),
  );
  return {
    file: file.name,
    sheets,
    strings: strings ? await readStrings(file.name, strings) : [],
    writers: styles ? await numberWriters(file.name, styles, countsFrom1904) : [],
  };
}

function notAWorkbook(file: string, parts: Map<string, ZipEntry>): InputError {
  const other = OTHER_DOCUMENTS.find(({ part }) => parts.has(part));
  if (other) {
    const cause = `the file is ${other.name}, which Demarc does not read`;
    return new InputError({ file, cause, remedy: other.remedy });
  }
  const paths = [...parts.values()].map(({ path }) => path);
  return new InputError({
    file,
    cause: `the file is not a workbook but a zip archive of ${firstFew(paths) || "nothing"}`,
    remedy: "Unpack it and open the data file inside.",
  });
}

async function readStrings(file: string, part: ZipEntry): Promise<string[]> {
  const strings: string[] = [];
  let [current, isPhonetic] = ["", false];
  await visitXml(file, part, {
    open(name, _, parent) {
      if (name === "t") isPhonetic = parent === "rPh";
    },
    text(text, within) {
      if (within === "t" && !isPhonetic) current += text;
    },
    close(name) {
      if (name !== "si") return;
      if (strings.push(current) > MAX_DISTINCT_VALUES) {
        const cause = `the workbook has more than the limit of ${grouped(MAX_DISTINCT_VALUES)} distinct texts`;
        throw new InputError({ file, cause, remedy: "Save the sheet as a file of its own." });
      }
      current = "";
    },
  });
  return strings;
}
