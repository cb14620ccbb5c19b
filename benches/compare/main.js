/** `npm run bench`: the same seeded requests natively, in Chromium and through other routers. */

import { Console } from "node:console";
import { readFileSync, writeFileSync } from "node:fs";
import { arch, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildPackage } from "../../scripts/bundle.js";
import { buildEngine } from "../../scripts/engine.js";
import { fail, output } from "../../scripts/shell.js";
import { announce } from "../../scripts/steps.js";
import { buildNetwork, drawRequests } from "./network.js";
import { choose, readOptions } from "./options.js";
import { PeerRunner } from "./peer-runner.js";
import { PEERS } from "./peers.js";
import { pythonVersion } from "./python.js";
import { report } from "./report.js";
import { measureRow } from "./row.js";
import { buildBenchPrograms, Workshop } from "./workshop.js";

/**
 * @import { Options } from "./options.js"
 * @import { Results } from "./results.js"
 */

/**
 * @param {Workshop} workshop
 * @param {string} network
 * @param {Options} options
 */
async function openBrowser(workshop, network, { prebuilt, pace }) {
  if (!prebuilt) {
    await buildEngine();
    await buildPackage();
  }
  // It imports packages that may have been installed only now.
  const { startChromium } = await import("./chromium.js");
  return startChromium(network, workshop.scratch("site"), pace);
}

/** @param {string | undefined} chromium its version */
function surroundings(chromium) {
  const gigabytes = Math.round(totalmem() / 2 ** 30);
  const tools = { Chromium: chromium, Python: pythonVersion() };
  return {
    command: ["npm run bench --", ...process.argv.slice(2)].join(" ").replace(/ --$/, ""),
    machine: `${cpus().length} cores of ${cpus()[0]?.model}, ${gigabytes} GB, ${type()} on ${arch()}`,
    versions: [
      `Rust ${output("rustc", ["--version"]).split(" ")[1]}`,
      ...Object.entries(tools).flatMap(([name, version]) => (version ? [`${name} ${version}`] : [])),
    ],
  };
}

/**
 * @param {Workshop} workshop
 * @param {Options} options
 * @returns {Promise<Results>}
 */
async function measure(workshop, options) {
  const { pace } = options;
  const network = buildNetwork(workshop, options);
  const { rows: drawn, departAt, info } = drawRequests(workshop, network, options);
  const names = drawn.map(({ name }) => name);
  const only = choose("row", names, options.only);
  const chosen = drawn.filter(({ name }) => only.includes(name));
  const peers = PEERS.filter(({ name }) => options.peers.includes(name));
  const peerRunner = new PeerRunner(workshop, network, departAt, pace);
  const chromium = options.browser ? await openBrowser(workshop, network.file, options) : undefined;
  try {
    const sides = { workshop, network: network.file, departAt, pace, chromium, peers, peerRunner };
    const rows = [];
    announce("Measuring");
    for (const row of chosen.filter(({ count }) => count > 0)) {
      console.log(row.title);
      rows.push(await measureRow(row, sides));
    }
    const browser = await chromium?.summarise();
    const emptyRows = chosen.filter(({ count }) => count === 0).map(({ name }) => name);
    const file = { info, build: network.build, gzippedSize: gzipSync(readFileSync(network.file)).length };
    return { ...surroundings(browser?.version), pace, departAt, ...file, emptyRows, rows, browser };
  } finally {
    await chromium?.close();
  }
}

const options = readOptions(process.argv.slice(2));
// Standard output is the report alone, and its reader may leave early, as `head` does.
globalThis.console = new Console(process.stderr);
process.stdout.on("error", (error) => "code" in error && error.code !== "EPIPE" && fail(error.message));

const workshop = new Workshop(options.prebuilt ?? (await buildBenchPrograms(options)), options.out);
const results = await measure(workshop, options).catch((error) => fail(error.message));
const [markdown, json] = [join(workshop.folder, "report.md"), join(workshop.folder, "results.json")];
writeFileSync(json, JSON.stringify(results));
writeFileSync(markdown, report(results));
console.log(`\nWrote ${markdown} and ${json}\n`);
process.stdout.write(report(results));
const unequal = results.rows.filter(({ chromium }) => chromium?.differing.length).map(({ name }) => name);
if (unequal.length > 0) {
  console.error(`\nChromium's replies differ from the native ones in: ${unequal.join(", ")}.`);
  process.exitCode = 1;
}
