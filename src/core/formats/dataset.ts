import type { Genotypes } from "../genetics/genotypes";
import type { StructureRuns } from "../genetics/structure-runs";
import type { Measurements } from "../mixtures/measurements";
import type { Choice, Settings } from "../options";
import type { LabelMap } from "../spatial/lattice/map";
import type { Pattern } from "../spatial/pattern";
import type { Vertex } from "../spatial/window";

export type { InputFile } from "../options";

/** What a file of each kind holds once it is read. */
export interface DataOfKind {
  genotypes: Genotypes;
  points: Pattern;
  measurements: Measurements;
  labels: LabelMap;
  results: StructureRuns;
}

export type DatasetKind = keyof DataOfKind;

/** By reading option, the values that this file allows, such as its columns. */
export type Offers = Record<string, Choice[]>;

export interface DatasetOf<Kind extends DatasetKind> {
  kind: Kind;
  format: string;
  data: DataOfKind[Kind];
  /** The reading options in force, whether given or detected. */
  reading: Settings;
  offers?: Offers;
  /** The names of the companion files that went into the reading. */
  used?: string[];
  /** Settings of an analysis that a parameter file asks for. */
  suggested?: Settings;
  /** By filter, how many loci or individuals it dropped. */
  dropped?: Record<string, number>;
  warnings: string[];
}

export type Dataset = { [Kind in DatasetKind]: DatasetOf<Kind> }[DatasetKind];

/** Points and their window, in the file's coordinates. Of very many, an even sample is given. */
export interface PointMap {
  inside: readonly Vertex[];
  outside: readonly Vertex[];
  count: number;
  rings: Vertex[][];
}

/** What is known of a file that cannot be read as asked. */
export interface Understood {
  kind: DatasetKind;
  map?: PointMap;
  offers?: Offers;
}

/** How a file was read, for people. Plain data. */
export interface Preview {
  /** Such as "237 individuals typed at 9 loci, from 17 sampling sites". */
  headline: string;
  facts: { label: string; value: string }[];
  /** The first rows and columns as understood. */
  firstRows: { columns: string[]; rows: string[][] };
  map?: PointMap;
}

export interface Inspection {
  /** What `demarc inspect --json` prints. */
  summary: { kind: DatasetKind; format: string; warnings: string[] } & Record<string, unknown>;
  reading: Settings;
  offers?: Offers;
  suggested?: Settings;
  preview: Preview;
}
