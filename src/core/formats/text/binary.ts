const SAVE_AS_TEXT = "Save the data as plain text, separated by tabs or commas.";
const UNPACK = "Unpack it and open the text file inside.";

const SIGNATURES = [
  { magic: [0x1f, 0x8b], name: "a gzip archive", remedy: UNPACK },
  { magic: [0xfd, 0x37, 0x7a, 0x58, 0x5a], name: "an xz archive", remedy: UNPACK },
  {
    magic: [0x50, 0x4b, 0x03, 0x04],
    name: "a workbook or zip archive",
    remedy: "Save the sheet as tab-separated text or CSV, or unpack the archive.",
  },
  {
    magic: [0xd0, 0xcf, 0x11, 0xe0],
    name: "an old Excel or Word document (.xls, .doc), or one with a password",
    remedy: "Save it as an Excel workbook (.xlsx) without a password, or as CSV.",
  },
  {
    magic: [0x6c, 0x1b, 0x01],
    name: "a PLINK bed file",
    remedy: "Convert it with plink --recode structure.",
  },
  { magic: [0x25, 0x50, 0x44, 0x46, 0x2d], name: "a PDF document", remedy: SAVE_AS_TEXT },
  { magic: [0x89, 0x50, 0x4e, 0x47], name: "a PNG image", remedy: "Choose the data file." },
];

export interface BinaryKind {
  name: string;
  remedy: string;
}

export const UNKNOWN_BINARY: BinaryKind = { name: "binary data", remedy: SAVE_AS_TEXT };

export function recogniseBinary(bytes: Uint8Array): BinaryKind | undefined {
  return SIGNATURES.find(({ magic }) => magic.every((byte, index) => bytes[index] === byte));
}
