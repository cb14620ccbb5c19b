import type { ProgressListener, Setup } from "./protocol.js";
import { Thread } from "./thread.js";

/** Most requests end sooner than a worker restarts, so a cancelled one may run on for this long. */
const GRACE_MS = 200;

interface Job {
  request: object | undefined;
  /** Absent once the job is cancelled. */
  onProgress?: ProgressListener | undefined;
  resolve(reply: unknown): void;
  reject(reason: unknown): void;
}

/** Feeds requests to one worker in order. The worker starts on demand, and again after it has died. */
export class Queue {
  readonly #script: URL;
  readonly #setup: Promise<Setup>;
  readonly #waiting = new Set<Job>();
  #running: Job | undefined;
  #thread: Thread | undefined;

  constructor(script: URL, setup: Promise<Setup>) {
    this.#script = script;
    this.#setup = setup;
  }

  /** With no request, it settles once the worker has opened the network. */
  add(request: object | undefined, signal?: AbortSignal, onProgress?: ProgressListener): Promise<unknown> {
    let cancel = (): void => undefined;
    const outcome = new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job: Job = { request, resolve, reject };
      job.onProgress = (progress) => {
        try {
          onProgress?.(progress);
        } catch (error) {
          this.#cancel(job, error);
        }
      };
      cancel = () => this.#cancel(job, signal?.reason);
      signal?.addEventListener("abort", cancel);
      this.#waiting.add(job);
      if (!this.#running) void this.#drain();
    });
    return signal ? outcome.finally(() => signal.removeEventListener("abort", cancel)) : outcome;
  }

  /** Rejects every pending request, and stops the worker. */
  clear(reason: unknown): void {
    for (const job of [this.#running, ...this.#waiting]) job?.reject(reason);
    this.#waiting.clear();
    this.#thread?.stop();
  }

  #cancel(job: Job, reason: unknown): void {
    job.reject(reason);
    job.onProgress = undefined;
    if (this.#waiting.delete(job)) return;
    setTimeout(() => this.#running === job && this.#thread?.stop(), GRACE_MS);
  }

  async #drain(): Promise<void> {
    for (const job of this.#waiting) {
      this.#waiting.delete(job);
      this.#running = job;
      await this.#ask(job).then(job.resolve, job.reject);
    }
    this.#running = undefined;
  }

  async #ask(job: Job): Promise<unknown> {
    const thread = this.#thread?.alive ? this.#thread : await this.#start();
    const { request } = job;
    return request && thread.send({ request }, [], (progress) => job.onProgress?.(progress));
  }

  async #start(): Promise<Thread> {
    const thread = new Thread(this.#script);
    this.#thread = thread;
    try {
      // The worker starts up while the files are still on their way.
      const { wasm, network } = await this.#setup;
      const copy = network.slice();
      await thread.send({ open: { wasm, network: copy } }, copy instanceof Blob ? [] : [copy.buffer]);
      return thread;
    } catch (error) {
      thread.stop();
      throw error;
    }
  }
}
