/** Byte-order marks left inside joined files, and the zero-width spaces of pasted text. */
const INVISIBLE = /[\ufeff\u200b]/g;
const NO_BREAK_SPACE = /[\u00a0\u202f]/g;
/** The minus sign, point and digits of East Asian keyboards. */
const FULL_WIDTH = /[\uff0d\uff0e\uff10-\uff19]/g;

/** What looks the same is made the same, such as é as one character or as two. */
export const plainCharacters = (text: string): string =>
  text
    .replace(INVISIBLE, "")
    .replace(NO_BREAK_SPACE, " ")
    .replace(FULL_WIDTH, (character) => character.normalize("NFKC"))
    .normalize();
