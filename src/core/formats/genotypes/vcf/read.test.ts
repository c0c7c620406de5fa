import { readFileSync } from "node:fs";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasShared, sharedPath } from "../../../../testing/shared-data";
import { ABSENT, MISSING } from "../../../genetics/genotypes";
import { InputError } from "../../../input-error";
import { inspectGenotypes } from "../inspect";
import { gunzip } from "../../containers/gzip";
import { isVcf, readVcf } from "./read";

const file = (content: string | Uint8Array) => ({ name: "a.vcf", bytes: Buffer.from(content) });
const read = (content: string | Uint8Array) => readVcf(file(content));
const vcf = (samples: string, ...rows: string[]) =>
  ["##fileformat=VCFv4.2", `#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT ${samples}`, ...rows, ""]
    .join("\n")
    .replaceAll(" ", "\t");
const site = (calls: string) => `1 5 . G A,T . . . GT ${calls}`;
const CLEAN = vcf("a é", site("1/2 2|2"), "1 9 rs9 C . . q10 . GT:DP 0/.:3 1/0:12");
const members = (text: string, size: number) => {
  const bytes = Buffer.from(text);
  const starts = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => at * size);
  return Buffer.concat(starts.map((start) => gzipSync(bytes.subarray(start, start + size))));
};
const unpack = (bytes: Uint8Array) => Buffer.concat(Array.from(gunzip(bytes), (it) => it.slice()));

describe.skipIf(!hasShared)("real files (need the shared data)", () => {
  test.each([
    ["arenosa_mixed_ploidy.vcf.gz", 40, 200, [2, 4], 383, 22],
    ["flu_haploid.vcf", 80, 307, [1], 668, 0],
    ["haploid_site.vcf", 5, 16, [1, 2], 25, 0],
    ["miscanthus_tassel.vcf.bgz", 585, 99, [2], 202, 46668],
    ["threader_1000g.vcf", 501, 20, [2], 40, 0],
  ])("%s", async (name, individuals, loci, ploidy, alleles, missingCopies) => {
    const real = { name, bytes: readFileSync(sharedPath(`data/genotypes/vcf/${name}`)) };
    expect(await isVcf(real)).toBe(true);
    const { summary } = inspectGenotypes(await readVcf(real));
    expect(summary).toMatchObject({ individuals, loci, ploidy, alleles, missingCopies });
    expect(summary.warnings.join()).not.toContain("cut short");
  });
});

test("keeps the alleles called, and warns of FILTER and of a call beyond ALT", async () => {
  const { data, warnings } = await read(CLEAN);
  expect(data.labels).toEqual(["a", "é"]);
  expect(data.loci).toEqual([
    { name: "1:5", alleles: ["A", "T"] },
    { name: "rs9", alleles: ["C", "<ALT 1>"] },
  ]);
  expect([...data.calls]).toEqual([0, 1, 1, 1, 0, MISSING, 1, 0]);
  expect(warnings.join()).toMatch(/FILTER is failed by 1 site \("rs9"\).*ALT does not list/);
});

test("a bare dot takes the individual's usual ploidy, or else the file's", async () => {
  const { data } = await read(vcf("a b c", ...[". . .", "0 0/0/0 .", "0 . ."].map(site)));
  expect([...data.calls.subarray(0, 9)]).toEqual([-1, -2, -2, -1, -1, -1, -1, -2, -2]);
});

test("warns of a cut that leaves a valid file", async () => {
  expect((await read(vcf("a", site("0/1"), site("0/1")).slice(0, -3))).warnings[0]).toMatch(/cut/);
  const header = Buffer.from("1f8b08040000000000ff0600424302000000", "hex");
  const block = (text: string) => Buffer.concat([header, gzipSync(text).subarray(10)]);
  expect((await read(block(CLEAN))).warnings.join()).toMatch(/end marker/);
  expect(await read(Buffer.concat([block(CLEAN), block("")]))).toEqual(await read(CLEAN));
});

test.each(
  Object.entries({
    gzip: gzipSync(CLEAN),
    "many members": members(CLEAN, 7),
    "padded gzip": Buffer.concat([gzipSync(CLEAN), Buffer.alloc(20)]),
    "byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16LE": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "packed UTF-16BE": gzipSync(Buffer.from(CLEAN, "utf16le").swap16()),
    CR: CLEAN.replaceAll("\n", "\r"),
    "blank lines": `\n${CLEAN}`.replaceAll("\n", " \t\r\n\r\n"),
    "a title": `Cats, second survey\n\n${CLEAN}`,
    "lower-case keywords": CLEAN.replace(/#CHROM.*FORMAT|GT/g, (words) => words.toLowerCase()),
    "a quoted ALT": CLEAN.replace("A,T", '"A,T"'),
    "quoted fields": CLEAN.replace(/\S+/g, '"$&"'),
    semicolons: `${CLEAN.replaceAll("\t", ";").replaceAll("\n", ";;\n")};;;\n`,
    commas: CLEAN.replace("A,T", '"A,T"').replaceAll("\t", ","),
    "no last ending": CLEAN.trimEnd(),
    "no first line": CLEAN.slice(CLEAN.indexOf("#CHROM")),
  }),
)("reads the same as %s", async (_, content) => {
  expect(await isVcf(file(content))).toBe(true);
  expect(await read(content)).toEqual(await read(CLEAN));
});

test("other files are not VCF", async () => {
  for (const content of ["", "a 1 2\n", gzipSync("x,y\n"), gzipSync(CLEAN).subarray(0, 5)]) {
    expect(await isVcf(file(content))).toBe(false);
  }
});

test.each([
  [vcf("a b", site("0/1")).replaceAll("\n", "\r\n"), /a.vcf, line 3: the row has 1 call, .* 2 s/],
  [vcf("a", site("0/1 0 0")), /line 3: the row has 3 calls/],
  [vcf("a", "1 5 ."), /line 3: the row ends after 3 columns/],
  [vcf(""), /line 2: .* no samples/],
  [vcf("a"), /no sites/],
  [vcf("a", "1 5 . G A . . . DP 3"), /line 3: .* lacks GT/],
  [vcf("a", site("0/O")), /line 3: the call "0\/O" of sample "a" is not/],
  [vcf("a", site("40000")), /32,767 alleles/],
  [vcf("a", site(`${"0/".repeat(32)}0`)), /32 gene copies/],
  [CLEAN + CLEAN, /line 6: a second #CHROM/],
  [gzipSync(CLEAN).subarray(0, -20), /line 4: the gzip data is cut short/],
])("refuses fault %#", async (content, message) => {
  expect(await isVcf(file(content))).toBe(true);
  await expect(read(content)).rejects.toThrow(message);
});

test.each([
  ["x", /line 5: the line is longer/],
  ["\n", /4,000,000 lines/],
])("refuses 12 GB of %j early", async (fill, message) => {
  const filler = new Array<Buffer>(12_000).fill(gzipSync(Buffer.alloc(2 ** 20, fill)));
  await expect(read(Buffer.concat([gzipSync(CLEAN), ...filler]))).rejects.toThrow(message);
});

test("unpacks what zlib packs, across many windows", () => {
  const skewed = fc.sample(fc.nat(255), { seed: 1, numRuns: 5000 });
  const bytes = Buffer.alloc(700_000).map((_, at) => skewed[at % 4999] >> (skewed[at % 4993] % 8));
  for (const options of [{ level: 0 }, { level: 1 }, {}, { strategy: constants.Z_FIXED }]) {
    expect(unpack(gzipSync(bytes, options)).equals(bytes)).toBe(true);
  }
});

test.each([
  { minLength: 1, maxLength: 6 },
  { minLength: 2, maxLength: 2 },
])(
  "random data sets of ploidy $minLength to $maxLength are read back unchanged",
  async (ploidy) => {
    const call = fc
      .array(fc.integer({ min: MISSING, max: 11 }), ploidy)
      .filter((copies) => copies.length > 1 || copies[0] !== MISSING);
    const table = fc
      .integer({ min: 1, max: 5 })
      .chain((n) => fc.array(fc.array(call, { minLength: n, maxLength: n }), { minLength: 1 }));
    const bases = Array.from({ length: 12 }, (_, at) => "A".repeat(at + 1));
    const size = fc.integer({ min: 100, max: 900 });
    const property = fc.asyncProperty(table, size, async (rows, memberSize) => {
      const written = rows.map((row) => {
        const cells = row.map((copies) => copies.join("/").replaceAll("-1", "."));
        return `1 5 . A ${bases.slice(1).join()} . PASS . GT ${cells.join(" ")}`;
      });
      const text = vcf(rows[0].map((_, at) => `s${at}`).join(" "), ...written);
      const { loci, calls, slots } = (await read(members(text, memberSize))).data;
      const numbers = [...calls].map((index, at) =>
        index < 0
          ? index
          : bases.indexOf(loci[Math.floor(at / slots / rows[0].length)].alleles[index]),
      );
      const padded = (copies: number[]) =>
        Array.from({ length: slots }, (_, at) => copies[at] ?? ABSENT);
      expect(slots).toBe(Math.max(...rows.flat().map((copies) => copies.length)));
      expect(numbers).toEqual(rows.flat().flatMap(padded));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  },
);

test("damage gives a reading or an input error, and gzip is never misread", async () => {
  const edits = fc.array(fc.tuple(fc.nat(999), fc.nat(255)), { maxLength: 3 });
  const property = fc.asyncProperty(fc.boolean(), edits, fc.nat(9), async (pack, changes, cut) => {
    const whole = pack ? gzipSync(CLEAN) : Buffer.from(CLEAN);
    for (const [at, byte] of changes) whole[at % whole.length] = byte;
    const bytes = cut > 6 ? whole.subarray(0, -cut * cut) : whole;
    await isVcf(file(bytes));
    const result: unknown = await read(bytes).catch((error: unknown) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else if (pack) expect(result).toEqual(await read(gunzipSync(bytes)));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
