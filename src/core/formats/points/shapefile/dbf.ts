import { counted } from "../../../wording";
import type { InputFile } from "../../dataset";
import { decodeText, isKnownEncoding } from "../../text/decode";
import { damaged } from "./shp";

const DESCRIPTOR_BYTES = 32;
const END_OF_HEADER = 0x0d;
const DELETED = 0x2a;
const SAMPLED_BYTES = 4_000_000;

/** By the header's language driver. 0x57 means the writer's own code page, and so says nothing. */
const DRIVERS: Record<number, string> = {
  0x03: "1252",
  0x04: "macintosh",
  0x13: "932",
  0x26: "866",
  0x4d: "936",
  0x4e: "949",
  0x4f: "950",
  0x50: "874",
  0x58: "1252",
  0x59: "1252",
  0x65: "866",
  0x78: "950",
  0x79: "949",
  0x7a: "936",
  0x7b: "932",
  0x7c: "874",
  0x7d: "1255",
  0x7e: "1256",
  0xc8: "1250",
  0xc9: "1251",
  0xca: "1254",
  0xcb: "1253",
  0xcc: "1257",
};
const CODE_PAGES: Record<string, string> = {
  65001: "utf-8",
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

/** A code page as a .cpg names it: "UTF-8", "1252", "ANSI 1251" or "88591". */
function encodingNamed(written = ""): string | undefined {
  const name = written
    .trim()
    .toLowerCase()
    .replace(/^(ansi|oem|cp)\s*/, "");
  const candidates = [
    CODE_PAGES[name],
    name,
    `windows-${name}`,
    name.replace(/^8859-?/, "iso-8859-"),
  ];
  const known = candidates.find((label) => typeof label === "string" && isKnownEncoding(label));
  return known && new TextDecoder(known).encoding;
}

export interface Fields {
  names: string[];
  encoding: string;
  warnings: string[];
  isDeleted(record: number): boolean;
  valueAt(record: number, field: number): string;
}

/** The dBASE table of a shapefile with so many records. `codePage` is the text of its .cpg. */
export async function readFields(
  dbf: InputFile,
  records: number,
  codePage?: string,
  given?: string,
): Promise<Fields> {
  const { bytes } = dbf;
  if (bytes.length <= DESCRIPTOR_BYTES) throw damaged(dbf, "the file is empty or cut short");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const rows = view.getUint32(4, true);
  const [first, width] = [view.getUint16(8, true), view.getUint16(10, true)];
  if (rows !== records) {
    throw damaged(dbf, `the table has ${counted(rows, "row")} for ${counted(records, "shape")}`);
  }
  if (first + rows * width > bytes.length) throw damaged(dbf, "the file is cut short");

  const fields: { name: Uint8Array; start: number; end: number; isNumeric: boolean }[] = [];
  for (let at = DESCRIPTOR_BYTES; at + DESCRIPTOR_BYTES <= first; at += DESCRIPTOR_BYTES) {
    if (bytes[at] === END_OF_HEADER) break;
    const start = fields.at(-1)?.end ?? 1;
    const isNumeric = "NF".includes(String.fromCharCode(bytes[at + 11]));
    fields.push({
      name: bytes.subarray(at, at + 11),
      start,
      end: start + bytes[at + 16],
      isNumeric,
    });
  }
  if ((fields.at(-1)?.end ?? 1) > width) throw damaged(dbf, "the fields are wider than the rows");

  const stated = given ?? encodingNamed(codePage) ?? encodingNamed(DRIVERS[bytes[29]]);
  const sample = bytes
    .subarray(first, first + Math.min(rows * width, SAMPLED_BYTES))
    .map((byte) => byte || 0x20);
  const { encoding, warnings } = stated
    ? { encoding: stated, warnings: [] }
    : await decodeText({ name: dbf.name, bytes: sample });
  const decoder = new TextDecoder(encoding);
  const textOf = (part: Uint8Array) => decoder.decode(part).split("\0")[0].trim();
  return {
    names: fields.map(({ name }) => textOf(name)),
    encoding,
    warnings,
    isDeleted: (record) => bytes[first + record * width] === DELETED,
    valueAt(record, field) {
      const { start, end, isNumeric } = fields[field];
      const row = first + record * width;
      const text = textOf(bytes.subarray(row + start, row + end));
      if (!isNumeric || text === "") return text;
      // Asterisks stand for no value.
      return Number.isNaN(Number(text)) ? "" : String(Number(text));
    },
  };
}
