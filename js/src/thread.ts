import { browserPort } from "./browser-port.js";
import { messageOf, WaymeetError } from "./error.js";
import { nodeModule } from "./node.js";
import {
  type Command,
  crash,
  type Listener,
  type Message,
  type Outcome,
  type Port,
  type ProgressListener,
  type Report,
} from "./protocol.js";

/** A Web Worker or a Node worker, seen as a function from a command to its reply. */
export class Thread {
  readonly #port: Port;
  #listener: ((outcome: Outcome) => void) | undefined;
  #onProgress: ProgressListener | undefined;
  /** Why the worker is gone. */
  #death: Outcome | undefined;

  constructor(script: URL) {
    const receive: Listener = (report) => this.#receive(report);
    try {
      this.#port = nodeModule ? nodePort(nodeModule, script, receive) : browserPort(script, receive);
    } catch (cause) {
      const message = `The worker ${script} cannot start: ${messageOf(cause)}`;
      throw new WaymeetError({ code: "LOAD_FAILED", message }, { cause });
    }
  }

  get alive(): boolean {
    return !this.#death;
  }

  /** The previous command must have settled. */
  send(command: Command, transfer: ArrayBuffer[] = [], onProgress?: ProgressListener): Promise<unknown> {
    this.#onProgress = onProgress;
    return new Promise((resolve, reject) => {
      this.#listener = (outcome) => {
        if ("failure" in outcome) reject(new WaymeetError(outcome.failure));
        else resolve(typeof outcome.reply === "string" ? JSON.parse(outcome.reply) : outcome.reply);
      };
      if (this.#death) return this.#receive(this.#death);
      this.#port.hold?.(true);
      this.#port.post(command, transfer);
    });
  }

  stop(): void {
    this.#receive(crash("The worker was stopped."));
  }

  #receive(report: Report): void {
    if ("progress" in report) this.#onProgress?.(report.progress);
    else this.#settle(report);
  }

  #settle(outcome: Outcome): void {
    const fatal = "failure" in outcome && ["ENGINE_FAILURE", "LOAD_FAILED"].includes(outcome.failure.code);
    if (fatal && !this.#death) {
      this.#death = outcome;
      this.#port.terminate();
    }
    this.#port.hold?.(false);
    this.#listener?.(outcome);
    this.#listener = undefined;
    this.#onProgress = undefined;
  }
}

function nodePort(load: NonNullable<typeof nodeModule>, script: URL, receive: Listener): Port {
  // Flags of the parent, such as --input-type, would stop a worker from loading a file.
  const worker = new (load("node:worker_threads").Worker)(script, { execArgv: [] });
  worker.on("message", (message: Message) => message === "started" || receive(message));
  worker.on("error", (cause) => receive(crash(`The worker failed: ${messageOf(cause)}`)));
  worker.on("exit", (status) => receive(crash(`The worker exited with status ${status}.`)));
  return {
    post: (command, transfer) => worker.postMessage(command, transfer),
    terminate: () => void worker.terminate(),
    hold: (held) => (held ? worker.ref() : worker.unref()),
  };
}
