import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { checkout, scratchCommandLine, startProgram } from "../src/main/testing/command";
import { eventually } from "../src/main/testing/scratch";
import { parseOnly, shellWords } from "../src/main/testing/typed-command";

const namesIn = (folder: string) => readdirSync(path.join(checkout, folder));
const docs = namesIn("docs").filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];
const tutorials = pages.filter((page) => page.startsWith("docs/tutorial-"));

const FENCE = /^```(\w*)\n(.*?)^```$/gms;
const read = (page: string) => readFileSync(path.join(checkout, page), "utf8");
const proseOf = (page: string) => read(page).replace(FENCE, "");
const blocksOf = (page: string) =>
  [...read(page).matchAll(FENCE)].map(([, language, text]) => ({ language, text: text.trimEnd() }));
const commandsIn = (text: string) => text.replaceAll("\\\n", "").split("\n").map(shellWords);
const commandsOf = (page: string) =>
  blocksOf(page).flatMap(({ language, text }) => (language === "sh" ? commandsIn(text) : []));

/** An empty folder in which the examples lie where a checkout has them. */
function likeACheckout() {
  const commandLine = scratchCommandLine();
  const resources = path.join(commandLine.folder, "resources");
  symlinkSync(path.join(checkout, "resources"), resources, "junction");
  return commandLine;
}

function expectToShow(printed: string, quoted: string): void {
  let from = 0;
  for (const part of quoted.split("…").map((text) => text.trim())) {
    expect(printed.slice(from)).toContain(part);
    from = printed.indexOf(part, from) + part.length;
  }
}

test.each(tutorials)("%s prints what it quotes, and writes the files it names", async (page) => {
  const { folder, options, run } = likeACheckout();
  let printed = "";
  for (const { language, text } of blocksOf(page)) {
    if (language !== "sh") {
      expectToShow(printed, text);
      continue;
    }
    for (const [program, ...words] of commandsIn(text)) {
      if (program === "export") {
        Object.assign(options.env, Object.fromEntries(words.map((word) => word.split("="))));
        continue;
      }
      expect(program).toBe("demarc");
      const { status, stdout, stderr } = await run(...words);
      expect(status, stderr).toBe(0);
      printed = stdout;
    }
  }
  const named = [...proseOf(page).matchAll(/`(\w+\/[\w-]+\.(?:svg|pdf|html|txt|xlsx))`/g)];
  expect(named).not.toEqual([]);
  expect(named.filter(([, file]) => !existsSync(path.join(folder, file))).flat()).toEqual([]);
});

// Elsewhere there is always a display, so the app would open a window.
test.runIf(process.platform === "linux").each(commandsOf("README.md").map((all) => all.join(" ")))(
  "the README's `%s` works",
  async (line) => {
    expect(line).toMatch(/^npm start( -- |$)/);
    const words = shellWords(line).slice(3);
    const { folder, options } = likeACheckout();
    const env = { ...options.env, INIT_CWD: folder, DISPLAY: "", WAYLAND_DISPLAY: "" };
    // What npm runs once it has built, which other tests must not see happen.
    const script = path.join(checkout, "scripts/start.js");
    const { printed, ended } = startProgram(process.execPath, [script, ...words], { env });
    if (words.length > 0) {
      expect((await ended).status, printed.stderr).toBe(0);
      expect(printed.stdout).toContain("Saved as run 1");
    } else {
      await eventually(async () => printed.stdout.includes("\n"));
      expect(printed.stdout).toMatch(/^http:\/\/127\.0\.0\.1:/);
      expect(await (await fetch(printed.stdout.trim())).text()).toContain("<title>Demarc");
    }
  },
);

/** As GitHub names them. */
function anchorsOf(page: string): string[] {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

const linksOf = (page: string) =>
  [...proseOf(page).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => link);

function resolves(page: string, link: string): boolean {
  const [file, anchor] = link.split("#");
  const target = file === "" ? page : path.join(path.dirname(page), file);
  if (!existsSync(path.join(checkout, target))) return false;
  return anchor === undefined || anchorsOf(target).includes(anchor);
}

describe.each(pages)("%s", (page) => {
  test("has no broken link", () => {
    expect(linksOf(page).filter((link) => !resolves(page, link))).toEqual([]);
  });

  test("has no command that Demarc would not parse", () => {
    for (const [program, ...words] of commandsOf(page)) {
      if (program === "demarc") expect(() => parseOnly(words), words.join(" ")).not.toThrow();
    }
  });
});

test("the index lists every page", () => {
  const listed = ["README.md", ...linksOf("docs/README.md")];
  expect(docs.filter((name) => !listed.includes(name))).toEqual([]);
});

test("every study on the page of benchmarks has its script in bench/", () => {
  const cited = [...proseOf("docs/benchmarks.md").matchAll(/\*\*`([\w-]+)`/g)];
  expect(cited).not.toEqual([]);
  expect(namesIn("bench")).toEqual(expect.arrayContaining(cited.map(([, name]) => `${name}.js`)));
});
