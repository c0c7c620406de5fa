import { z } from "zod";
import { textOption, type Option, type OptionText } from "./options";

// Lists of the user's own names, as settings. A backslash makes the next character literal.

const escaped = (name: string) => name.replace(/[\\,=]/g, "\\$&");
const unescaped = (part: string) => part.trim().replace(/\\([\\,=])/g, "$1");
const entriesOf = (text: string) =>
  (text.match(/(?:\\.?|[^\\,])+/gs) ?? []).filter((entry) => entry.trim() !== "");

export const joinNames = (names: readonly string[]): string => names.map(escaped).join(",");

export const splitNames = (text: string): string[] => entriesOf(text).map(unescaped);

export const joinRenamings = (names: ReadonlyMap<string, string>): string =>
  [...names].map((pair) => pair.map(escaped).join("=")).join(",");

/** Null unless every entry is OLD=NEW, and no OLD comes twice. */
export function splitRenamings(text: string): Map<string, string> | null {
  const names = new Map<string, string>();
  for (const entry of entriesOf(text)) {
    const [from, to] = /^((?:\\.|[^\\=])*)=(.*)$/s.exec(entry)?.slice(1).map(unescaped) ?? [];
    if (from === undefined || !to || names.has(from)) return null;
    names.set(from, to);
  }
  return names;
}

type ListText = Omit<OptionText, "initial">;

/** The names that come first. The report says which names there are. */
export function orderOption(text: ListText): Option<string[] | undefined> {
  const schema = z
    .string()
    .transform(splitNames)
    .refine((names) => new Set(names).size === names.length);
  return {
    ...textOption(schema, "names between commas, each once", { argument: "A,B", ...text }),
    control: { type: "order" },
  };
}

export function renamingOption(text: ListText): Option<Map<string, string> | undefined> {
  const schema = z.string().transform(splitRenamings).pipe(z.map(z.string(), z.string()));
  const expects = "pairs such as 1=North,2=South, with a backslash before a comma in a name";
  return {
    ...textOption(schema, expects, { argument: "OLD=NEW,…", ...text }),
    control: { type: "renaming" },
  };
}

/** The items named in `first`, in that order, and then the others as they stand. */
export function withFirst<Item>(
  items: readonly Item[],
  first: readonly string[] | undefined,
  nameOf: (item: Item) => string | null,
): Item[] {
  const ranks = new Map<string | null, number>(first?.map((name, rank) => [name, rank]));
  const rankOf = (item: Item) => ranks.get(nameOf(item)) ?? ranks.size;
  return items.toSorted((a, b) => rankOf(a) - rankOf(b));
}
