import { ABSENT, MISSING } from "../../../genetics/genotypes";
import { counted, grouped, quoted } from "../../../wording";
import { MAX_ALLELES, MAX_PLOIDY } from "../../limits";
import { readDiploidRow } from "./diploid-row";
import type { ByteLine } from "./lines";

const [TAB, DOT, SLASH, ZERO, NINE, COLON, BAR] = [9, 46, 47, 48, 57, 58, 124];

/** One site's calls. A bare dot, whose ploidy is not yet known, is all ABSENT. */
export interface Row {
  slots: number;
  calls: Int8Array | Int16Array;
  /** The file's numbers of the alleles called, ascending. A call is an index into this list. */
  called: number[];
  /** False spares the search for them. */
  hasBareDots?: boolean;
}

/** Reads the sample columns of one line after another. */
export class CallReader {
  /** Of rows that are not wholly diploid. */
  private readonly otherCounts: (Uint32Array | undefined)[] = [];
  private diploidRows = 0;
  /** The largest ploidy so far. */
  slots = 1;
  private numbers: Int16Array;
  private readonly ploidies: Uint8Array;
  private readonly isCalled = new Uint8Array(MAX_ALLELES);
  private readonly indexOfNumber = new Int16Array(MAX_ALLELES);
  private largest = -1;

  constructor(private readonly labels: readonly string[]) {
    this.numbers = new Int16Array(labels.length);
    this.ploidies = new Uint8Array(labels.length);
  }

  /** By ploidy, then by individual: the number of calls. A bare dot has ploidy 0. */
  get ploidyCounts(): (Uint32Array | undefined)[] {
    const counts = [...this.otherCounts];
    const diploid = counts[2] ?? new Uint32Array(this.labels.length);
    counts[2] = diploid.map((count) => count + this.diploidRows);
    return counts;
  }

  /** `start` is where the samples begin, and `field` the place of GT within each. */
  read(line: ByteLine, start: number, field: number): Row {
    const isUsual = field === 0 && this.slots === 2;
    const row = isUsual ? readDiploidRow(line.bytes, start, this.labels.length) : undefined;
    if (row) {
      this.diploidRows++;
      return row;
    }
    while (!this.parse(line, start, field)) {
      this.numbers = new Int16Array(this.labels.length * ++this.slots);
    }
    const { numbers, ploidies, otherCounts, isCalled, indexOfNumber, slots } = this;
    const called: number[] = [];
    for (let number = 0; number <= this.largest; number++) {
      if (isCalled[number]) indexOfNumber[number] = called.push(number) - 1;
    }
    isCalled.fill(0, 0, this.largest + 1);
    this.largest = -1;
    for (let individual = 0; individual < ploidies.length; individual++) {
      (otherCounts[ploidies[individual]] ??= new Uint32Array(ploidies.length))[individual]++;
    }
    if (called.at(-1) !== called.length - 1) {
      for (let at = 0; at < numbers.length; at++) {
        if (numbers[at] >= 0) numbers[at] = indexOfNumber[numbers[at]];
      }
    }
    // Rows are kept until the file ends, so bytes save a quarter of the peak memory.
    const hasBareDots = ploidies.includes(0);
    return {
      slots,
      called,
      hasBareDots,
      calls: called.length < 128 ? new Int8Array(numbers) : numbers.slice(),
    };
  }

  /** False if a call needs more slots. */
  private parse(line: ByteLine, start: number, field: number): boolean {
    const { numbers, ploidies, isCalled, slots } = this;
    const { bytes } = line;
    const end = bytes.length;
    numbers.fill(ABSENT);
    let at = start;
    for (let individual = 0; individual < ploidies.length; individual++, at++) {
      if (at >= end) throw this.wrongCount(line, individual);
      let skipped = 0;
      while (skipped < field && at < end && bytes[at] !== TAB) if (bytes[at++] === COLON) skipped++;
      ploidies[individual] = 0;
      // Trailing fields may be left out.
      if (skipped < field) continue;

      const opening = at;
      const first = individual * slots;
      let ploidy = 0;
      let byte = bytes[at];
      // Since VCF 4.4 the first allele may carry a phase mark too.
      if (byte === SLASH || byte === BAR) byte = ++at < end ? bytes[at] : TAB;
      for (;;) {
        let number = MISSING;
        if (byte === DOT) byte = ++at < end ? bytes[at] : TAB;
        else {
          if (byte < ZERO || byte > NINE) throw this.badCall(line, individual, opening);
          for (number = 0; byte >= ZERO && byte <= NINE; byte = ++at < end ? bytes[at] : TAB) {
            number = 10 * number + byte - ZERO;
            if (number >= MAX_ALLELES) {
              const fault = `is beyond the limit of ${grouped(MAX_ALLELES)} alleles`;
              throw this.badCall(line, individual, opening, fault);
            }
          }
          isCalled[number] = 1;
          if (number > this.largest) this.largest = number;
        }
        if (ploidy === slots) {
          if (slots < MAX_PLOIDY) return false;
          const fault = `has more than the limit of ${MAX_PLOIDY} gene copies`;
          throw this.badCall(line, individual, opening, fault);
        }
        numbers[first + ploidy++] = number;
        if (byte !== SLASH && byte !== BAR) break;
        byte = ++at < end ? bytes[at] : TAB;
      }
      if (byte === COLON) while (at < end && bytes[at] !== TAB) at++;
      else if (byte !== TAB) throw this.badCall(line, individual, opening);
      if (ploidy === 1 && numbers[first] === MISSING) numbers[first] = ABSENT;
      else ploidies[individual] = ploidy;
    }
    if (at >= end) return true;
    const extra = bytes.subarray(at).reduce((count, byte) => count + (byte === TAB ? 1 : 0), 1);
    throw this.wrongCount(line, ploidies.length + extra);
  }

  private wrongCount({ refuse }: ByteLine, count: number) {
    return refuse(
      `the row has ${counted(count, "call")}, but the #CHROM line names ${counted(this.labels.length, "sample")}`,
      "Check that the file is complete, and that each row has one call for each sample.",
    );
  }

  private badCall(line: ByteLine, individual: number, at: number, fault = "is not a genotype") {
    const [call] = new TextDecoder().decode(line.bytes.subarray(at, at + 200)).split(/[\t:]/);
    return line.refuse(
      `the call ${quoted(call)} of sample ${quoted(this.labels[individual])} ${fault}`,
      "Write allele numbers joined by / or |, such as 0/1, with a dot for a missing copy.",
    );
  }
}
