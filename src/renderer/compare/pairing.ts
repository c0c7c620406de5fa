/** Lines up two lists by key, in the first one's order and then the second's. */
export function paired<Item>(sides: Item[][], keyOf: (item: Item) => string) {
  return [...new Set(sides.flat().map(keyOf))].map((key) => ({
    key,
    items: sides.map((side) => side.find((item) => keyOf(item) === key)),
  }));
}
