import { tabulate } from "../../numerics/arrays";
import { sum } from "../../numerics/statistics";

/** Two populations overlap when one's members have over this chance of being in the other. */
const OVERLAP = 0.15;

/** The groups of populations that trade members freely, as copies of one population do. */
export function overlappingGroups(shares: Float64Array, k: number): number[][] {
  const together = new Float64Array(k * k);
  for (let row = 0; row < shares.length; row += k) {
    for (let a = 0; a < k; a++) {
      for (let b = 0; b < k; b++) together[a * k + b] += shares[row + a] * shares[row + b];
    }
  }
  const sizes = tabulate(k, (a) => sum(together.subarray(a * k, (a + 1) * k)));
  let groups: number[][] = [];
  for (let a = 0; a < k; a++) {
    const overlaps = (group: number[]) =>
      group.some((b) => together[a * k + b] > OVERLAP * Math.max(1, Math.min(sizes[a], sizes[b])));
    groups = [
      ...groups.filter((group) => !overlaps(group)),
      [...groups.filter(overlaps).flat(), a],
    ];
  }
  return groups.filter((group) => group.length > 1);
}

/** Gives every individual equal shares in the populations of each group. */
export function evenedOut(shares: Float64Array, k: number, groups: number[][]): Float64Array {
  const even = shares.slice();
  for (let row = 0; row < shares.length; row += k) {
    for (const group of groups) {
      const share = sum(group.map((population) => shares[row + population])) / group.length;
      for (const population of group) even[row + population] = share;
    }
  }
  return even;
}
