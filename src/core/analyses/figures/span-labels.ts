import { polyline, text, type Shape } from "./shapes";
import { shortLabel, textWidth } from "./text";
import { FONT_SIZE, RULE } from "./theme";

/** A named stretch of a horizontal axis, in pixels. */
export interface Span {
  name: string;
  left: number;
  right: number;
}

export interface SpanLabels {
  shapes: Shape[];
  height: number;
  /** How many spans there was no room to name. The narrowest go first. */
  omitted: number;
}

const LABEL_SIZE = FONT_SIZE - 1;
const MAX_CHARACTERS = 32;
export const UPRIGHT_PITCH = LABEL_SIZE + 2;

const centreOf = (span: Span) => (span.left + span.right) / 2;

/**
 * The positions nearest to the ascending `wanted` that are `pitch` apart and within the bounds.
 * Taking out the pitch leaves an isotonic regression, solved by pooling adjacent violators.
 */
export function spreadApart(wanted: number[], pitch: number, min: number, max: number): number[] {
  const pools: { mean: number; size: number }[] = [];
  wanted.forEach((position, index) => {
    let pool = { mean: position - index * pitch, size: 1 };
    for (let last = pools.at(-1); last && last.mean > pool.mean; last = pools.at(-1)) {
      const size = last.size + pool.size;
      pool = { mean: (last.mean * last.size + pool.mean * pool.size) / size, size };
      pools.pop();
    }
    pools.push(pool);
  });
  const lastStart = max - (wanted.length - 1) * pitch;
  return pools
    .flatMap(({ mean, size }) => Array<number>(size).fill(Math.max(min, Math.min(lastStart, mean))))
    .map((start, index) => start + index * pitch);
}

/** Names adjoining spans below the line `top`: level where all fit, and otherwise upright. */
export function spanLabels(spans: Span[], top: number): SpanLabels {
  const labelled = spans.map((span) => {
    const name = shortLabel(span.name, MAX_CHARACTERS);
    return { ...span, name, textWidth: textWidth(name, LABEL_SIZE) };
  });
  if (labelled.every((span) => span.textWidth + 4 <= span.right - span.left)) {
    const shapes = labelled.map((span) =>
      text(span.name, [centreOf(span), top + 13], { fontSize: LABEL_SIZE }),
    );
    return { shapes, height: 22, omitted: 0 };
  }

  const [left, right] = [spans[0].left, spans[spans.length - 1].right];
  const shown = labelled
    .sort((a, b) => b.right - b.left - (a.right - a.left))
    .slice(0, Math.floor((right - left) / UPRIGHT_PITCH))
    .sort((a, b) => a.left - b.left);
  const positions = spreadApart(shown.map(centreOf), UPRIGHT_PITCH, left, right);
  // Leaders that lean far need height to stay apart.
  const lean = Math.max(...shown.map((span, index) => Math.abs(positions[index] - centreOf(span))));
  const leaderHeight = 8 + Math.min(32, lean / 2);
  const shapes = shown.flatMap((span, index) => [
    polyline(
      [
        [centreOf(span), top],
        [centreOf(span), top + 3],
        [positions[index], top + leaderHeight - 3],
        [positions[index], top + leaderHeight],
      ],
      RULE,
      0.8,
    ),
    text(span.name, [positions[index], top + leaderHeight + 3], {
      align: "right",
      rotation: Math.PI / 2,
      fontSize: LABEL_SIZE,
    }),
  ]);
  const longest = Math.max(...shown.map((span) => span.textWidth));
  return {
    shapes,
    height: Math.ceil(leaderHeight + 6 + longest),
    omitted: spans.length - shown.length,
  };
}
