import type { InputFault } from "../../core/input-error";

/** @deprecated Import it from `core/wording`. */
export { duration } from "../../core/wording";

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The place and cause of a fault, as a sentence. */
export function faultSentence({ file, line, cause }: InputFault): string {
  const place = [file, line === undefined ? "" : `line ${line}`].filter(Boolean).join(", ");
  return place === "" ? `${capitalised(cause)}.` : `${place}: ${cause}.`;
}

export function dateAndTime(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
