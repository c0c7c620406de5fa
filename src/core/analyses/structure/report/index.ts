import type { Genotypes } from "../../../genetics/genotypes";
import { logEvidenceFigure, posteriorFigure } from "../../figures/evidence";
import type { Report, Section } from "../../report";
import type { StructureOptions } from "../options";
import type { StructureResult } from "../result";
import { ancestrySections, inFocus } from "./ancestry-sections";
import { boundSection, boundVerdict, isBound } from "./bounds";
import { comparisonSection } from "./comparison";
import { curveFigure } from "./curve-figure";
import { headline } from "./headline";
import { methods } from "./methods";
import { sandwichSection } from "./sandwich";
import { summarySection } from "./summaries";
import { alphaTable, computationTable, evidenceTable } from "./tables";
import { trust } from "./trust";
import { defaultView, type AncestryView } from "./view";

const K = { symbol: "K", axis: "Number of populations, K" };

function evidenceSection({ evidence }: StructureResult): Section | null {
  if (evidence.length === 0) return null;
  if (evidence.some(isBound)) return boundSection(evidence);
  return {
    title: "Number of populations",
    figures: [
      ...(evidence.length > 1 ? [posteriorFigure(evidence, K)] : []),
      logEvidenceFigure(evidence, K),
    ],
    tables: [evidenceTable(evidence)],
  };
}

export const focusOf = ({ ancestry, evidence }: StructureResult, view: AncestryView) =>
  inFocus(ancestry, view, (k) => evidence.find((row) => row.k === k)?.logEvidence ?? -Infinity);

function alphaSection({ alpha }: StructureResult): Section | null {
  return alpha && { title: "Degree of admixture", figures: [], tables: [alphaTable(alpha)] };
}

function computationSection({ evidence, curves }: StructureResult): Section | null {
  if (evidence.length === 0) return null;
  const drawable = curves.filter((curve) => curve.points.length > 0);
  return {
    title: "Computation",
    figures: drawable.length > 0 ? [curveFigure(drawable)] : [],
    tables: [computationTable(evidence)],
  };
}

/** The report of a finished or partial result. */
export function structureReport(
  data: Genotypes,
  options: StructureOptions,
  result: StructureResult,
  view = defaultView(),
): Report {
  const focus = focusOf(result, view);
  return {
    headline: headline(options.k, result.evidence),
    trust: trust(options.k, result.evidence),
    ...(result.evidence.some(isBound) && boundVerdict(result.evidence)),
    sections: [
      evidenceSection(result),
      ...ancestrySections(result.ancestry, focus, view, options.model, "chains"),
      alphaSection(result),
      result.summaries ? summarySection(data, options, result.summaries, focus, view) : null,
      comparisonSection(result),
      sandwichSection(result),
      computationSection(result),
    ].filter((section) => section !== null),
    attachments: [],
    ...methods(data, options, result),
  };
}
