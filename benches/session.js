/** A folder served to Chromium in such a way that its pages can measure themselves. */

import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/browser.js";
import { serve } from "../scripts/serve.js";

/** An isolated page has a finer clock, and may ask for its own memory. */
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** The server would otherwise gzip the network for each download, which takes longer than opening it. */
const UNCOMPRESSED = { "Content-Encoding": "identity" };

/** Goes before a worker's code, and leaves its wasm memory where `wasmBytes` can read it. */
export const METER = `const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => (globalThis.instance = await instantiate(...args));`;

/** @param {string} folder */
export async function startSession(folder) {
  const launch = launchOptions();
  // Otherwise a measurement of memory waits for the next garbage collection.
  launch.args.push("--enable-blink-features=ForceEagerMeasureMemory");
  launch.args.push("--js-flags=--expose-gc");
  const browser = await chromium.launch(launch);
  const server = await serve(folder, 0, { ...ISOLATION, ...UNCOMPRESSED });
  return { browser, url: server.url, close: () => Promise.all([browser.close(), server.close()]) };
}

/** @param {import("@playwright/test").Worker} worker */
export async function wasmBytes(worker) {
  return Number(await worker.evaluate("globalThis.instance?.exports.memory.buffer.byteLength ?? 0"));
}

/**
 * What the page and its workers hold, apart from wasm memory.
 * @param {import("@playwright/test").Page} page
 */
export async function javaScriptBytes(page) {
  return Number(await page.evaluate("performance.measureUserAgentSpecificMemory().then((it) => it.bytes)"));
}
