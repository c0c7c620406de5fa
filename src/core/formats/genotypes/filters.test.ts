import { expect, test } from "vitest";
import { inspectDataset, readDataset } from "..";

const HEADER = "poor rare ownAllele a b c\n";
const ROWS = [
  "w 1  -9 -9  1 1  1 2  1 2  1 2  1 1",
  "x 1  -9 -9  1 2  2 2  1 1  2 2  1 2",
  "y 2   1  2  1 1  1 1  2 2  1 2  2 -9",
  "z 3   1  2  2 2  1 3 -9 -9 -9 -9 -9 -9",
];
const read = (text, reading = {}) =>
  readDataset([{ name: "panel.str", bytes: new TextEncoder().encode(text) }], {
    kind: "genotypes",
    reading,
  });
const readAll = (reading) => read(HEADER + ROWS.join("\n"), reading);

test("filters give what a file of the rest gives, and count what they drop", async () => {
  const filters = {
    maxLocusMissing: "0.4",
    maxIndividualMissing: "0.5",
    minAlleleCount: "2",
    thin: "3",
  };
  const filtered = await readAll(filters);
  // z has 6 of 10 copies missing once the poor locus is gone, and without z one locus is a singleton.
  const rest = await read("ownAllele c\nw 1 1 2 1 1\nx 1 2 2 1 2\ny 2 1 1 2 -9\n");
  expect(filtered.data).toEqual(rest.data);
  expect(filtered.reading).toMatchObject(filters);
  expect(inspectDataset(filtered).summary.dropped).toEqual({
    maxLocusMissing: 1,
    maxIndividualMissing: 1,
    minAlleleCount: 1,
    thin: 2,
  });
  expect(filtered.warnings).toContain(
    'Filters left 3 individuals and 2 loci. --max-locus-missing 0.4 dropped 1 locus ("poor"). ' +
      '--max-individual-missing 0.5 dropped 1 individual ("z"). ' +
      '--min-allele-count 2 dropped 1 locus ("rare"). --thin 3 dropped 2 loci.',
  );
});

test("a share at the limit passes", async () => {
  const { data } = await readAll({ maxLocusMissing: "0.5", maxIndividualMissing: "0.5" });
  expect(data).toEqual((await readAll({})).data);
});

test("filters apply to formats that take no other option", async () => {
  const vcf = [
    "##fileformat=VCFv4.2",
    "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT p q",
    "1 1 one A T . . . GT 0/1 0/0",
    "1 2 two A T . . . GT 0/1 0/1",
  ];
  const { data, warnings } = await read(vcf.join("\n").replaceAll(" ", "\t"), {
    minAlleleCount: "2",
  });
  expect(data.loci.map(({ name }) => name)).toEqual(["two"]);
  expect(warnings.join(" ")).not.toContain("no effect");
});

test.each([
  [{ minAlleleCount: "9" }, /leave no locus.*--min-allele-count 9 dropped 6 loci/s],
  [{ maxIndividualMissing: "0" }, /leave no individual/],
  [{ maxLocusMissing: "20" }, /from 0 to 1/],
])("%o is refused", async (reading, message) => {
  await expect(readAll(reading)).rejects.toThrow(message);
});
