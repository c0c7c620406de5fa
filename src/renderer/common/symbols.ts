/** Only these, since an underscore in the user's own names is just an underscore. */
const SYMBOL = /(?<![\p{L}\p{N}_])(F_ST|F_IS|H_o|H_e|L_K|DIC_S|DIC_G)(?![\p{L}\p{N}_])/u;

/** Reports are shared with the command line, so they write a subscript after an underscore. */
export function withSubscripts(text: string): { base: string; subscript?: string }[] {
  return text.split(SYMBOL).map((part, at) => {
    if (at % 2 === 0) return { base: part };
    const [base, subscript] = part.split("_");
    return { base, subscript };
  });
}
