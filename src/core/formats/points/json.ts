import { createScanner } from "jsonc-parser";
import { InputError } from "../../input-error";
import { grouped, quoted } from "../../wording";
import { MAX_JSON_VALUES, MAX_NESTING } from "./limits";

export type Json = null | boolean | number | string | Json[] | JsonObject;

/** A map, so that a member called "__proto__" is only a member. */
export class JsonObject extends Map<string, Json> {
  constructor(readonly line: number) {
    super();
  }
}

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
/** Python writes NaN for a missing value. */
const WORDS = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["NaN", null],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);

/**
 * The values of a file, one after another. `JSON.parse` cannot serve: it gives no lines, and has
 * no limits.
 */
export function parseJson(file: string, text: string): Json[] {
  const scanner = createScanner(text, true);
  let token = "";
  let values = 0;
  const line = () => scanner.getTokenStartLine() + 1;
  const refuse = (cause: string, remedy: string) =>
    new InputError({ file, line: line(), cause, remedy });
  const wordAt = (start: number) => /^[^\s,:[\]{}]+/.exec(text.slice(start, start + 400))?.[0];
  const unexpected = (expected: string) =>
    token === ""
      ? refuse("the file ends before its brackets are closed", "Save or copy it again in full.")
      : refuse(`${quoted(token)} stands where ${expected} should`, "Correct the JSON there.");

  function advance(): void {
    scanner.scan();
    const start = scanner.getTokenOffset();
    token = text.slice(start, scanner.getPosition());
    // The scanner would take 1O for a number and a word.
    if (/^[-\d]/.test(token) && /[^\s,\]}/]/.test(text[start + token.length] ?? " ")) {
      token = wordAt(start)!;
      scanner.setPosition(start + token.length);
    }
  }

  function string(): string {
    if (scanner.getTokenError()) {
      throw refuse(`the text ${quoted(token.slice(1))} is not closed or not valid`, "Correct it.");
    }
    return scanner.getTokenValue();
  }

  function items(close: string, depth: number, readItem: () => void): void {
    if (depth >= MAX_NESTING) {
      throw refuse(
        `brackets are nested deeper than the limit of ${MAX_NESTING} levels`,
        "Check that this is a GeoJSON file.",
      );
    }
    advance();
    while (token !== close) {
      readItem();
      if (token === ",") advance();
      else if (token !== close) throw unexpected(`a comma or ${close}`);
    }
  }

  function content(depth: number): Json {
    if (token === "[") {
      const list: Json[] = [];
      items("]", depth, () => list.push(value(depth + 1)));
      // A copy has no spare room, which is most of a list of two.
      return list.slice();
    }
    if (token === "{") {
      const object = new JsonObject(line());
      items("}", depth, () => {
        if (!token.startsWith('"')) throw unexpected("a name in double quotes");
        const name = string();
        advance();
        if (token !== ":") throw unexpected("a colon");
        advance();
        object.set(name, value(depth + 1));
      });
      return object;
    }
    if (token.startsWith('"')) return string();
    if (NUMBER.test(token)) return Number(token);
    const word = WORDS.get(token);
    if (word !== undefined) return word;
    if (depth === 0) throw unexpected("the opening { of GeoJSON");
    if (/^[,:\]}]?$/.test(token)) throw unexpected("a value");
    throw refuse(`${quoted(token)} is not a number`, "Correct it, or put text in double quotes.");
  }

  function value(depth: number): Json {
    // An object takes several times the memory of a number.
    if ((values += token === "{" ? 3 : 1) > MAX_JSON_VALUES) {
      throw refuse(
        `the file has more than the limit of ${grouped(MAX_JSON_VALUES)} values`,
        "Leave out the properties that are not needed, or save the points as CSV.",
      );
    }
    const read = content(depth);
    advance();
    return read;
  }

  const all: Json[] = [];
  for (advance(); token !== "";) all.push(value(0));
  return all;
}
