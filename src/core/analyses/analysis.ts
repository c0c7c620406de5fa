import type { DatasetKind } from "../formats/dataset";
import type { Rng } from "../numerics/random";
import type { OptionSet } from "../options";
import type { RunEvidence } from "./bayes-factors";
import type { Bundle, Report } from "./report";

/**
 * A pure step of at most some seconds that runs on a worker thread. Its input and its piece are
 * plain objects, arrays, numbers, strings and typed arrays.
 */
export interface Task<Data, Input, Piece> {
  name: string;
  run(data: Data, input: Input, rng: Rng): Piece;
}

export interface Progress {
  /** Estimated share of the work that is done, from 0 to 1. */
  fraction: number;
  message: string;
}

/** What an analysis sees of the run that carries it out. */
export interface Run<Data, Options, Result> {
  data: Data;
  options: Options;
  /**
   * Runs a task, seeded from the run's seed and `key`, or returns the piece that is already stored
   * under `key`. A key is used once per run.
   *
   * A long chain hands its state on in its pieces' `checkpoint` field. `continues` is the key of
   * the piece that this task starts from, whose checkpoint is then dropped from the store.
   */
  perform<Input, Piece>(
    task: Task<Data, Input, Piece>,
    key: string,
    input: Input,
    continues?: string,
  ): Promise<Piece>;
  /** `partial` builds the result so far, and is called only when someone is watching. */
  progress(progress: Progress, partial?: () => Result): void;
  /**
   * Offers to go on from the result that `conduct` returns, under options that differ only in the
   * analysis's `goals`. `goOn` may be called several times in turn. Each time, all keys are new
   * again: they have their own random streams and find no earlier piece. So what is to be reused
   * must be kept in memory, where replaying `conduct` puts it, as a chain's checkpoint is.
   */
  offerMore?(goOn: (options: Options) => Promise<Result>): void;
}

/** A numeric option that can ask more of a finished run. */
export interface Goal<Result, Options> {
  more: "lower" | "higher";
  /** What the result has reached, or null where this option cannot improve it. */
  reached(result: Result, options: Options): number | null;
}

/**
 * A part of a run that a cluster's node can do without hearing from any other. It should make the
 * same calls to `perform` as the whole run does; a piece made from other input is only wasted.
 */
export interface Shard<Data, Options, Result> {
  name: string;
  conduct(run: Run<Data, Options, Result>): Promise<unknown>;
}

/** Rough times on one current core. */
export interface Forecast {
  seconds: number;
  /** Where all the work that the options allow is needed. */
  secondsIfSlow: number;
}

/** A result is JSON. */
export interface AnalysisResult {
  warnings: string[];
}

export interface Analysis<
  Data = unknown,
  Options = unknown,
  Result extends AnalysisResult = AnalysisResult,
  View = unknown,
> {
  /** Its words on the command line: "structure", or "simulate genotypes". */
  id: string;
  title: string;
  /** The question it answers, in a biologist's words. */
  question: string;
  /** Null for an analysis that reads no file; its data are then null too. */
  accepts: DatasetKind | null;
  options: OptionSet<Options>;
  tasks: readonly Task<Data, never, unknown>[];
  /** Throws an InputError when data and options do not fit, before a run is stored. */
  check?(data: Data, options: Options): void;
  /** How long a run will take, from the size of the data alone. It is told before a long one. */
  forecast?(data: Data, options: Options): Forecast;
  /**
   * Decides what to compute, and combines the pieces. It must depend on nothing but the data, the
   * options and the pieces, never on time or on which task ends first. Then any number of threads
   * gives the same result, and so does replaying it over stored pieces.
   */
  conduct(run: Run<Data, Options, Result>): Promise<Result>;
  /** By option name. An analysis that has any must call `run.offerMore`. */
  goals?: Record<string, Goal<Result, Options>>;
  /** How to spread a run over a cluster. Without it, one node does it all. */
  shards?(data: Data, options: Options): Shard<Data, Options, Result>[];
  /** For the Bayes factor between two of its runs on the same data. */
  evidence?(data: Data, options: Options, result: Result): RunEvidence;
  /** The fields that `--json` prints, where these are not the whole result. */
  output?(result: Result): object;
  /** Options that change how a result is shown and never its numbers. They can be changed later. */
  view?: {
    options: OptionSet<View>;
    /** Throws an InputError when the view names something that the run lacks. */
    check?(data: Data, options: Options, view: View): void;
  };
  /** Without a view, it is the default one. */
  report(data: Data, options: Options, result: Result, view?: View): Report;
  /** Sets of files for other programs. */
  bundles?(data: Data, options: Options, result: Result, view: View): Bundle[];
}
