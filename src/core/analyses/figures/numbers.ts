import { grouped } from "../../wording";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export const withMinus = (text: string): string => text.replace("-", "−");

/** 10⁻¹². */
export function powerOfTen(exponent: number): string {
  const raised = String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${raised.replace("-", "⁻")}`;
}

/** A number of any size: 0.0211, 12,300 or 2.11 × 10⁻¹². Columns keep zeros, to stay aligned. */
export function significant(value: number, digits = 3, zeros: "keep" | "drop" = "drop"): string {
  if (value === 0) return "0";
  const tidy = (text: string) => (zeros === "keep" ? text : String(Number(text)));
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  const exponent = Number(power);
  if (exponent < -4 || exponent > 6)
    return withMinus(`${tidy(mantissa)} × ${powerOfTen(exponent)}`);
  const plain = Number(`${mantissa}e${power}`).toFixed(Math.max(0, digits - 1 - exponent));
  return withMinus(tidy(plain).replace(/\d+/, (whole) => grouped(Number(whole))));
}

/** Keeps options small and tooltips readable, whatever the magnitude. */
export const toDigits = (value: number, digits: number): number =>
  Number(value.toPrecision(digits));

/** The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return toDigits(power * ([1, 2, 5].find((step) => step * power >= least) ?? 10), 1);
}

/** A Bayes factor, from the logarithm, since the factor itself can overflow. */
export function factorText(logFactor: number): string {
  const exponent = logFactor / Math.LN10;
  return Math.abs(exponent) > 6
    ? `about ${powerOfTen(Math.round(exponent))}`
    : significant(Math.exp(logFactor), 2);
}
