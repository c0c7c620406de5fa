import path from "node:path";
import { expect, test } from "vitest";
import { cats, checkout, scratchCommandLine, startProgram } from "../testing/command";
import { scratchProject } from "../testing/scratch";

const quick = [
  "structure",
  cats,
  ..."--k 2 --method ti --rungs 3 --samples 20 --seed 1".split(" "),
];

test("a run is continued as --then repeats it, renamed, copied and deleted", async () => {
  const { folder, json } = scratchCommandLine();
  await json("project", "create", "test.demarc");
  await json(...quick);
  const continued = await json("runs", "continue", "1", "--samples", "30");
  expect(await json(...quick, "--then", "samples=30")).toEqual({ ...continued, runId: 3 });
  await json("runs", "rename", "2", "Finer");
  expect(await json("runs", "delete", "1", "3")).toEqual({ deleted: [1, 3] });
  await json("project", "copy", "copy.demarc");
  const { runs } = scratchProject(path.join(folder, "copy.demarc"));
  expect(runs.list()).toMatchObject([{ runId: 2, name: "Finer", status: "done" }]);
});

test.skipIf(process.platform === "win32")(
  "a disk that fills in a run is named, and nothing stored is lost",
  async () => {
    const { options, json } = scratchCommandLine();
    const first = await json(...quick);
    // The system refuses to let a file grow past this many blocks, as it does under a quota.
    const limited = ["-c", 'ulimit -f 100; exec "$@"', "bash", process.execPath];
    const longer = [
      path.join(checkout, "bin/demarc.js"),
      ...quick,
      "--samples",
      "6000",
      "--threads",
      "1",
    ];
    const { status, stderr } = await startProgram("bash", [...limited, ...longer], options).ended;
    expect(status).toBe(2);
    expect(stderr).toMatch(/runs resume 2[^]*test.demarc: this project could not be written.*full/);
    expect(await json("runs", "show", "1")).toEqual(first);
    expect(await json("runs", "resume", "2")).toMatchObject({ runId: 2 });
  },
);
