import { expect, test } from "vitest";
import { conduct } from "../../../testing/conduct";
import { figure, figuresOf, svgOf, textsOf } from "../../../testing/figures";
import { MAX_Z } from "../../../testing/goodness-of-fit";
import { energyOf, enumerateMaps, mapOf } from "../../../testing/lattice-enumeration";
import { readDataset } from "../../formats";
import type { ParameterSummary } from "../../inference/chain-summary";
import { gaussLegendre } from "../../numerics/quadrature";
import { seededRng } from "../../numerics/random";
import { weightedSpread } from "../../numerics/statistics";
import { parseOptions } from "../../options";
import { simulateLattice } from "../simulate-lattice";
import { simulationOptions } from "../simulate-lattice/options";
import { lattice } from ".";
import { latticeOptions } from "./options";
import { chainTask } from "./tasks";

function expectNear({ mean, sd, ess }: ParameterSummary, truth: { mean: number; sd: number }) {
  expect(Math.abs(mean - truth.mean)).toBeLessThan((MAX_Z * truth.sd) / Math.sqrt(ess));
  expect(Math.abs(sd / truth.sd - 1)).toBeLessThan(MAX_Z / Math.sqrt(2 * ess));
}

test.each([
  ["1100 1100 1000 0001", 17, 0.730667, 0.335392, -10.007705],
  ["001 011 221", 6, 0.703538, 0.401222, -9.799972],
])("%s has the enumerated posterior and evidence", async (picture, pairs, mean, sd, evidence) => {
  const result = await conduct(lattice, mapOf(picture), { noField: "true" });
  expect(result).toMatchObject({ likePairs: pairs, exactness: "mcmc", converged: true });
  expect(result.beta.ess).toBeGreaterThanOrEqual(1000);
  expectNear(result.beta, { mean, sd });
  expect(Math.abs(result.logEvidence! - evidence)).toBeLessThan(MAX_Z * result.standardError!);
  expect(result.standardError).toBeLessThan(0.05);
});

test.each([
  [{ effectiveDraws: "1000" }, "mcmc"],
  [{ effectiveDraws: "150", sampler: "gaussian", sweeps: "60" }, "approximate"],
])("with a field and a hole, the posterior matches quadrature: %j", async (settings, exactness) => {
  const map = mapOf("1100 1.00 0000");
  const { logZ } = enumerateMaps(map, 2);
  const nodes = gaussLegendre(12, 0, 1).flatMap((beta) =>
    gaussLegendre(48, -4, 4).map((field) => {
      const model = { beta: beta.value, fields: [0, field.value] };
      const log =
        energyOf({ likePairs: 11, counts: [8, 3] }, model) - logZ(model) - field.value ** 2 / 2;
      return {
        point: [beta.value, field.value],
        weight: beta.weight * field.weight * Math.exp(log),
      };
    }),
  );
  const result = await conduct(lattice, map, { ...settings, betaMax: "1" });
  expect(result).toMatchObject({ exactness, likePairs: 11, logBayesFactor: null });
  expect(result.warnings.join()).toContain("depends on the bound of 1");
  [result.beta, result.fields[0]].forEach((summary, at) =>
    expectNear(
      summary,
      weightedSpread(nodes.map(({ point, weight }) => ({ value: point[at], weight }))),
    ),
  );
});

test("a stalled draw discards the exact chains, and too few sweeps are not called converged", async () => {
  const data = mapOf("1100 1100 1000 0001");
  const run = (sampler: string) =>
    lattice.conduct({
      data,
      options: parseOptions(latticeOptions, { sampler, sweeps: "2", effectiveDraws: "100" }),
      progress: () => {},
      perform: async (task, key, input) =>
        task.name === chainTask.name && key === `${sampler}/4/3/0`
          ? (null as never)
          : task.run(data, input, seededRng(1, key)),
    });
  const result = await run("auto");
  expect(result).toMatchObject({ sampler: "gaussian", exactness: "approximate", converged: false });
  expect(result.warnings.join()).toMatch(/an exact draw stalled.*Raise --sweeps/);
  await expect(run("edges")).rejects.toThrow(/"edges" stalled/);
});

test("a chessboard is not called patchy, and its labels stay text in the figures", async () => {
  const map = { ...mapOf("01010 10101 01010 10101"), labels: ["<b>{a}", "a&b"] };
  const settings = { effectiveDraws: "100" };
  const result = await conduct(lattice, map, settings);
  const report = lattice.report(map, parseOptions(latticeOptions, settings), result);
  expect(report.headline).toContain("no clear patchiness");
  expect(result.warnings.join()).toContain("chessboard");
  expect(textsOf(figure(report, "map"))).toEqual(["&lt;b&gt;{a}", "a&amp;b"]);
  for (const drawn of figuresOf(report)) expect(svgOf(drawn)).not.toContain("NaN");
  expect(report.citations).toHaveLength(3);
});

test.each([
  ["00 00", {}, /every cell has the label "0"/],
  ["0. .1", {}, /no two cells/],
  ["01 12", { sampler: "fill" }, /takes two labels/],
])("%s is refused", async (picture, settings, message) => {
  await expect(conduct(lattice, mapOf(picture), settings)).rejects.toThrow(message);
});

test.each([
  [{ labels: "3", beta: "1", fields: "0.1,-0.1" }, "exact"],
  [{ sampler: "gaussian", sweeps: "600" }, "mcmc"],
])("a simulated map reads back: %j", async (more, exactness) => {
  const settings = { size: "12x8", ...more };
  const result = await conduct(simulateLattice, null, settings);
  const report = simulateLattice.report(null, parseOptions(simulationOptions, settings), result);
  const bytes = new TextEncoder().encode(report.attachments[0].text);
  const { data } = await readDataset([{ name: "map.csv", bytes }], { kind: "labels", reading: {} });
  expect([report.trust.exactness, data.columns, data.rows]).toEqual([exactness, 12, 8]);
  expect(Array.from(data.cells, (label) => Number(data.labels[label]))).toEqual(result.state);
});

test("Fill's sampler gives up on a cold map, which coupling on edges draws", async () => {
  const settings = { size: "12x12", beta: "3" };
  await expect(conduct(simulateLattice, null, { ...settings, sampler: "fill" })).rejects.toThrow(
    /stalled/,
  );
  expect((await conduct(simulateLattice, null, settings)).exactness).toBe("exact");
});
