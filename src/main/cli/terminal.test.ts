import { expect, test, vi } from "vitest";
import { formatTable, print } from "./terminal";

test("a table rounds its numbers and aligns them to the right", () => {
  const columns = [{ label: "Site" }, { label: "Q", decimals: 2 }];
  const rows = [
    ["Nancy", -10.126],
    ["Ay", 0.5],
    ["Eu", null],
  ];
  expect(formatTable({ columns, rows })).toBe("Site        Q\nNancy  -10.13\nAy       0.50\nEu");
});

test("a column of significant digits keeps a tiny number", () => {
  const columns = [{ label: "β", digits: 3 }];
  expect(formatTable({ columns, rows: [[2.114e-12], [0.2]] })).toBe("       β\n2.11e-12\n   0.200");
});

test("a label cannot send the terminal an escape sequence", () => {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  print("Müller\x1b[2J\n");
  const [[written]] = write.mock.calls;
  write.mockRestore();
  expect(written).toBe("Müller\uFFFD[2J\n\n");
});

test("on a terminal a table fits: headings break, then columns go below", () => {
  const columns = [{ label: "K" }, { label: "Log evidence", decimals: 1 }, { label: "Answer" }];
  const rows = [[2, -78.56, "two of\nthem are real"]];
  expect(formatTable({ columns, rows }, 80).split("\n")).toEqual([
    "K  Log evidence  Answer",
    "─  ────────────  ────────────────────",
    "2         -78.6  two of them are real",
  ]);
  expect(formatTable({ columns, rows }, 16).split("\n")).toEqual([
    "        Log",
    "K  evidence",
    "─  ────────",
    "2     -78.6",
    "",
    "K  Answer",
    "─  ───────────",
    "2  two of them",
    "   are real",
  ]);
});
