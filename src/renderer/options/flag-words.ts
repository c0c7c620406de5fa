import { flagOf, type OptionDescription } from "../../core/options";

export interface Phrase {
  text: string;
  option?: OptionDescription;
}

/** A flag and the word after it, which may be its value. Quoted text is the user's own. */
const FLAG = /"[^"]*"|(?<![\w-])(--[a-z]+(?:-[a-z]+)*)(?: (-?\w(?:[\w.,-]*\w)?))?/g;

function valueIn({ control }: OptionDescription, word = ""): string | undefined {
  if (control.type === "choice") return control.choices.find(({ value }) => value === word)?.label;
  return control.type !== "switch" && /^(-?\d|varies$|free$)/.test(word) ? word : undefined;
}

/** Messages are shared with the command line. This names their flags as the forms do. */
export function inFormWords(message: string, options: OptionDescription[]): Phrase[] {
  const phrases: Phrase[] = [];
  let done = 0;
  for (const { 0: whole, 1: flag, 2: word, index } of message.matchAll(FLAG)) {
    const option = options.find(({ name }) => flagOf(name) === flag);
    if (option === undefined) continue;
    const value = valueIn(option, word);
    const text = value === undefined ? `“${option.label}”` : `“${option.label}: ${value}”`;
    phrases.push({ text: message.slice(done, index) }, { text, option });
    done = index + (value === undefined ? flag : whole).length;
  }
  return [...phrases, { text: message.slice(done) }];
}
