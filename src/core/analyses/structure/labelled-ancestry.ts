import type { ModalAncestry } from "../../genetics/ancestry";
import { similarity, type Memberships } from "../../inference/relabel";
import { tabulate } from "../../numerics/arrays";
import { rounded } from "../figures/text";
import type { Ancestry } from "./result";

/** Minor modes rest on few replicates, and more digits would only swell the result. */
const MINOR_DECIMALS = 4;

/** An individual for whom `rowOf` has no row gets equal shares. */
export function labelledAncestry(
  main: ModalAncestry,
  individuals: readonly { label: string; population: string | null }[],
  rowOf: (position: number) => number | undefined = (position) => position,
): Ancestry {
  const { groups: k, modes } = main;
  const sharesOf = ({ values }: Memberships, position: number) => {
    const row = rowOf(position);
    return tabulate(k, (j) => (row === undefined ? 1 / k : values[row * k + j]));
  };
  const ancestry = {
    k,
    individuals: individuals.map(({ label, population }, at) => ({
      label,
      population,
      q: sharesOf(main, at),
    })),
  };
  if (modes === undefined) return ancestry;
  const replicates = modes.members.flat().length;
  return {
    ...ancestry,
    replicates,
    share: modes.members[0].length / replicates,
    minorModes: modes.minor.map((mode, rank) => ({
      share: modes.members[rank + 1].length / replicates,
      similarity: similarity(main, mode),
      q: individuals.map((_, at) => sharesOf(mode, at).map((q) => rounded(q, MINOR_DECIMALS))),
    })),
  };
}
