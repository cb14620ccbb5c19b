/**
 * The worker's side: one engine, one command at a time. The build makes it, with the engine's glue, the body of
 * one function. A worker calls that once. A page that may start no worker calls it for each engine it needs.
 */

import init, { Engine, IncomingFile } from "../generated/engine.js";
import type { AssignProgress } from "./api.js";
import { type Failure, messageOf } from "./error.js";
import { nodeModule } from "./node.js";
import type { Command, Message, Outcome, ProgressListener } from "./protocol.js";

declare const pagePort: MessagePort | undefined;

const PIECE_BYTES = 4 << 20;
/** Progress is passed on in steps of at least this share of the work. */
const PROGRESS_STEP = 0.005;

const port =
  pagePort ?? ((nodeModule?.("node:worker_threads").parentPort ?? globalThis) as unknown as MessagePort);
let engine: Engine;

async function run(command: Command): Promise<unknown> {
  if ("request" in command) return engine.answer(command.request, progressSender());
  await init({ module_or_path: command.open.wasm });
  engine = new Engine(await receive(command.open.network));
  return undefined;
}

/** The engine reports after each of its searches, which is more often than a page can draw. */
function progressSender(): ProgressListener {
  let sent: AssignProgress | undefined;
  return (progress) => {
    const isSmallStep = progress.stage === sent?.stage && progress.done < sent.done + PROGRESS_STEP;
    if (isSmallStep && progress.done < 1) return;
    sent = progress;
    port.postMessage({ progress } satisfies Message);
  };
}

async function receive(network: Uint8Array | Blob): Promise<IncomingFile> {
  if (!(network instanceof Blob)) {
    const file = new IncomingFile(network.length);
    file.write(0, network);
    return file;
  }
  const file = new IncomingFile(network.size);
  const reader = readerOf(network);
  for (let at = 0, buffer = new ArrayBuffer(PIECE_BYTES); at < network.size; ) {
    const { value: piece } = await reader.read(new Uint8Array(buffer)).catch(unreadable);
    if (!piece) return unreadable("it ends early");
    if (!file.write(at, piece)) break;
    at += piece.length;
    buffer = piece.buffer;
  }
  return file;
}

/** It fills the same buffer again and again. Chromium lets new ones pile up to the size of the whole file. */
function readerOf(blob: Blob): Pick<ReadableStreamBYOBReader, "read"> {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    // Where a browser has no such reader, the plain one ignores the buffer and brings its own.
    return blob.stream().getReader() as unknown as ReadableStreamBYOBReader;
  }
}

function unreadable(cause: unknown): never {
  throw { code: "LOAD_FAILED", message: `The network cannot be read: ${messageOf(cause)}` } satisfies Failure;
}

/** The engine throws plain objects. Anything else is a trap, after which its memory cannot be trusted. */
function toFailure(thrown: unknown): Failure {
  const deliberate = thrown instanceof Object && !(thrown instanceof Error) && "code" in thrown;
  if (deliberate) return thrown as Failure;
  return {
    code: "ENGINE_FAILURE",
    message: `The engine stopped, perhaps for lack of memory: ${messageOf(thrown)}`,
  };
}

port.onmessage = async ({ data }: MessageEvent<Command>) => {
  const outcome: Outcome = await run(data).then(
    (reply) => ({ reply }),
    (thrown: unknown) => ({ failure: toFailure(thrown) }),
  );
  port.postMessage(outcome);
};
port.postMessage("started" satisfies Message);
