/** One row on every side, close together in time, so that the machine's moods touch all alike. */

import { readFileSync } from "node:fs";
import { answerOf, differences } from "./agreement.js";
import { median } from "./statistics.js";
import { readJson } from "./workshop.js";

/**
 * @import { Pace, Row, RowResult, Times } from "./results.js"
 *
 * @typedef {object} Sides
 * @property {import("./workshop.js").Workshop} workshop
 * @property {string} network the path of its file
 * @property {string} departAt
 * @property {Pace} pace
 * @property {import("./chromium.js").Chromium} [chromium]
 * @property {import("./peers.js").Peer[]} peers
 * @property {import("./peer-runner.js").PeerRunner} peerRunner
 */

const METRES_A_DEGREE = 111_195;

/**
 * @param {Row} row
 * @param {Sides} sides
 * @returns {Promise<RowResult>}
 */
export async function measureRow(row, sides) {
  const lines = linesOf(sides.workshop.requestsOf(row.name));
  const isOpening = row.name === "open";
  const { answers: replies, ...text } = timeNative(row.name, isOpening ? "opening" : "text", sides);
  const wasm = await (isOpening ? sides.chromium?.timeOpenings(lines) : sides.chromium?.timeRequests(lines));
  return {
    ...row,
    answered: replies.filter((reply) => !reply.startsWith('{"error"')).length,
    metres: medianDistance(lines),
    text,
    chromium: wasm && {
      times: wasm.times,
      passes: wasm.passes,
      differing: differences(replies, wasm.answers),
    },
    versus: againstPeers(row.name, replies, sides),
  };
}

/**
 * @param {string} row
 * @param {string[]} replies Waymeet's
 * @param {Sides} sides
 */
function againstPeers(row, replies, sides) {
  const peers = sides.peers.filter((peer) => peer.rows.includes(row));
  const measure = peers[0]?.tolerance.of;
  if (!measure) return undefined;
  const answers = replies.map((reply) => answerOf(measure, sides.departAt, reply));
  const native = { ...timeNative(row, "memory", sides), answers };
  return { native, peers: peers.map((peer) => sides.peerRunner.time(peer, row)) };
}

/**
 * @param {string} row
 * @param {"memory" | "text" | "opening"} span
 * @param {Sides} sides
 */
function timeNative(row, span, { workshop, network, pace }) {
  const replies = workshop.scratch("replies.jsonl");
  const { job, output } = workshop.job(row, { network, span, pace, replies });
  const { memory } = workshop.watch("native", [workshop.rows, "time", job]);
  return { .../** @type {Times} */ (readJson(output)), answers: linesOf(replies), memory };
}

/** @param {string} path */
function linesOf(path) {
  return readFileSync(path, "utf8").split("\n").slice(0, -1);
}

/** @param {string[]} lines */
function medianDistance(lines) {
  const distances = lines.flatMap((line) => {
    const { from, to } = JSON.parse(line);
    if (from?.lat === undefined || to?.lat === undefined) return [];
    const east = (to.lon - from.lon) * Math.cos((from.lat * Math.PI) / 180);
    return [METRES_A_DEGREE * Math.hypot(to.lat - from.lat, east)];
  });
  return distances.length > 0 ? median(distances) : undefined;
}
