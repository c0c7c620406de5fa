/** Approximate widths in DejaVu Sans, in ems. Layout is done without a canvas to measure on. */
function characterWidth(character: string): number {
  if (/[ijlI.,:;'|! ]/.test(character)) return 0.32;
  if (/[frt()-]/.test(character)) return 0.42;
  if (/[mwMW@%…]|[\u2e80-\u{10ffff}]/u.test(character)) return 1;
  return /[\p{Lu}&<>=+#]/u.test(character) ? 0.76 : 0.63;
}

export function textWidth(text: string, fontSize: number): number {
  return [...text].reduce((sum, character) => sum + characterWidth(character), 0) * fontSize;
}

/** A name on one line. It loses its middle if it must, as similar names often differ at the end. */
export function shortLabel(name: string, maxCharacters: number): string {
  // Control characters are not allowed in SVG.
  const characters = [...name.replace(/\p{Cc}/gu, " ")];
  if (characters.length <= maxCharacters) return characters.join("");
  const tail = Math.floor(maxCharacters / 3);
  return [...characters.slice(0, maxCharacters - tail - 1), "…", ...characters.slice(-tail)].join(
    "",
  );
}

/** Keeps options small and tooltips readable. */
export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** Lines that fit the width. They break between words, and within a word that fits no line. */
export function wrapped(text: string, width: number, fontSize: number): string[] {
  const fits = (line: string) => textWidth(line, fontSize) <= width;
  const lines = [""];
  const add = (piece: string, gap: string) => {
    const longer = `${lines[lines.length - 1]}${gap}${piece}`.trimStart();
    if (fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(piece);
  };
  for (const word of text.split(/[\s\p{Cc}]+/u).filter(Boolean)) {
    (fits(word) ? [word] : [...word]).forEach((piece, at) => add(piece, at === 0 ? " " : ""));
  }
  return lines;
}
