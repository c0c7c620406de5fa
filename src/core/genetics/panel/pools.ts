import { tabulate } from "../../numerics/arrays";
import { Kernel, lazyModule } from "../../numerics/wasm";
import { likelihoodTables } from "../likelihood";
import type { Sample } from "../sample";
import { padColumns, panelOf, ploidyOf } from "./layout";
import kernelUrl from "./pools.wasm?url&inline";

const kernelModule = lazyModule(kernelUrl);
const POOLS = 64;
const LARGEST_COUNT = 0xfffe;

type Product = (
  bytes: number,
  columns: number,
  counts: number,
  prior: number,
  own: number,
) => number;

interface Exports {
  logNumerator: Product;
  logDenominator: Product;
  count(bytes: number, columns: number, counts: number, half: number, by: number): void;
}

/** A set of individuals, as one bit each. */
export type Members = Uint16Array;

export const noMembers = ({ individuals }: Sample): Members =>
  new Uint16Array(Math.ceil(individuals / 16));

/** A set that changes. Its revision does too, so a pool can tell at once that it is up to date. */
export interface Group {
  readonly members: Members;
  readonly label: number;
  revision: number;
}

interface Pool {
  address: number;
  members: Members;
  size: number;
  group?: Group;
  revision?: number;
}

export const fitsPanelPools = (sample: Sample): boolean =>
  ploidyOf(sample) <= 2 && sample.mostAtLocus <= LARGEST_COUNT;

/** The loci at which some copy is missing, and each individual's typed copies there. */
function raggedLoci(sample: Sample) {
  const { individuals, firstCopy, alleleOf, locusOf, allelesAt, mostAtLocus } = sample;
  const totals = new Int32Array(allelesAt.length);
  for (let copy = 0; copy < alleleOf.length; copy++) totals[locusOf[alleleOf[copy]]]++;
  const loci = [...totals.keys()].filter((locus) => totals[locus] < mostAtLocus);
  const columnOf = new Int32Array(allelesAt.length).fill(-1);
  loci.forEach((locus, column) => (columnOf[locus] = column));
  const columns = padColumns(loci.length);
  const typed = new Uint8Array(individuals * columns);
  for (let i = 0; i < individuals && columns > 0; i++) {
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      const column = columnOf[locusOf[alleleOf[copy]]];
      if (column >= 0) typed[i * columns + column]++;
    }
  }
  return { loci, columnOf, columns, typed };
}

/**
 * (A1) and (A2) for any set of individuals. Each pool keeps the counts of the set that it was last
 * asked about, so a similar set costs little. Answers never depend on which pool gave them.
 */
export class PanelPools {
  private readonly exports: Exports;
  private readonly pairs: number;
  private readonly raggedColumns: number;
  private readonly raggedTerms: Float64Array[];
  /** By the size of a population, the terms of (A1) for all fully typed loci. */
  private readonly bySize: Float64Array;
  private readonly addresses: { doses: number; typed: number; priors: number };
  private readonly pools: Pool[];
  private readonly counts: Uint16Array;

  constructor(private readonly sample: Sample) {
    const { individuals, allelesAt, lambda } = sample;
    const { pairs, doses } = panelOf(sample);
    const ragged = raggedLoci(sample);
    const terms = likelihoodTables(sample).locus;
    const ploidy = ploidyOf(sample);
    this.pairs = pairs;
    this.raggedColumns = ragged.columns;
    this.raggedTerms = ragged.loci.map((locus) => terms[locus]);
    this.bySize = new Float64Array(individuals + 1);
    terms.forEach((own, locus) => {
      if (ragged.columnOf[locus] >= 0) return;
      for (let size = 1; size <= individuals; size++) this.bySize[size] += own[ploidy * size];
    });

    const kernel = new Kernel<Exports>(kernelModule());
    const priors = new Float32Array(ragged.columns).fill(1);
    priors.set(ragged.loci.map((locus) => allelesAt[locus] * lambda));
    this.exports = kernel.exports;
    this.addresses = {
      doses: kernel.store(doses),
      typed: kernel.store(ragged.typed),
      priors: kernel.store(priors),
    };
    this.pools = tabulate(POOLS, () => ({
      address: kernel.reserve(2 * (2 * pairs + ragged.columns)),
      members: noMembers(sample),
      size: 0,
    }));
    this.counts = new Uint16Array(kernel.open());
  }

  private holding(group: Group): Pool {
    const { members, label, revision } = group;
    const { pairs, raggedColumns, addresses } = this;
    const { count } = this.exports;
    const pool = this.pools[label % POOLS];
    if (pool.group === group && pool.revision === revision) return pool;
    pool.group = group;
    pool.revision = revision;
    for (let word = 0; word < members.length; word++) {
      for (let differing = members[word] ^ pool.members[word]; differing !== 0;) {
        const bit = 31 - Math.clz32(differing);
        differing ^= 1 << bit;
        const [i, by] = [16 * word + bit, (members[word] >> bit) & 1 ? 1 : -1];
        count(addresses.doses + i * pairs, pairs, pool.address, 0, by);
        count(addresses.doses + i * pairs, pairs, pool.address + 2 * pairs, 4, by);
        count(addresses.typed + i * raggedColumns, raggedColumns, pool.address + 4 * pairs, 0, by);
        pool.size += by;
      }
      pool.members[word] = members[word];
    }
    return pool;
  }

  /** The log of (A2) given the other members, plus a constant that belongs to the individual. */
  logPredictive(group: Group, i: number): number {
    const { pairs, raggedColumns, exports, bySize } = this;
    const { doses, typed, priors } = this.addresses;
    const { address, size } = this.holding(group);
    const own = -((group.members[i >> 4] >> (i & 15)) & 1);
    const [ownTyped, totals] = [typed + i * raggedColumns, address + 4 * pairs];
    return (
      exports.logNumerator(doses + i * pairs, pairs, address, this.sample.lambda, own) -
      exports.logDenominator(ownTyped, raggedColumns, totals, priors, own) +
      (bySize[size + own + 1] - bySize[size + own])
    );
  }

  /** This population's factor of (A1), in double precision. */
  logLikelihood(group: Group): number {
    const { counts, raggedTerms } = this;
    const { allele } = likelihoodTables(this.sample);
    const { address, size } = this.holding(group);
    const firstTotal = address / 2 + 2 * this.pairs;
    let total = this.bySize[size];
    for (let at = address / 2; at < firstTotal; at++) total += allele[counts[at]];
    for (let at = 0; at < raggedTerms.length; at++) {
      total += raggedTerms[at][counts[firstTotal + at]];
    }
    return total;
  }
}
