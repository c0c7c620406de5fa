import { expect, test } from "vitest";
import { joinNames, joinRenamings, splitNames, splitRenamings } from "./option-lists";

const NAMES = ["=1+1", "Nancy, east", "a\\", "\\,", "<b>Müller&Söhne</b>"];

test("any names survive a round trip", () => {
  expect(splitNames(joinNames(NAMES))).toEqual(NAMES);
  const renamings = new Map(NAMES.map((name, at) => [name, NAMES.at(at - 1)!]));
  expect(splitRenamings(joinRenamings(renamings))).toEqual(renamings);
});

test("typed lists may have spaces, but no half or doubled pairs", () => {
  expect(splitNames(" 3, 1 ,")).toEqual(["3", "1"]);
  expect([...splitRenamings("1 = Far north, 2=a=b")!.values()]).toEqual(["Far north", "a=b"]);
  for (const text of ["1", "1=", "1=a,1=b"]) expect(splitRenamings(text)).toBeNull();
});
