import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { scratchCommandLine } from "../testing/command";

test("a second data set keeps its own members and map, and is stored with the run", async () => {
  const { folder, json } = scratchCommandLine();
  const write = (name: string, ...lines: string[]) =>
    writeFileSync(path.join(folder, name), `${lines.join("\n")}\n`);
  mkdirSync(path.join(folder, "base"));
  write("fish.map", "1 rs2 0 200", "1 rs1 0 100");
  write("fish.ped", "sea f1 0 0 1 -9 G G A A", "sea f2 0 0 1 -9 T T C C");
  write("base/fish.map", "1 rs1 0 100", "1 rs2 0 200");
  write("base/fish.ped", "x a 0 0 1 -9 A A G G", "x b 0 0 1 -9 C C T T");
  write("base/rivers.txt", "a east", "b west");
  const baseline = ["--baseline", "base/fish.ped", "--baseline-population-map", "base/rivers.txt"];
  const result = await json("stock", "fish.ped", ...baseline, "--draws", "100", "--threads", "1");
  expect(result.individuals).toMatchObject([{ origin: "east" }, { origin: "west" }]);
  expect(result.matching.sharedLoci).toBe(2);
  expect(result.warnings.join()).not.toContain("not used");

  rmSync(path.join(folder, "base"), { recursive: true });
  expect(await json("runs", "show", "1")).toEqual(result);
});
