type Q = readonly (readonly number[])[];

const DECIMALS = 6;

const shares = (row: readonly number[]) => row.map((share) => share.toFixed(DECIMALS)).join(" ");

/** ADMIXTURE's layout: numbers alone. */
export const writePlainQ = (q: Q): string => q.map((row) => `${shares(row)}\n`).join("");

/** CLUMPP's indfile and distruct's indivq. */
export const writeIndividualQ = (q: Q, percentMissing: number[], sites: number[]): string =>
  q
    .map((row, at) => `${at + 1} ${at + 1} (${percentMissing[at]}) ${sites[at]} : ${shares(row)}\n`)
    .join("");

/** CLUMPP's popfile and distruct's popq, given the rows of each site. */
export const writeSiteQ = (q: Q, sites: readonly number[][]): string =>
  sites
    .map((members, site) => {
      const means = q[0].map(
        (_, column) => members.reduce((total, at) => total + q[at][column], 0) / members.length,
      );
      return `${site + 1}: ${shares(means)} ${members.length}\n`;
    })
    .join("");
