import kernelUrl from "./gamma.wasm?url&inline";
import { Kernel, lazyModule } from "./wasm";

const kernelModule = lazyModule(kernelUrl);

interface Exports {
  logRisings(scale: number, values: number, counts: number, bytes: number): void;
  logGammas(values: number, bytes: number): void;
  logs(values: number, bytes: number): void;
}

/** Special functions of whole arrays. Each result is valid until the next call. */
export class GammaKernel {
  private readonly exports: Exports;
  private readonly values: Float64Array;
  private readonly results: Float64Array;

  /** @param longest The most values in one call. */
  constructor(longest: number) {
    const kernel = new Kernel<Exports>(kernelModule());
    const addresses = [kernel.reserve(8 * longest), kernel.reserve(8 * longest)];
    const buffer = kernel.open();
    this.exports = kernel.exports;
    [this.values, this.results] = addresses.map((at) => new Float64Array(buffer, at, longest));
  }

  /** log Γ(base + count)/Γ(base) for each base = scale · value, from 10⁻²⁵⁰ to 10²⁰. */
  logRisings(scale: number, values: Float64Array, counts: Float64Array): Float64Array {
    const { results } = this;
    this.values.set(values);
    results.set(counts);
    this.exports.logRisings(scale, this.values.byteOffset, results.byteOffset, values.byteLength);
    return results.subarray(0, values.length);
  }

  logGammas(values: Float64Array): Float64Array {
    return this.apply("logGammas", values);
  }

  logs(values: Float64Array): Float64Array {
    return this.apply("logs", values);
  }

  private apply(name: "logGammas" | "logs", values: Float64Array): Float64Array {
    this.results.set(values);
    this.exports[name](this.results.byteOffset, values.byteLength);
    return this.results.subarray(0, values.length);
  }
}
