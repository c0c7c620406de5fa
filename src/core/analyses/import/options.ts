import { numberOption, type ValuesOf } from "../../options";

export const importOptions = {
  membershipThreshold: numberOption(
    { min: 0.5, max: 1 },
    {
      label: "Membership threshold",
      help: "For Puechmaille's estimators: a cluster counts when some site's membership reaches this.",
      initial: "0.5",
      argument: "X",
    },
  ),
};

export type ImportOptions = ValuesOf<typeof importOptions>;
