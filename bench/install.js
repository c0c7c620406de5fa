// Installs the last commit globally, from a packed tarball and from a git URL, each into a private
// prefix, and uses it from there. It needs the npm registry, and takes some minutes.
// $INSTALL_FROM may name one of the two.
import { execFileSync, spawn } from "node:child_process";
import { hash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { printTable } from "./lib/report.js";
import { scratch } from "./lib/run.js";

const root = path.resolve(import.meta.dirname, "..");
// As in a user's shell: without the settings and the programs that `npm run` adds.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name))),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":"),
  DEMARC_PROJECT: "project.demarc",
  DISPLAY: "",
  WAYLAND_DISPLAY: "",
};
const run = (program, args, cwd) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const quietly = ["--no-audit", "--no-fund", "--loglevel=error"];

async function servesApp(demarc, args, cwd) {
  const child = spawn(demarc, args, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "exit");
  try {
    for await (const url of createInterface(child.stdout)) {
      const page = await (await fetch(url)).text();
      const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url));
      const runs = await (await fetch(url.replace("/?", "/api/runs?"))).json();
      return script.ok && runs[0].status === "done";
    }
    return false;
  } finally {
    child.kill();
    await ended;
  }
}

async function tryInstall(from, source) {
  const prefix = path.join(realpathSync(scratch), from);
  const cwd = path.join(prefix, "work");
  mkdirSync(cwd, { recursive: true });
  const start = performance.now();
  run("npm", ["install", "--global", "--prefix", prefix, source, ...quietly], cwd);
  const seconds = (performance.now() - start) / 1000;
  const demarc = path.join(prefix, "bin", "demarc");
  const cats = path.join(root, "resources/examples/nancycats.str");
  const args = ["structure", cats, "--k", "1-3", "--seed", "1", "--out", "out", "--json"];
  const { evidence } = JSON.parse(run(demarc, args, cwd));
  const exported = readdirSync(path.join(cwd, "out"));
  const serve = await servesApp(demarc, ["serve", "--no-open"], cwd);
  const app = await servesApp(demarc, ["app"], cwd);
  const isSelfContained = realpathSync(demarc).startsWith(prefix);
  return {
    from,
    seconds,
    "log evidence, K = 3": evidence[2].logEvidence.toFixed(6),
    "files exported": exported.length,
    build: hash(
      "sha256",
      readFileSync(path.join(realpathSync(demarc), "../../out/main/cli.js")),
    ).slice(0, 8),
    serve,
    app,
    met: isSelfContained && serve && app && exported.some((name) => name.endsWith(".png")),
  };
}

function pack() {
  const clone = path.join(scratch, "clone");
  run("git", ["clone", "--quiet", root, clone]);
  return path.join(
    clone,
    run("npm", ["pack", ...quietly], clone)
      .trim()
      .split("\n")
      .at(-1),
  );
}

const sources = { tarball: pack, git: () => `git+${pathToFileURL(root)}` };
const rows = [];
for (const from of process.env.INSTALL_FROM?.split(",") ?? Object.keys(sources)) {
  rows.push(await tryInstall(from, sources[from]()));
}
printTable("Global installs", rows);
