import { expect, test, vi } from "vitest";

vi.stubGlobal("sessionStorage", { getItem: () => null, setItem: () => {} });
const { chooseAnalysis, draft, suggest } = await import("./draft");

test("a parameter file fills in the form of structure, and no other", () => {
  suggest({ alpha: "0.25" });
  chooseAnalysis("structure");
  expect(draft.settings).toEqual({ alpha: "0.25" });
  chooseAnalysis("stock");
  expect(draft.settings).toEqual({});
  draft.settings = { alpha: "2" };
  suggest({ alpha: "0.5" });
  expect(draft.settings).toEqual({ alpha: "2" });
});
