/** What the site's lessons import as `#lab`. It is private to this package, and changes with them. */

import { loadFile, loadWasm, type Source } from "../load.js";
import { type CallOptions, snapshot } from "../planner.js";
import { Queue } from "../queue.js";
import type { Lessons } from "./lessons.js";

export type { Link, Runner, Space, Trip } from "./lessons.js";

/** A worker that answers the site's lessons. Those on a map need a network. */
export class Lab {
  readonly #network: Source;
  #queue: Queue | undefined;

  constructor(network: Source = new Uint8Array()) {
    this.#network = network;
  }

  async ask<Type extends keyof Lessons>(
    type: Type,
    request: Lessons[Type]["request"],
    options?: CallOptions,
  ): Promise<Lessons[Type]["reply"]> {
    const fixed = snapshot({ ...request, type });
    this.#queue ??= this.#start();
    return (await this.#queue.add(fixed, options?.signal)) as Lessons[Type]["reply"];
  }

  #start(): Queue {
    const { signal } = new AbortController();
    const setup = Promise.all([
      loadFile(this.#network, signal),
      loadWasm(new URL("./lab.wasm", import.meta.url), signal),
    ]).then(([network, wasm]) => ({ network, wasm }));
    // The queue reports a failed download, and the next request tries again.
    setup.catch(() => {
      this.#queue = undefined;
    });
    return new Queue(new URL("./lab-worker.js", import.meta.url), setup);
  }
}
