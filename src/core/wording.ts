/** 12,345. By hand, since the first use of `Intl` would slow the start of every command. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

/** A piece of the user's file, short enough for a message. */
export const quoted = (text: string): string =>
  `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** The first few of a list that may be long. */
export const firstFew = (items: readonly string[]): string =>
  items.slice(0, 3).map(quoted).join(", ") + (items.length > 3 ? ", …" : "");

/** "a", "a and b", "a, b and c". */
export function listed(items: (string | number)[]): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** Never claims 0% or 100%. */
export function percent(probability: number): string {
  if (probability > 0.999) return "over 99.9%";
  if (probability < 0.001) return "under 0.1%";
  return `${(100 * probability).toFixed(probability < 0.1 || probability > 0.99 ? 1 : 0)}%`;
}

export function duration(seconds: number): string {
  if (seconds < 1) return "under a second";
  const [amount, unit] =
    seconds < 90
      ? [seconds, "second"]
      : seconds < 5400
        ? [seconds / 60, "minute"]
        : [seconds / 3600, "hour"];
  const whole = Math.round(amount);
  return `${whole} ${unit}${whole === 1 ? "" : "s"}`;
}
