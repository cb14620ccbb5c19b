/** The engine's searches, step by step. They run in a wasm module of their own, fetched on first use. */

import type { CallOptions } from "../planner.js";
import { Lab } from "./lab.js";
import type { Trace, TraceRequest } from "./types.js";

export type { Trace, TraceAlgorithm, TraceEvent, TracePath, TraceRequest } from "./types.js";

let shared: Lab | undefined;

/** Runs an algorithm on a small graph, and gives its paths and every step that it took. */
export function trace(request: TraceRequest, options?: CallOptions): Promise<Trace> {
  shared ??= new Lab();
  return shared.ask("trace", request, options);
}
