// Times each shard of a run on one core, checks the merge against a local run, and projects the time
// on many nodes. Times are CPU times, so other work on the machine does not count.
import { readdirSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { printTable } from "./lib/report.js";
import { demarc, scratch } from "./lib/run.js";

const cats = path.join(import.meta.dirname, "../resources/examples/nancycats.str");
const STUDIES = [[], ["--k", "1-8", "--compare"]];
/** The shards should leave the merge little but starting up and reading their files. */
const MOST_SHARE_OF_MERGE = 0.15;

const sum = (values) => values.reduce((a, b) => a + b);
const numbersOf = ({ result: { runId: _runId, ...numbers } }) => numbers;

/** As Slurm does it: each shard in turn goes to the node that is free first. */
function timeOn(nodes, shardSeconds) {
  const busyUntil = Array(nodes).fill(0);
  for (const seconds of shardSeconds)
    busyUntil[busyUntil.indexOf(Math.min(...busyUntil))] += seconds;
  return Math.max(...busyUntil);
}

function measure(flags, at) {
  const analysis = ["structure", cats, ...flags, "--seed", 1, "--threads", 1];
  const folder = path.join(scratch, `cluster${at}`);
  const { runId, shards } = demarc(...analysis, "--cluster", folder, "--no-submit").result;
  const plan = path.join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".plan")),
  );
  let finishing = 0;
  const shardSeconds = Array.from({ length: shards }, (_, shard) => {
    const { cpuSeconds, result } = demarc("shard", plan, shard, "--threads", 1);
    if (result.rest === null) return cpuSeconds;
    finishing = (cpuSeconds * result.rest.seconds) / (result.rest.seconds + result.own.seconds);
    return cpuSeconds - finishing;
  });
  const merged = demarc("runs", "resume", runId, "--threads", 1);
  const local = demarc(...analysis);
  const projected = (nodes) => timeOn(nodes, shardSeconds) + finishing + merged.cpuSeconds;
  const isSame = isDeepStrictEqual(numbersOf(merged), numbersOf(local));
  return {
    flags: flags.join(" ") || "none",
    shards,
    "local, s": local.cpuSeconds,
    "all shards, s": sum(shardSeconds),
    "longest, s": Math.max(...shardSeconds),
    "finishing, s": finishing,
    "merge, s": merged.cpuSeconds,
    "10 nodes, s": projected(10),
    "100 nodes, s": projected(100),
    "same numbers": isSame,
    met: isSame && merged.cpuSeconds < MOST_SHARE_OF_MERGE * local.cpuSeconds,
  };
}

printTable("Shards of structure on nancycats, one core each", STUDIES.map(measure));
