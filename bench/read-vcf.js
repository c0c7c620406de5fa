// Loading a gzipped VCF file, against unpacking it, and the growth from a tenth of its size.
import { appendFileSync, statSync } from "node:fs";
import path from "node:path";
import { printTable } from "./lib/report.js";
import { demarc, scratch, timed } from "./lib/run.js";

const INDIVIDUALS = 1000;
const SIZES = [5000, 50_000];
const REPEATS = 3;
const COLUMNS = "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT".split(" ");

/** GT alone, which unpacks fastest and so is the hardest case. One call in fifty is missing. */
function writeVcf(loci) {
  let state = 1;
  const uniform = () => (state = (state * 48_271) % (2 ** 31 - 1)) / 2 ** 31;
  const file = path.join(scratch, `${loci}.vcf`);
  const write = (cells) => appendFileSync(file, `${cells.join("\t")}\n`);
  write(["##fileformat=VCFv4.2"]);
  write([...COLUMNS, ...Array.from({ length: INDIVIDUALS }, (_, at) => `S${at}`)]);
  for (let locus = 1; locus <= loci; locus++) {
    const frequency = 0.05 + 0.45 * uniform();
    const cells = [1, 100 * locus, `rs${locus}`, "A", "G", ".", "PASS", ".", "GT"];
    for (let individual = 0; individual < INDIVIDUALS; individual++) {
      const copies = Number(uniform() < frequency) + Number(uniform() < frequency);
      cells.push(uniform() < 0.02 ? "./." : ["0/0", "0/1", "1/1"][copies]);
    }
    write(cells);
  }
  timed("gzip", ["-4", file]);
  return `${file}.gz`;
}

const rows = SIZES.map((loci) => {
  const file = writeVcf(loci);
  const runs = Array.from({ length: REPEATS }, () => ({
    unpacking: timed("sh", ["-c", 'zcat < "$0" | wc', file]),
    loading: demarc("inspect", file),
  }));
  const { result } = runs[0].loading;
  if (result.individuals !== INDIVIDUALS || result.loci !== loci) throw new Error("Misread.");
  const fastest = (step) => Math.min(...runs.map((run) => run[step].seconds));
  return {
    loci,
    "packed, MB": statSync(file).size / 2 ** 20,
    "zcat and wc, s": fastest("unpacking"),
    "inspect, s": fastest("loading"),
    ratio: fastest("loading") / fastest("unpacking"),
    megabytes: Math.max(...runs.map(({ loading }) => loading.megabytes)),
  };
});
printTable(`${INDIVIDUALS} individuals, the fastest of ${REPEATS} runs`, rows);

const [small, large] = rows;
const growth = (name) => large[name] / small[name];
printTable("Ten times the loci", [
  {
    time: growth("inspect, s"),
    memory: growth("megabytes"),
    met:
      large.ratio <= 4 &&
      large.megabytes < 1024 &&
      Math.max(growth("inspect, s"), growth("megabytes")) <= 10,
  },
]);
