import { expect, test } from "vitest";
import { withSubscripts } from "./symbols";

test("the statistics get subscripts, and the user's names keep their underscores", () => {
  expect(withSubscripts("−L_K/2")).toEqual([
    { base: "−" },
    { base: "L", subscript: "K" },
    { base: "/2" },
  ]);
  const names = "Pop_A, H_east, F_ST_2 and ÖF_IS";
  expect(withSubscripts(names)).toEqual([{ base: names }]);
});
