import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { MAX_FILE_BYTES } from "../../core/formats";
import { cats, scratchCommandLine } from "../testing/command";
import { eventually } from "../testing/scratch";

const quick = [
  "structure",
  cats,
  "--k",
  "1-2",
  "--method",
  "ti",
  "--rungs",
  "4",
  "--samples",
  "50",
];

test("inspect says how a file is read, and makes no project", async () => {
  const { folder, json, run } = scratchCommandLine();
  expect(await json("inspect", cats)).toMatchObject({
    kind: "genotypes",
    individuals: 237,
    loci: 9,
    populations: 17,
  });
  expect((await run("inspect", cats)).stdout).toContain("237 individuals");
  expect(readdirSync(folder)).toEqual([]);
});

describe("an analysis", () => {
  test.each(["no-admixture", "admixture"])(
    "gives the same numbers for one seed on 1 and 3 threads (%s)",
    async (model) => {
      const { json } = scratchCommandLine();
      const settings = ["--k", "1-3", "--model", model, "--budget", "20000"];
      const runWith = async (seed: string, threads: string) => {
        const flags = [...settings, "--seed", seed, "--threads", threads];
        const { runId, ...numbers } = await json("structure", cats, ...flags);
        return numbers;
      };
      const onOne = await runWith("5", "1");
      expect(await runWith("5", "3")).toEqual(onOne);
      expect((await runWith("6", "3")).evidence).not.toEqual(onOne.evidence);
    },
  );

  test("draws a seed that repeats it, and `runs` prints it again", async () => {
    const { json, run } = scratchCommandLine();
    const first = await json(...quick);
    expect(first).toMatchObject({ runId: 1, evidence: [{ k: 1 }, { k: 2 }] });
    expect(await json("runs", "show", "1")).toEqual(first);
    expect(await json("runs", "resume", "1")).toEqual(first);

    const again = await run(...quick, "--seed", String(first.seed));
    expect(again.stdout).toContain(`Saved as run 2, with seed ${first.seed}.`);
    expect(await run("runs", "show", "2")).toEqual(again);
    expect(await json("runs", "show", "2")).toEqual({ ...first, runId: 2 });
    expect(await json("runs", "list")).toMatchObject([
      { runId: 2, analysis: "structure", status: "done" },
      { runId: 1, analysis: "structure", status: "done" },
    ]);
  });

  test("warns of a flag that does not apply", async () => {
    const { run } = scratchCommandLine();
    const { stdout, stderr } = await run("structure", cats, "--k", "1", "--alpha", "1", "--json");
    const warning = "--alpha was ignored, because it applies only with --model admixture.";
    expect(stderr).toContain(warning);
    expect(JSON.parse(stdout).warnings).toContain(warning);
  });

  test("goes to the project that --project names, before the one of the environment", async () => {
    const { json } = scratchCommandLine();
    await json("structure", cats, "--k", "1", "--project", "other.demarc");
    expect(await json("runs", "list")).toEqual([]);
    expect(await json("runs", "list", "--project", "other.demarc")).toHaveLength(1);
  });

  test("can share a new project with others that start at the same time", async () => {
    const { json } = scratchCommandLine();
    const ids = [1, 2, 3, 4, 5, 6, 7, 8];
    const runs = await Promise.all(ids.map(() => json("structure", cats, "--k", "1")));
    expect(runs.map(({ runId }) => runId).sort()).toEqual(ids);
    expect(await json("runs", "list")).toMatchObject(ids.map(() => ({ status: "done" })));
  });

  test("exports with --out, and `runs export` writes the same files later", async () => {
    const { folder, json } = scratchCommandLine();
    const read = (file: string) => readFileSync(path.join(folder, file), "utf8");
    const { evidence } = await json(...quick, "--seed", "3", "--out", "now");
    const names = readdirSync(path.join(folder, "now"));
    const forOthers = [".Q", ".indfile", ".popfile", ".indivq", ".popq", ".names"];
    const extensions = new Set(names.map((name) => path.extname(name)));
    expect(extensions).toEqual(
      new Set([".svg", ".png", ".pdf", ".csv", ".xlsx", ".html", ".txt", ...forOthers]),
    );
    expect(read("now/evidence.csv")).toContain(`,${evidence[1].logEvidence},`);
    expect(read("now/methods.txt")).toMatch(/demarc structure nancycats.str --k 1-2 .*--seed 3/);

    const { files } = await json("runs", "export", "1", "--out", "later", "--format", "csv");
    const isOfReport = (name: string) => /\.(csv|txt)$/.test(name) && name !== "individuals.csv";
    expect(files).toHaveLength(names.filter(isOfReport).length);
    for (const file of files) expect(read(file)).toBe(read(file.replace("later", "now")));
  });

  test("without a file writes its data to --output", async () => {
    const { json } = scratchCommandLine();
    const size = ["--individuals", "12", "--loci", "7", "--alleles", "3", "--k", "2"];
    await json("simulate", "genotypes", ...size, "--output", "made/sim.str");
    expect(await json("inspect", "made/sim.str")).toMatchObject({ individuals: 12, loci: 7 });
  });
});

describe.skipIf(process.platform === "win32")("a run that is stopped", () => {
  test.each([
    ["SIGINT", "1", 130],
    ["SIGINT", "2", 130],
    ["SIGKILL", "2", null],
  ] as const)("by %s on %s threads is listed as interrupted", async (signal, threads, status) => {
    const { folder, json, run, start } = scratchCommandLine();
    const endless = ["--k", "2-6", "--precision", "0.001", "--budget", "1e12"];
    const { child, ended } = start("structure", cats, ...endless, "--threads", threads, "--json");
    await eventually(async () => (await json("runs", "list"))[0]?.status === "running");
    expect(await run("runs", "resume", "1")).toMatchObject({ status: 2 });
    child.kill(signal);
    expect(await ended).toMatchObject({ status, stdout: "" });
    expect(await json("runs", "list")).toMatchObject([{ status: "interrupted" }]);
    expect((await run("runs", "show", "1")).stderr).toContain("demarc runs resume 1");
    expect(readdirSync(folder)).toEqual(["test.demarc"]);
  });
});

describe("bad input exits with 2, says why and stores no run", () => {
  const cases: [string[], RegExp][] = [
    [[], /Usage: demarc/],
    [["structur"], /Did you mean structure/],
    [["structure"], /missing required argument/],
    [["structure", "absent.str"], /absent.str: there is no such file/],
    [["structure", "folder"], /folder: this is a folder/],
    [["structure", "huge.str"], /huge.str: the file is larger than/],
    [["structure", "empty.str"], /empty.str.*empty/],
    [["structure", cats, "--k", "0"], /--k .* cannot be "0"/],
    [["structure", cats, "--modle", "x"], /Did you mean --model/],
    [["structure", cats, "--seed", "1.5"], /--seed.*whole number/],
    [["structure", cats, "--threads", "0"], /--threads.*whole number/],
    [["structure", cats, "--method", "exact"], /nancycats.str: the exact method/],
    [["structure", cats, "--out", "empty.str"], /empty.str: a file is in the way/],
    [["structure", cats, "--project", "notes.txt"], /notes.txt: this is not a Demarc project/],
    [["simulate", "genotypes", "--output", "folder"], /folder: this is a folder/],
    [["runs", "show", "9"], /no run 9/],
    [["project", "create", "notes.txt"], /notes.txt: this file exists already/],
    [["project", "open", "absent.demarc"], /absent.demarc: there is no such file/],
    [["runs", "export", "1", "--out", "x", "--format", "gif"], /Choose from svg, png, pdf, csv/],
  ];
  test.each(cases)("%j", async (args, message) => {
    const { folder, json, run } = scratchCommandLine();
    mkdirSync(path.join(folder, "folder"));
    writeFileSync(path.join(folder, "notes.txt"), "Buy more pipettes.\n");
    for (const name of ["empty.str", "huge.str"]) writeFileSync(path.join(folder, name), "");
    truncateSync(path.join(folder, "huge.str"), MAX_FILE_BYTES + 1);

    const { status, stdout, stderr } = await run(...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
    expect(await json("runs", "list")).toEqual([]);
  });
});

test("serve prints its address first, and lists the command line's runs there", async () => {
  const { json, run, start } = scratchCommandLine();
  await json("structure", cats, "--k", "1");
  const { printed } = start("serve", "--no-open");
  const url = new URL(await eventually(() => /^(.+)\n/.exec(printed.stdout)?.[1]));
  const answer = await fetch(`${url.origin}/api/runs${url.search}`);
  expect(await answer.json()).toMatchObject([{ runId: 1, status: "done" }]);

  const second = await run("serve", "--no-open", "--port", url.port);
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining("is in use") });
});
