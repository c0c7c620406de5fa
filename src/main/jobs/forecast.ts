import { counted, duration } from "../../core/wording";
import type { Work } from "./work";

/** A run that is expected to end sooner needs no notice. */
const NOTABLE_SECONDS = 10;
const MUCH_SLOWER = 3;

/** More digits would promise what the estimate cannot keep. */
function roughly(seconds: number): string {
  const unit = seconds < 90 ? 1 : seconds < 5400 ? 60 : 3600;
  return duration(unit * Number((seconds / unit).toPrecision(1)));
}

/** How long a run will take, in words. Null for a short one, or where the analysis cannot tell. */
export function forecastOf({ analysis, data, options }: Work, threads: number): string | null {
  const forecast = analysis.forecast?.(data, options);
  if (forecast === undefined || forecast.seconds / threads < NOTABLE_SECONDS) return null;
  const { seconds, secondsIfSlow } = forecast;
  const slow =
    secondsIfSlow > MUCH_SLOWER * seconds
      ? `, or up to ${roughly(secondsIfSlow / threads)} if it is slow to converge`
      : "";
  return `Expect roughly ${roughly(seconds / threads)} on ${counted(threads, "core")}${slow}.`;
}
