/**
 * The worker's side: one engine, one command at a time. The build makes it, with the engine's glue, the body of
 * one function. A worker calls that once. A page that may start no worker calls it for each engine it needs.
 */

import init, { Engine, IncomingFile } from "../generated/engine.js";
import { type Failure, messageOf } from "./error.js";
import { nodeModule } from "./node.js";
import type { Command, Message, Outcome } from "./protocol.js";

declare const pagePort: MessagePort | undefined;

const PIECE_BYTES = 4 << 20;

const port =
  pagePort ?? ((nodeModule?.("node:worker_threads").parentPort ?? globalThis) as unknown as MessagePort);
let engine: Engine;

async function run(command: Command): Promise<unknown> {
  if ("request" in command) return engine.answer(command.request);
  await init({ module_or_path: command.open.wasm });
  engine = new Engine(await receive(command.open.network));
  return undefined;
}

async function receive(network: Uint8Array | Blob): Promise<IncomingFile> {
  if (!(network instanceof Blob)) {
    const file = new IncomingFile(network.length);
    file.write(0, network);
    return file;
  }
  const file = new IncomingFile(network.size);
  for (let at = 0; at < network.size; at += PIECE_BYTES) {
    const piece = await network
      .slice(at, at + PIECE_BYTES)
      .arrayBuffer()
      .catch((cause: unknown) => {
        throw {
          code: "LOAD_FAILED",
          message: `The network cannot be read: ${messageOf(cause)}`,
        } satisfies Failure;
      });
    if (!file.write(at, new Uint8Array(piece))) break;
    // This frees the piece at once. The garbage collector would let the whole file pile up first.
    piece.transfer?.(0);
  }
  return file;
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
