import type { Settings } from "../options";

/**
 * A parameter file describes the model of `structure` alone. An option of the same name elsewhere,
 * such as the `alpha` of `stock`, means something else.
 */
export const suggestedFor = (analysis: string | null, suggested: Settings = {}): Settings =>
  analysis === "structure" ? suggested : {};
