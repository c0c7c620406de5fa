import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { callIndex, type Genotypes } from "../../../genetics/genotypes";
import { InputError } from "../../../input-error";
import { inspectDataset, readDataset } from "../../index";

type Files = Record<string, string | Uint8Array>;
const read = (files: Files) =>
  readDataset(
    Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
    { kind: "genotypes", reading: {} },
  );

/** By individual and locus, as a ped file spells them. */
const spelled = (data: Genotypes) =>
  data.labels.map((_, individual) =>
    data.loci.map(({ alleles }, locus) => {
      const start = callIndex(data, individual, locus);
      return [0, 1].map((copy) => alleles[data.calls[start + copy]] ?? "0").join(" ");
    }),
  );

/** By the two-bit code, where A1 is T and A2 is C. */
const GENOTYPES = ["T T", "0 0", "T C", "C C"];
const pedigree = (at: number) => `site${at % 2} cat${at} 0 0 1 -9`;
const markers = (codes: number[][], rest: string) =>
  codes[0].map((_, locus) => `1\trs${locus}\t0\t${100 + locus}${rest}\n`).join("");

const WRITERS: Record<string, (codes: number[][]) => Files> = {
  "plink-bed": (codes) => {
    const rowBytes = Math.ceil(codes.length / 4);
    const body = new Uint8Array(rowBytes * codes[0].length);
    codes.forEach((row, at) =>
      row.forEach((code, locus) => (body[locus * rowBytes + (at >> 2)] |= code << (2 * (at % 4)))),
    );
    return {
      "s.bed": Uint8Array.of(0x6c, 0x1b, 1, ...body),
      "s.bim": markers(codes, "\tT\tC"),
      "s.fam": codes.map((_, at) => `${pedigree(at)}\n`).join(""),
    };
  },
  "plink-ped": (codes) => ({
    "s.ped": codes
      .map((row, at) => `${pedigree(at)} ${row.map((code) => GENOTYPES[code]).join(" ")}\n`)
      .join(""),
    "s.map": markers(codes, ""),
  }),
};

const samples = fc.integer({ min: 1, max: 6 }).chain((loci) =>
  fc.array(fc.array(fc.nat(3), { minLength: loci, maxLength: loci }), {
    minLength: 1,
    maxLength: 9,
  }),
);
const CODES = [
  [0, 2],
  [3, 1],
  [2, 2],
  [0, 3],
  [3, 0],
];
const eachLine = (change: (line: string) => string) => (text: string) =>
  text.replace(/.+/g, change);

describe.each(Object.entries(WRITERS))("%s", (format, write) => {
  test("random data read back unchanged, whichever member is opened", () =>
    fc.assert(
      fc.asyncProperty(samples, fc.nat(), async (codes, place) => {
        const files = write(codes);
        const names = Object.keys(files);
        const dataset = await read({ [names[place % names.length]]: "", ...files });
        expect(dataset.format).toBe(format);
        expect(spelled(dataset.data)).toEqual(
          codes.map((row) => row.map((code) => GENOTYPES[code])),
        );
        expect(dataset.data.labels).toEqual(codes.map((_, at) => `cat${at}`));
        expect(dataset.data.populations).toEqual(codes.map((_, at) => `site${at % 2}`));
      }),
      { seed: 1, numRuns: 60 },
    ));

  test.each<[string, (text: string) => string | Uint8Array]>([
    ["UTF-16", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["a title", (text) => `Cats of the harbour\n\n${text}`],
    ["a semicolon", (text) => text.replace(/[ \t]/g, ";")],
    ["a trailing empty cell", eachLine((line) => `${line},,`)],
    ["quoting each field", (text) => text.replace(/\S+/g, '"$&"')],
    ["quoting each line", eachLine((line) => `"${line}"`)],
  ])("%s changes nothing", async (_, save) => {
    const files = write(CODES);
    const saved = Object.entries(files).map(
      ([name, content]) => [name, typeof content === "string" ? save(content) : content] as const,
    );
    expect((await read(Object.fromEntries(saved))).data).toEqual((await read(files)).data);
  });

  test("damage gives a reading or an input error", () => {
    const insert = fc.constantFrom("", "\n", " ", ",", '"', "#", "-", "\0", "99999999999");
    return fc.assert(
      fc.asyncProperty(
        samples,
        fc.nat(),
        fc.nat(),
        fc.nat(30),
        insert,
        async (codes, member, place, cut, text) => {
          const files = write(codes);
          const name = Object.keys(files)[member % Object.keys(files).length];
          const bytes = Buffer.from(files[name]);
          const at = place % bytes.length;
          const damaged = Buffer.concat([
            bytes.subarray(0, at),
            Buffer.from(text),
            bytes.subarray(at + cut),
          ]);
          await read({ ...files, [name]: damaged }).then(inspectDataset, (error: unknown) => {
            if (!(error instanceof InputError)) throw error;
          });
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });
});

const bedSet = WRITERS["plink-bed"](CODES);

test("a bed file is read from the low bits of each byte", async () => {
  const bed = Uint8Array.of(0x6c, 0x1b, 1, 0b11_10_01_00, 0b10, 0xff, 0b01);
  const { data } = await read({ ...bedSet, "s.bed": bed });
  expect(spelled(data).join("|")).toBe("T T,C C|0 0,C C|T C,C C|C C,C C|T C,0 0");
});

test.each<[RegExp, Files]>([
  [/s.bed: .*lacks s.bim and s.fam/, { "s.bed": bedSet["s.bed"] }],
  [/s.bed: the file has 6 bytes, .* need 7/, { ...bedSet, "s.bed": bedSet["s.bed"].slice(0, -1) }],
  [
    /s.ped, line 2: the row has 7 columns/,
    { "s.ped": "f a 0 0 1 1 A C\nf b 0 0 1 1 A", "s.map": "1 r 0 5" },
  ],
  [/s.ped, line 1: "C,ok" .* not an allele/, { "s.ped": "f a 0 0 1 1 A C,ok", "s.map": "1 r 0 5" }],
])("a faulty set is refused with %s", async (message, files) => {
  await expect(read(files)).rejects.toThrow(message);
});
