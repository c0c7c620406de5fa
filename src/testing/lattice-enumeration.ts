import { tabulate } from "../core/numerics/arrays";
import { logSumExp, softmax } from "../core/numerics/special";
import { OUTSIDE, type Grid, type LabelMap } from "../core/spatial/lattice/map";
import type { Potts, Statistics } from "../core/spatial/lattice/model";

/** From rows of digits, such as "110 1.0", with a dot for a cell outside the map. */
export function mapOf(picture: string): LabelMap {
  const rows = picture.split(" ");
  const cells = [...rows.join("")].map((cell) => (cell === "." ? OUTSIDE : Number(cell)));
  const labels = tabulate(Math.max(...cells) + 1, String);
  return { columns: rows[0].length, rows: rows.length, cells, labels };
}

export const keyOf = ({ likePairs, counts }: Statistics): string => `${likePairs} ${counts}`;

/** Every labelling of a grid, in classes with equal statistics. It shares no code with the samplers. */
export function enumerateMaps({ columns, cells }: Grid, labels: number) {
  const inside = tabulate(cells.length, (at) => at).filter((at) => cells[at] !== OUTSIDE);
  const areNeighbours = (a: number, b: number) =>
    b - a === columns || (b - a === 1 && b % columns > 0);
  const pairs = inside.flatMap((a, i) =>
    inside.flatMap((b, j) => (areNeighbours(a, b) ? [[i, j]] : [])),
  );
  const byKey = new Map<string, Statistics & { maps: number }>();
  const state = inside.map(() => 0);
  const counts = tabulate(labels, (label): number => (label === 0 ? inside.length : 0));
  for (let code = 0; code < labels ** inside.length; code++) {
    let likePairs = 0;
    for (const pair of pairs) likePairs += +(state[pair[0]] === state[pair[1]]);
    const key = keyOf({ likePairs, counts });
    if (!byKey.has(key)) byKey.set(key, { likePairs, counts: [...counts], maps: 0 });
    byKey.get(key)!.maps++;
    for (let cell = 0; cell < state.length; cell++) {
      counts[state[cell]]--;
      counts[(state[cell] = (state[cell] + 1) % labels)]++;
      if (state[cell] > 0) break;
    }
  }
  const classes = [...byKey.values()];
  const logWeights = (model: Potts) => classes.map((it) => Math.log(it.maps) + energyOf(it, model));
  return {
    classes,
    logZ: (model: Potts) => logSumExp(logWeights(model)),
    probabilities: (model: Potts) => softmax(logWeights(model)),
  };
}

export const energyOf = ({ likePairs, counts }: Statistics, { beta, fields }: Potts): number =>
  counts.reduce((total, count, label) => total + count * fields[label], beta * likePairs);
