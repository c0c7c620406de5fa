import { ABSENT, type Locus } from "../../../genetics/genotypes";
import { InputError } from "../../../input-error";
import { counted, firstFew } from "../../../wording";
import type { DatasetOf, InputFile } from "../../dataset";
import { checkGenotypeCount } from "../../limits";
import { assembleCalls, usualPloidies } from "./assemble";
import { CallReader, type Row } from "./calls";
import { readSamples, readSite } from "./columns";
import { lacksBgzipEnd } from "../../containers/gzip";
import { byteLines, type ByteLine } from "./lines";
import { textPieces } from "./pieces";
import { opensWithQuote, restored } from "./resaved";

const [TAB, HASH] = [9, 35];
/** Reading pauses this often, so that the service goes on answering the page. */
const TURN_MILLISECONDS = 50;
const OPENING_BYTES = 4096;
/** Bounds the work on packed data that yields nothing. */
const PACKED_OPENING_BYTES = 2 ** 17;
const OPENING = /^ *"?(##fileformat=VCF|#CHROM[\s",;]+POS[\s",;]+ID[\s",;]+REF\b)/im;

export function isVcf({ name, bytes }: InputFile): Promise<boolean> {
  const decoder = new TextDecoder();
  let opening = "";
  try {
    for (const piece of textPieces({ name, bytes: bytes.subarray(0, PACKED_OPENING_BYTES) })) {
      opening += decoder.decode(piece.subarray(0, OPENING_BYTES), { stream: true });
      if (opening.length >= OPENING_BYTES) break;
    }
  } catch {
    // A damaged file is judged by what could be unpacked. Reading it reports the damage.
  }
  return Promise.resolve(OPENING.test(opening));
}

export async function readVcf(file: InputFile): Promise<DatasetOf<"genotypes">> {
  const warnings: string[] = [];
  const lines = byteLines(file);
  const { header, plain } = findHeader(file, lines);
  const labels = readSamples(header, warnings);
  const reader = new CallReader(labels);
  const loci: Locus[] = [];
  const rows: Row[] = [];
  const filtered: string[] = [];
  const beyondAlt: string[] = [];
  let isEnded = true;
  let pausedAt = performance.now();
  for (const saved of lines) {
    if (performance.now() - pausedAt > TURN_MILLISECONDS) {
      await new Promise((resume) => setTimeout(resume));
      pausedAt = performance.now();
    }
    const line = plain(saved);
    if (line.bytes[0] === HASH && separatorIn(line) !== undefined) {
      throw line.refuse(
        "a second #CHROM line follows, as in files that were joined",
        "Combine them with bcftools concat or bcftools merge.",
      );
    }
    if (line.bytes.length === 0 || line.bytes[0] === HASH) continue;
    const { name, listed, failsFilter, start, field } = readSite(line);
    const row = reader.read(line, start, field);
    checkGenotypeCount(file.name, labels.length, rows.push(row), reader.slots);
    loci.push({ name, alleles: row.called.map((number) => listed[number] ?? `<ALT ${number}>`) });
    if (failsFilter) filtered.push(name);
    if (row.called.some((number) => number >= listed.length)) beyondAlt.push(name);
    isEnded = line.isEnded;
  }
  if (loci.length === 0) {
    throw new InputError({
      file: file.name,
      cause: "the file names samples but has no sites",
      remedy: "Check that it is complete, and that filtering left some sites.",
    });
  }

  const usual = usualPloidies(reader.ploidyCounts, labels.length);
  const slots = usual.reduce((most, ploidy) => Math.max(most, ploidy), reader.slots);
  checkGenotypeCount(file.name, labels.length, loci.length, slots);
  const calls = assembleCalls(rows, usual, slots);

  const sites = (names: string[]) => `${counted(names.length, "site")} (${firstFew(names)})`;
  if (filtered.length > 0) {
    warnings.push(
      `FILTER is failed by ${sites(filtered)}. Such sites are kept: remove them first to leave them out.`,
    );
  }
  if (beyondAlt.length > 0) {
    warnings.push(
      `An allele that ALT does not list is called at ${sites(beyondAlt)}. It is kept. Check those calls.`,
    );
  }
  if (!isEnded && calls[calls.length - slots + usual[labels.length - 1] - 1] === ABSENT) {
    warnings.push(
      "The file stops at a call with fewer copies than usual, and may be cut short. Compare it with the original.",
    );
  }
  if (lacksBgzipEnd(file.bytes)) {
    warnings.push(
      "The file lacks the end marker of bgzip, and may be cut short. Compare it with the original.",
    );
  }
  const data = { labels, populations: null, loci, slots, calls };
  return { kind: "genotypes", format: "vcf", data, reading: {}, warnings };
}

/** What follows #CHROM, if this is the line that names the samples. */
const separatorIn = ({ bytes }: ByteLine) =>
  /^"?#CHROM"?([\s,;])/i.exec(String.fromCharCode(...bytes.subarray(0, 9)))?.[1].charCodeAt(0);

/** The #CHROM line, and what makes a line plain again if the header shows a spreadsheet's work. */
function findHeader(file: InputFile, lines: Iterator<ByteLine, void>) {
  const remedy = "Check that the file is complete and has kept its header.";
  let [isPastTitle, hasQuotes] = [false, false];
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const line = next.value;
    hasQuotes ||= opensWithQuote(line);
    const separator = separatorIn(line);
    if (separator !== undefined) {
      const isResaved = hasQuotes || separator !== TAB;
      const plain = (row: ByteLine) => (isResaved ? restored(row, separator) : row);
      return { header: plain(line), plain };
    }
    const opening = line.bytes.subarray(Number(opensWithQuote(line)));
    if (isPastTitle && opening[0] !== HASH) {
      throw line.refuse("a row comes before the #CHROM line that names the samples", remedy);
    }
    isPastTitle ||= opening[0] === HASH && opening[1] === HASH;
  }
  const cause = "the file has no #CHROM line to name the samples";
  throw new InputError({ file: file.name, cause, remedy });
}
