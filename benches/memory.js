/** `node benches/memory.js FILE`: Chromium's memory over a long run of mixed requests, no two alike. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildPackage } from "../scripts/bundle.js";
import { buildEngine } from "../scripts/engine.js";
import { fail } from "../scripts/shell.js";
import { targetFolder } from "../scripts/toolchain.js";
import { javaScriptBytes, startSession, wasmBytes } from "./session.js";
import { writeSite } from "./site.js";

const [ROUNDS, ROUND_SIZE] = [10, 1000];

/**
 * Runs in the page. Returns a function that makes more requests, and counts those that had an answer.
 * @param {string} entry the address of the package
 */
async function workload(entry) {
  /** @type {typeof import("waymeet")} */
  const { Planner, WaymeetError } = await import(entry);
  const planner = await Planner.open("network.waymeet", { workerUrl: "metered-worker.js" });
  const { bounds, example } = await planner.info();
  const [west, south, east, north] = bounds;
  let seed = 1;
  const share = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const point = () => ({ lat: south + (north - south) * share(), lon: west + (east - west) * share() });
  const when = () =>
    example &&
    `${example.departAt.slice(0, 10)}T${10 + Math.floor(share() * 10)}:${10 + Math.floor(share() * 50)}`;
  const trip = () => ({ from: point(), to: point(), departAt: when() });
  const tile = () => {
    const [{ lat, lon }, z] = [point(), 12 + Math.floor(share() * 5)];
    const y = Math.floor((0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)) * 2 ** z);
    return planner.mapTile({ z, x: Math.floor((lon / 360 + 0.5) * 2 ** z), y });
  };
  const search = async () => planner.search({ text: "aeio"[Math.floor(share() * 4)] ?? "", near: point() });
  const carpool = () => {
    const driver = trip();
    return planner.carpool({ driver, passengers: [{ ...trip(), departAt: driver.departAt }] });
  };
  /** @type {[number, () => Promise<unknown>][]} how many in a hundred, and the request */
  const mix = [
    [35, () => planner.route(trip())],
    [8, () => planner.route({ ...trip(), modes: "car" })],
    [6, () => planner.route({ ...trip(), modes: "bike" })],
    [6, () => planner.route({ ...trip(), modes: "walk" })],
    [10, () => planner.alternatives(trip())],
    [3, () => planner.kShortest({ ...trip(), modes: "bike", k: 5 })],
    [1, carpool],
    [2, () => planner.isochrone({ from: point(), departAt: when(), cutoffs: [900, 1800] })],
    [7, search],
    [7, () => planner.placeAt(point())],
    [15, tile],
  ];
  const hundred = mix.flatMap(([count, request]) => Array.from({ length: count }, () => request));

  return async (/** @type {number} */ count) => {
    let answered = 0;
    for (let i = 0; i < count; i++) {
      try {
        await hundred[i % hundred.length]?.();
        answered++;
      } catch (error) {
        // A new worker would start with empty memory.
        if (!(error instanceof WaymeetError) || error.code === "ENGINE_FAILURE") throw error;
      }
    }
    return answered;
  };
}

/**
 * Megabytes after each round, by the number of requests so far.
 * @param {import("@playwright/test").Page} page
 */
async function measureMemory(page) {
  const more = await page.evaluateHandle(workload, new URL("index.js", page.url()).href);
  const megabytes = (bytes = 0) => Number((bytes / 1e6).toFixed(1));
  /** @type {Record<string, Record<string, number>>} */
  const table = {};
  for (let round = 1; round <= ROUNDS; round++) {
    const answered = await more.evaluate((run, count) => run(count), ROUND_SIZE);
    const [searches, tiles] = await Promise.all(page.workers().map(wasmBytes));
    table[`${round * ROUND_SIZE} requests`] = {
      answered,
      "searches' wasm MB": megabytes(searches),
      "tiles' wasm MB": megabytes(tiles),
      "JavaScript MB": megabytes(await javaScriptBytes(page)),
    };
  }
  return table;
}

const file = process.argv[2] ?? fail("Usage: node benches/memory.js FILE.waymeet");
if (!existsSync(file)) fail(`${file} does not exist.`);
await buildEngine();
await buildPackage();
const folder = join(targetFolder(), "bench-site");
writeSite(file, folder);
const { browser, url, close } = await startSession(folder);
try {
  const page = await browser.newPage();
  await page.goto(url);
  console.table(await measureMemory(page));
} finally {
  await close();
}
