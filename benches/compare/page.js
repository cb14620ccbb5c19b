/** The part that runs in the page. Playwright sends it as text, so it refers to nothing outside itself. */

/** @import { Pace, Timed } from "./results.js" */

/** @param {{ entry: string, pace: Pace }} setup `entry` is the address of the package */
export async function startPage({ entry, pace }) {
  /** @type {typeof import("waymeet")} */
  const { Planner, WaymeetError } = await import(entry);

  /**
   * The rule of `passes.rs`.
   * @template Request, Reply
   * @param {Request[]} requests
   * @param {(request: Request) => Promise<Reply>} ask
   * @param {(reply: Reply, isKept: boolean) => Promise<string> | string} read
   * @returns {Promise<Timed<string>>}
   */
  async function timeEach(requests, ask, read) {
    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    const once = async (/** @type {number} */ index, isKept = false) => {
      const before = performance.now();
      const reply = await ask(/** @type {Request} */ (requests[index % requests.length]));
      return { time: performance.now() - before, answer: await read(reply, isKept) };
    };
    for (let index = 0; elapsed() < pace.warmUpSeconds; index++) await once(index);
    const first = [];
    do first.push(await once(first.length, true));
    while (first.length < requests.length && elapsed() <= pace.capSeconds);
    const times = first.map(({ time }) => time);
    let passes = 1;
    for (; passes < pace.passes && elapsed() < pace.capSeconds; passes++) {
      for (const [index, best] of times.entries()) times[index] = Math.min(best, (await once(index)).time);
    }
    return { times, passes, answers: first.map(({ answer }) => answer) };
  }

  const before = performance.now();
  const planner = await Planner.open("network.waymeet", { workerUrl: "metered-worker.js" });
  const firstOpening = performance.now() - before;
  // Starts the worker for tiles, if they have their own, as any page with a map does.
  await planner.mapTile({ z: 20, x: 0, y: 0 });

  /** @param {{ type: string, fields: object }} request */
  const ask = ({ type, fields }) =>
    Reflect.get(planner, type)
      .call(planner, fields)
      .catch((/** @type {unknown} */ error) => {
        if (!(error instanceof WaymeetError)) throw error;
        return { error: { code: error.code, message: error.message, field: error.field } };
      });

  return {
    firstOpening,
    blobSize: () => planner.file.size,
    /** @param {string[]} lines */
    requests(lines) {
      const requests = lines.map((line) => JSON.parse(line)).map(({ type, ...fields }) => ({ type, fields }));
      return timeEach(requests, ask, (reply, isKept) => (isKept ? JSON.stringify(reply) : ""));
    },
    /** @param {string[]} lines */
    async openings(lines) {
      const download = async (/** @type {string} */ name) => (await fetch(name)).arrayBuffer();
      const [network, wasm] = await Promise.all([download("network.waymeet"), download("waymeet.wasm")]);
      const counts = async (/** @type {typeof planner} */ opened) => {
        const info = await opened.info().finally(() => opened.close());
        // Each planner of a large network leaves a Blob. Unless those are collected, they fill the browser's store.
        globalThis.gc?.();
        return JSON.stringify(info.counts);
      };
      return timeEach(lines, () => Planner.open(network, { wasm }), counts);
    },
    /** @param {number} count */
    async echoes(count) {
      const code = new Blob(["onmessage = ({ data }) => postMessage(data)"], { type: "text/javascript" });
      const worker = new Worker(URL.createObjectURL(code));
      const echo = () =>
        new Promise((resolve) => {
          worker.onmessage = resolve;
          worker.postMessage(0);
        });
      const { times, passes } = await timeEach(Array.from({ length: count }), echo, () => "");
      worker.terminate();
      return { times, passes };
    },
  };
}
