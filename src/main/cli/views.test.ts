import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { resultText, study } from "../../testing/structure-results";
import { cats, scratchCommandLine } from "../testing/command";

test("a folder imports, and its view is saved, changed and guarded", async () => {
  const { folder, run, json } = scratchCommandLine();
  for (const each of study({ 1: [-100], 2: [-82, -80, -78], 3: [-75] })) {
    const inner = path.join(folder, "Results", `k${each.k}`);
    mkdirSync(inner, { recursive: true });
    writeFileSync(path.join(inner, `run${each.seed % 10}_f`), resultText(each));
    writeFileSync(path.join(inner, "notes.txt"), "not a run");
  }
  const result = await json("import", "Results", "--site-names", "1=North", "--threads", "1");
  expect(result).toMatchObject({ evanno: { best: 2 }, warnings: [] });

  const refused = await run("runs", "show", "1", "--site-order", "West");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("not a site")]);

  await json("runs", "export", "1", "--out", "out", "--bundle", "distruct", "--site-order", "3");
  const exported = (name: string) => readFileSync(path.join(folder, "out", name), "utf8");
  expect(exported("sites.names")).toBe("1 3\n2 North\n3 2\n");
  expect(exported("methods.txt")).toContain("--site-order 3 --site-names 1=North");
});

test("edits of figures are saved with the run, and a size holds for one export", async () => {
  const { folder, run, json } = scratchCommandLine();
  const exported = () => readFileSync(path.join(folder, "out", "quadrat-grid.svg"), "utf8");
  const exporting = ["runs", "export", "1", "--out", "out", "--format", "svg"];
  writeFileSync(path.join(folder, "trees.csv"), "x,y\n1,1\n2,7\n6,3\n8,8\n");
  await json(
    "quadrat",
    "trees.csv",
    "--window",
    "0,9,0,9",
    "--figure-titles",
    "quadrat-grid=Åsa's plot",
    "--threads",
    "1",
  );

  const { stderr } = await run(...exporting, "--width", "85", "--figure-labels", "x=East,z=Up");
  expect(stderr).toMatch(/--figure-labels names "z".*Choose from "x", "y"/);
  expect(exported()).toMatch(/width="85mm".*>East<.*>Åsa's plot</s);

  await json(...exporting);
  expect(exported()).not.toContain('width="85mm"');
  expect(exported()).toMatch(/>East<.*>Åsa's plot</s);
});

test("convert writes a STRUCTURE file with its mainparams, never over its input", async () => {
  const { folder, run, json } = scratchCommandLine();
  const { files } = await json("convert", cats, "--output", "cats.str");
  expect(files).toEqual(["cats.str", "cats.str.mainparams", "cats.str.codes.csv"]);
  expect(readFileSync(path.join(folder, files[1]), "utf8")).toContain("#define NUMINDS 237\n");
  expect((await run("convert", "cats.str", "--output", "./cats.str")).status).toBe(2);
});
