/** The network of a run, and its requests. */

import { join } from "node:path";
import { announce } from "../../scripts/steps.js";
import { readJson } from "./workshop.js";

/**
 * @import { Options } from "./options.js"
 * @import { Drawn, Usage } from "./results.js"
 * @import { Workshop } from "./workshop.js"
 * @typedef {{ file: string, osm?: string, feeds: string[], build?: Usage }} Network
 */

/** A fixed day gives the same town, the same requests and the same cached peers on every run. */
const SAMPLE_DAY = "2026-03-05";

/**
 * @param {Workshop} workshop
 * @param {Options} options
 * @returns {Network}
 */
export function buildNetwork(workshop, options) {
  if (options.network) return { file: options.network, osm: options.osm, feeds: options.feeds };
  const { osm, feeds } = isSample(options) ? generate(workshop, options.size) : options;
  announce("Compiling the network");
  const file = join(workshop.folder, "network.waymeet");
  const inputs = [...(osm ? ["--osm", osm] : []), ...feeds.flatMap((feed) => ["--gtfs", feed])];
  const build = workshop.watch("build", [workshop.waymeet, "build", ...inputs, "-o", file]);
  return { file, osm, feeds, build };
}

/** @param {Options} options */
function isSample({ network, osm, feeds }) {
  return !network && !osm && feeds.length === 0;
}

/**
 * Its traffic table is left out, as no peer has one.
 * @param {Workshop} workshop
 * @param {number | undefined} size
 */
function generate(workshop, size) {
  announce("Generating the sample town");
  const folder = workshop.scratch("town");
  const flags = ["-o", folder, "--date", SAMPLE_DAY, ...(size ? ["--size", String(size)] : [])];
  workshop.watch("sample", [workshop.waymeet, "sample", ...flags]);
  return { osm: join(folder, "town.osm"), feeds: [join(folder, "town.gtfs.zip")] };
}

/**
 * @param {Workshop} workshop
 * @param {Network} network
 * @param {Options} options
 */
export function drawRequests(workshop, network, options) {
  const departAt = options.departAt ?? (isSample(options) ? `${SAMPLE_DAY}T08:00` : undefined);
  const folder = join(workshop.folder, "requests");
  const flags = [
    `--count=${options.count}`,
    ...(departAt ? [`--depart-at=${departAt}`] : []),
    ...(options.local ? ["--local"] : []),
  ];
  workshop.watch("draw", [workshop.rows, "draw", network.file, folder, ...flags]);
  return /** @type {Drawn} */ (readJson(join(folder, "rows.json")));
}
