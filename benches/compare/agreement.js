/** Whether two sides give the same answers. */

import { isDeepStrictEqual } from "node:util";

/**
 * @import { Itinerary } from "waymeet"
 * @import { Tolerance } from "./peers.js"
 * @import { Answer } from "./results.js"
 */

/**
 * What a peer's answer is compared with.
 * @param {Tolerance["of"]} measure
 * @param {string} departAt
 * @param {string} reply Waymeet's, as JSON
 * @returns {Answer}
 */
export function answerOf(measure, departAt, reply) {
  const { itineraries = [] } = /** @type {{ itineraries?: Itinerary[] }} */ (JSON.parse(reply));
  const [best] = itineraries;
  if (!best) return null;
  if (measure === "costs") return itineraries.map(({ cost = 0 }) => cost);
  return [measure === "length" ? best.distance : (Date.parse(best.endTime) - Date.parse(departAt)) / 1000];
}

/**
 * @param {Answer} ours
 * @param {Answer} theirs
 * @param {Tolerance} tolerance
 */
function verdict(ours, theirs, { amount, share }) {
  if (!ours || !theirs) return ours ? "onlyOurs" : theirs ? "onlyTheirs" : "agree";
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    // A path that one side lacks is dearer than any.
    const [our, their] = [ours[index], theirs[index] ?? Number.POSITIVE_INFINITY];
    if (our === undefined) return "theirsLess";
    if (Math.abs(our - their) > Math.max(amount, share * our)) return our < their ? "oursLess" : "theirsLess";
  }
  return "agree";
}

/**
 * Counts over the requests that both sides got to.
 * @param {Answer[]} ours
 * @param {Answer[]} theirs
 * @param {Tolerance} tolerance
 */
export function agreement(ours, theirs, tolerance) {
  const count = Math.min(ours.length, theirs.length);
  const counts = { count, agree: 0, oursLess: 0, theirsLess: 0, onlyOurs: 0, onlyTheirs: 0 };
  for (let index = 0; index < count; index++) {
    counts[verdict(ours[index] ?? null, theirs[index] ?? null, tolerance)]++;
  }
  return counts;
}

/**
 * The indices at which two lists of JSON replies differ in more than their spelling.
 * @param {string[]} native
 * @param {string[]} wasm
 */
export function differences(native, wasm) {
  return wasm.slice(0, native.length).flatMap((reply, index) => {
    return isDeepStrictEqual(JSON.parse(reply), JSON.parse(native[index] ?? "")) ? [] : [index];
  });
}
