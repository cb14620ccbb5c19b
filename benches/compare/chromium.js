/** Waymeet's package in Chromium, as a page uses it. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { javaScriptBytes, startSession, wasmBytes } from "../session.js";
import { writeSite } from "../site.js";
import { startPage } from "./page.js";

/**
 * @import { Browser, Page } from "@playwright/test"
 * @import { BrowserResult, Pace, PageMemory } from "./results.js"
 * @typedef {Awaited<ReturnType<typeof startChromium>>} Chromium
 */

const ECHOES = 200;

/**
 * @param {string} network the path of its file
 * @param {string} folder receives the site
 * @param {Pace} pace
 */
export async function startChromium(network, folder, pace) {
  writeSite(network, folder);
  const { browser, url, close } = await startSession(folder);
  const page = await browser.newPage();
  await page.goto(url);
  const blank = await memoryOf(browser, page);
  const inPage = await page.evaluateHandle(startPage, { entry: `${url}index.js`, pace });
  const opened = await memoryOf(browser, page);
  /** @type {PageMemory | undefined} */
  let used;

  return {
    close,
    /** @param {string[]} lines */
    timeRequests: (lines) => inPage.evaluate((it, lines) => it.requests(lines), lines),
    /** @param {string[]} lines */
    async timeOpenings(lines) {
      // Further planners are no part of a page's memory.
      used = await memoryOf(browser, page);
      return inPage.evaluate((it, lines) => it.openings(lines), lines);
    },
    /** @returns {Promise<BrowserResult>} */
    async summarise() {
      used ??= await memoryOf(browser, page);
      const sizes = ["waymeet.wasm", "worker.js", "widget.js"].map((name) => {
        const bytes = readFileSync(join(folder, name));
        return [name, [bytes.length, gzipSync(bytes).length]];
      });
      return {
        version: browser.version(),
        firstOpening: await inPage.evaluate((it) => it.firstOpening),
        echo: await inPage.evaluate((it, count) => it.echoes(count), ECHOES),
        blob: await inPage.evaluate((it) => it.blobSize()),
        memory: { blank, opened, used },
        sizes: Object.fromEntries(sizes),
      };
    },
  };
}

/**
 * @param {Browser} browser
 * @param {Page} page
 * @returns {Promise<PageMemory>}
 */
async function memoryOf(browser, page) {
  const wasm = (await Promise.all(page.workers().map(wasmBytes))).reduce((sum, bytes) => sum + bytes, 0);
  return { wasm, javaScript: await javaScriptBytes(page), process: await peakOfRenderer(browser) };
}

/**
 * A page and its workers share one process, so its peak counts every copy of the file in them, however brief.
 * @param {Browser} browser
 */
async function peakOfRenderer(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type, id }) => type === "renderer" && existsSync(`/proc/${id}/status`))
    .map(
      ({ id }) => 1024 * Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1] ?? 0),
    );
  return peaks.length > 0 ? Math.max(...peaks) : undefined;
}
