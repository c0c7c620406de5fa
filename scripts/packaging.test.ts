import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { dependencies, devDependencies, peerDependencies } from "../package.json";
import { runWindow } from "../src/main/cli/app-command";
import { checkout } from "../src/main/testing/command";
import { scratchFile } from "../src/main/testing/scratch";

test("all that the built files import is installed with the package", () => {
  const built = path.join(checkout, "out/main");
  const imports = /(?:^import .*?|await import\()"((?:@[\w-]+\/)?\w[\w:-]*)[^"]*"/gm;
  const names = readdirSync(built)
    .flatMap((name) => [...readFileSync(path.join(built, name), "utf8").matchAll(imports)])
    .map(([, name]) => name)
    .filter((name) => !isBuiltin(name));
  expect(names).toEqual(expect.arrayContaining(["better-sqlite3", "open"]));
  expect(names.filter((name) => !(name in { ...dependencies, ...peerDependencies }))).toEqual([]);
  // A peer, because electron-builder refuses it as a dependency and npm skips optional ones on Node 20.
  expect(peerDependencies.electron).toBe(devDependencies.electron);
});

test.skipIf(process.platform === "win32")(
  "a runtime that cannot start is told from one that ends",
  async () => {
    const runtime = scratchFile("electron");
    writeFileSync(
      runtime,
      '#!/bin/sh\ntest -f "$1/package.json" -a "$DEMARC_PROJECT" = /a.demarc',
      { mode: 0o755 },
    );
    expect(await runWindow(runtime, "/a.demarc")).toBe(0);
    expect(await runWindow(runtime, "/b.demarc")).toBe(null);
    expect(await runWindow(`${runtime}.absent`, "/a.demarc")).toBe(null);
  },
);
