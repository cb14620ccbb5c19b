/** The report's tables of Waymeet against other routers. */

import { isDeepStrictEqual } from "node:util";
import { agreement } from "./agreement.js";
import { figure, megabytes, paragraphs, table, times } from "./markdown.js";
import { PEERS } from "./peers.js";
import { median, percentile, ratio } from "./statistics.js";
import { netLead } from "./targets.js";

/**
 * @import { Tolerance } from "./peers.js"
 * @import { PeerRun, Results, RowResult, Times } from "./results.js"
 * @typedef {NonNullable<RowResult["versus"]> & { title: string }} Contest
 */

/**
 * @param {string} shown
 * @param {number} ratio to Waymeet, or NaN if that was not measured
 */
function beside(shown, ratio) {
  return Number.isNaN(ratio) ? shown : `${shown} (${times(ratio)})`;
}

/**
 * @param {string} peer
 * @param {PeerRun} run
 */
function labelOf(peer, { setting }) {
  return setting ? `${peer}, ${setting}` : peer;
}

/** @param {Contest} contest */
function successes({ peers }) {
  return peers.flatMap((peer) => ("failure" in peer ? [] : [peer]));
}

/** @param {Contest} contest */
function speedRows(contest) {
  const { title, native } = contest;
  const size = (/** @type {Times} */ { times, passes }) => `${times.length} × ${passes}`;
  const ours = [50, 95].map((percent) => figure(percentile(native.times, percent)));
  const theirs = successes(contest).flatMap((peer) =>
    peer.runs.map((run) => [
      "",
      labelOf(peer.name, run),
      ...[50, 95].map((percent) =>
        beside(figure(percentile(run.times, percent)), ratio(run.times, native.times, percent)),
      ),
      peer.trivial ? figure(median(peer.trivial.times)) : "no binding",
      times(netLead(run.times, peer, native.times)),
      size(run),
    ]),
  );
  return [[title, "**Waymeet**", ...ours, "", "", size(native)], ...theirs];
}

/**
 * @param {Contest} contest
 * @param {Results} results
 */
function costRows(contest, { build, info }) {
  const { title, native } = contest;
  const { seconds = Number.NaN, cpuSeconds = Number.NaN, memory = Number.NaN } = build ?? {};
  const built = build ? [figure(seconds), figure(cpuSeconds), megabytes(memory)] : [];
  const theirs = successes(contest).map(({ name, prepared, bindingMemory = 0, ...peer }) => [
    "",
    name,
    beside(megabytes(peer.memory - bindingMemory), (peer.memory - bindingMemory) / native.memory),
    bindingMemory ? megabytes(bindingMemory) : "",
    prepared.size ? beside(megabytes(prepared.size), prepared.size / info.size) : "none",
    beside(figure(prepared.seconds), prepared.seconds / seconds),
    beside(figure(prepared.cpuSeconds), prepared.cpuSeconds / cpuSeconds),
    beside(megabytes(prepared.memory), prepared.memory / memory),
  ]);
  return [[title, "**Waymeet**", megabytes(native.memory), "", megabytes(info.size), ...built], ...theirs];
}

/** @param {Tolerance} tolerance */
function inWords({ of, amount, share }) {
  const what = { arrival: "Arrival", length: "Length", costs: "Every path's cost" }[of];
  return `${what}, within ${share ? `${100 * share}% or ` : ""}${amount} ${of === "length" ? "m" : "s"}`;
}

/** @param {Contest} contest */
function agreementRows(contest) {
  return PEERS.flatMap(({ name, tolerance }) => {
    const runs = successes(contest).find((peer) => peer.name === name)?.runs ?? [];
    const differing = runs.filter(
      (run, index) => index === 0 || !isDeepStrictEqual(run.answers, runs[0]?.answers),
    );
    return differing.map((run) => {
      const counts = agreement(contest.native.answers, run.answers, tolerance);
      const { count, agree, oursLess, theirsLess, onlyOurs, onlyTheirs } = counts;
      const others = [oursLess, theirsLess, onlyOurs, onlyTheirs];
      return [contest.title, labelOf(name, run), inWords(tolerance), `${agree} of ${count}`, ...others];
    });
  });
}

/** @param {Results} results */
export function peerSections(results) {
  const contests = results.rows.flatMap(({ title, versus }) => (versus ? [{ title, ...versus }] : []));
  if (contests.length === 0) return "";
  const failures = contests.flatMap(({ title, peers }) =>
    peers.flatMap((peer) => ("failure" in peer ? [`- **${title}: ${peer.name} ${peer.failure}**`] : [])),
  );
  const measured = contests.flatMap(successes).map(({ name }) => name);
  const notes = PEERS.filter(({ name }) => measured.includes(name)).map(
    ({ name, version, work }) => `- **${name}** ${version} ${work.replace(/\s+/g, " ")}.`,
  );
  return paragraphs([
    "## Against peers",
    failures.join("\n"),
    "Milliseconds of CPU time. Waymeet runs natively, from the parsed request to the complete reply in memory, with " +
      "geometry and steps. Ratios are to Waymeet on the same requests. A trivial request has nothing to search, and so " +
      "bounds the cost of a binding: the net ratio takes it off the peer's median, and nothing off Waymeet's.",
    table(
      ["Work", "Router", "Median", "95th percentile", "Trivial request", "Net ratio", "Requests × passes"],
      contests.flatMap(speedRows),
    ),
    notes.join("\n"),
    "### Memory, files and builds",
    "Peak resident memory, with that of Python and the peer's libraries shown apart. Waymeet's one file and one build " +
      "serve every row. A peer's build is timed when it is first cached.",
    table(
      [
        "Work",
        "Router",
        "Memory (MB)",
        "Python (MB)",
        "Files (MB)",
        "Build (s)",
        "Build CPU (s)",
        "Build (MB)",
      ],
      contests.flatMap((contest) => costRows(contest, results)),
    ),
    measured.length > 0 && "### Agreement",
    table(
      ["Work", "Peer", "Compared", "Agree", "Waymeet's less", "Peer's less", "Only Waymeet", "Only the peer"],
      contests.flatMap(agreementRows),
    ),
  ]);
}
