/** Characters that XML cannot hold, even escaped. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const asXmlCharacters = (text: string): string => text.replace(NOT_XML, "\uFFFD");

/** For an element's content or a double-quoted attribute, in SVG or HTML. */
export const escaped = (text: string): string =>
  asXmlCharacters(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
