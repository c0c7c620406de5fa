import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import examples from "../../../resources/examples/examples.json";
import { hasShared, sharedPath } from "../../testing/shared-data";
import type { Genotypes } from "../genetics/genotypes";
import { InputError } from "../input-error";
import type { Settings } from "../options";
import { inspectDataset, readDataset } from "./index";

const load = (path: string | URL) => ({ name: basename(String(path)), bytes: readFileSync(path) });
const example = (name: string) =>
  load(new URL(`../../../resources/examples/${name}`, import.meta.url));

test.each(examples)("the example $id reads without warnings", async ({ files, kind, reading }) => {
  const dataset = await readDataset(files.map(example), { reading: (reading ?? {}) as Settings });
  expect(dataset).toMatchObject({ kind, warnings: [] });
});

test("the inspection of the cats gives their published counts and first genotypes", async () => {
  const { summary, preview } = inspectDataset(
    await readDataset([example("nancycats.str")], { reading: {} }),
  );
  expect(summary).toEqual({
    kind: "genotypes",
    format: "structure",
    individuals: 237,
    loci: 9,
    ploidy: [2],
    alleles: 108,
    missingCopies: 100,
    populations: 17,
    warnings: [],
  });
  expect(preview.headline).toBe("237 individuals typed at 9 loci, from 17 sampling sites");
  expect(preview.firstRows.rows[0].slice(0, 4)).toEqual(["N215", "1", "?/?", "136/146"]);
  expect(preview.firstRows.rows[0]).toHaveLength(preview.firstRows.columns.length);
});

test("a second file is not ignored silently", async () => {
  const files = [example("nancycats.str"), { name: "mainparams", bytes: new Uint8Array() }];
  const { warnings } = await readDataset(files, { reading: {} });
  expect(warnings).toEqual([expect.stringContaining("mainparams was not used")]);
});

test("no file, and an option that does not exist, are input errors", async () => {
  await expect(readDataset([], { reading: {} })).rejects.toThrow(InputError);
  await expect(
    readDataset([example("nancycats.str")], { reading: { colour: "1" } }),
  ).rejects.toThrow("no option --colour");
});

describe.skipIf(!hasShared)("real files (skipped where ../shared is absent)", () => {
  const manifest: { file: string; expected?: Record<string, unknown> }[] = hasShared
    ? JSON.parse(readFileSync(sharedPath("data/genotypes/manifest.json"), "utf8"))
    : [];
  const isReadable = ({ file, expected }: (typeof manifest)[number]) =>
    expected !== undefined && !file.startsWith("results/");
  const read = (file: string, reading = {}) => {
    const stem = file.replace(/\.\w+$/, ".");
    const others = manifest
      .map((entry) => entry.file)
      .filter((other) => other !== file && other.startsWith("plink/") && other.startsWith(stem));
    const files = [file, ...others].map((name) => load(sharedPath(`data/genotypes/${name}`)));
    return readDataset(files, { reading });
  };

  test.each(manifest.filter(isReadable))("$file reads as listed", async ({ file, expected }) => {
    const dataset = await read(file);
    // The manifest lists several numbers of populations where either is right.
    const { populations, ...counts } = expected!;
    const { summary } = inspectDataset(dataset);
    expect(summary).toMatchObject(counts);
    expect([populations].flat()).toContain(summary.populations);
    expect((await read(file, dataset.reading)).data).toEqual(dataset.data);
  });

  test.each(manifest.filter(({ file }) => file.startsWith("params/")))(
    "$file is named, not misread",
    async ({ file }) => {
      await expect(read(file)).rejects.toThrow(/parameter file, but its data.* are not with it/);
    },
  );

  test("the cats are the same in STRUCTURE's and MavericK's layout", async () => {
    const [structure, maverick] = await Promise.all([
      read("structure/nancycats.str"),
      read("maverick/nancycats.txt"),
    ]);
    expect(maverick.data).toEqual(structure.data);
  });

  test.each([
    ["genepop/nancycats.gen", "structure/nancycats.str"],
    ["fstat/nancycats.dat", "structure/nancycats.str"],
    ["genetix/nancycats.gtx", "structure/nancycats.str"],
    ["plink/lobster.bed", "structure/plink_lobster.recode.strct_in"],
    ["plink/lobster.fam", "structure/plink_lobster.recode.strct_in"],
  ])("%s has the K = 1 evidence of %s", async (file, other) => {
    // Drawing the copies one by one from Pólya's urn, with λ = 1.
    const evidence = async (name: string) => {
      const { loci, calls } = (await read(name)).data as Genotypes;
      const stride = calls.length / loci.length;
      return loci.reduce((sum, { alleles }, locus) => {
        const urn = alleles.map(() => 1);
        const typed = calls
          .subarray(locus * stride, (locus + 1) * stride)
          .filter((call) => call >= 0);
        return typed.reduce(
          (total, call, drawn) => total + Math.log(urn[call]++ / (urn.length + drawn)),
          sum,
        );
      }, 0);
    };
    expect(await evidence(file)).toBeCloseTo(await evidence(other), 8);
  });
});
