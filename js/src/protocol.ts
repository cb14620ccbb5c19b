import type { AssignProgress } from "./api.js";
import type { Failure } from "./error.js";

/** What a worker needs in order to start. */
export interface Setup {
  wasm: WebAssembly.Module;
  network: Uint8Array | Blob;
}

/** A worker sends `"started"`. It is then sent one command at a time, and sends one outcome for each. */
export type Command = { open: Setup } | { request: object };
/** A reply that is a string is JSON, which crosses between threads faster than the objects that it stands for. */
export type Outcome = { reply: unknown } | { failure: Failure };
/** A long request tells how far it has come, any number of times before its outcome. */
export type Report = Outcome | { progress: AssignProgress };
export type Message = "started" | Report;

/** The calling thread's end of a worker. */
export interface Port {
  post(command: Command, transfer: ArrayBuffer[]): void;
  terminate(): void;
  /** Whether the worker keeps a Node process alive. */
  hold?(held: boolean): void;
}

export type Listener = (report: Report) => void;
export type ProgressListener = (progress: AssignProgress) => void;

export function crash(message: string): Outcome {
  return { failure: { code: "ENGINE_FAILURE", message } };
}
