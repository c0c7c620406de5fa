import { InputError } from "../../../input-error";
import { orderOption } from "../../../option-lists";
import type { ValuesOf } from "../../../options";
import { firstFew, quoted } from "../../../wording";
import type { StockOptions } from "../options";

export const stockViewOptions = {
  baselineOrder: orderOption({
    label: "Order of the baselines",
    help: "The baselines that come first in the figures, by their names in the file.",
    whenAbsent: "largest share first",
  }),
};

export type StockView = Partial<ValuesOf<typeof stockViewOptions>>;

export function checkStockView({ baseline }: StockOptions, { baselineOrder }: StockView): void {
  const names = [...new Set(baseline?.data.populations)];
  const unknown = baselineOrder?.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new InputError({
    cause: `--baseline-order (Order of the baselines) names ${quoted(unknown)}, which is not a baseline`,
    remedy: `Use the names in the file: ${firstFew(names)}.`,
  });
}
