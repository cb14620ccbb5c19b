/** `node benches/lab.js dist`: how smoothly a built site plays the lab's lessons on the map, and in how much memory. */

import { resolve } from "node:path";
import { fail } from "../scripts/shell.js";
import { javaScriptBytes, METER, startSession, wasmBytes } from "./session.js";

const LESSONS = ["race", "raptor", "carpool", "modes", "modes&modes=car+walk+transit+walk"];
const VISITS = 15;

/** Runs in the page: plays the lesson through, and returns the milliseconds between frames. */
async function play() {
  const frame = () => new Promise(requestAnimationFrame);
  const gaps = [];
  dispatchEvent(new KeyboardEvent("keydown", { key: " " }));
  for (let before = await frame(); !document.querySelector(".answer"); ) {
    const now = await frame();
    gaps.push(now - before);
    before = now;
  }
  return gaps.sort((a, b) => a - b);
}

const site = resolve(process.argv[2] ?? fail("Usage: node benches/lab.js SITE"));
const { browser, url, close } = await startSession(site);
try {
  // With less motion, a lesson waits to be played.
  const page = await browser.newPage({ reducedMotion: "reduce", serviceWorkers: "block" });
  await page.route(/lab-worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: METER + (await response.text()) });
  });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const busySeconds = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")
      ?.value ?? 0;
  const open = async (/** @type {string} */ lesson) => {
    await page.goto(`${url}lab.html#`);
    await page.locator(".contents").waitFor();
    await page.goto(`${url}lab.html#lesson=${lesson}`);
    await page.locator(".counter:not(:empty)").waitFor({ timeout: 120_000 });
  };
  /** @type {Record<string, Record<string, number>>} */
  const table = {};
  for (const lesson of LESSONS) {
    const start = performance.now();
    await open(lesson);
    const ready = Math.round(performance.now() - start);
    await page.waitForFunction(() => !document.querySelector(".leaflet-tile:not(.leaflet-tile-loaded)"));
    const before = await busySeconds();
    const gaps = await page.evaluate(play);
    const work = Number(((((await busySeconds()) - before) * 1000) / gaps.length).toFixed(1));
    const at = (/** @type {number} */ share) => Math.round(gaps[Math.floor((gaps.length - 1) * share)] ?? 0);
    table[lesson] = {
      "ready ms": ready,
      "CPU ms a frame": work,
      "median frame": at(0.5),
      p95: at(0.95),
      worst: at(1),
    };
  }
  console.table(table);

  for (let visit = 1; visit <= VISITS; visit++) {
    await open(LESSONS[visit % LESSONS.length] ?? "");
    await page.keyboard.press("End");
    if (visit % LESSONS.length !== 0) continue;
    const worker = page.workers().find((worker) => worker.url().includes("lab-worker"));
    const wasm = Math.round((await wasmBytes(worker ?? fail("The lab has no worker."))) / 1e6);
    const script = Math.round((await javaScriptBytes(page)) / 1e6);
    console.log(`After ${visit} more: ${script} MB, and ${wasm} MB in the lab's wasm`);
  }
} finally {
  await close();
}
