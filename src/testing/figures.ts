import { init } from "echarts";
import { figuresOf } from "../core/analyses/figures/edits";
import type { Figure, Report } from "../core/analyses/report";

export { figuresOf };
export const tablesOf = (report: Report) => report.sections.flatMap(({ tables }) => tables);
export const figure = (report: Report, id: string) => figuresOf(report).find((it) => it.id === id)!;
export const table = (report: Report, id: string) => tablesOf(report).find((it) => it.id === id)!;

export function svgOf({ option, width, height }: Figure): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  chart.setOption(option);
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}

export const textsOf = (drawn: Figure): string[] =>
  [...svgOf(drawn).matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);
