/** A run's results as Markdown. */

import { figure, megabytes, paragraphs, table, times } from "./markdown.js";
import { peerSections } from "./peer-report.js";
import { median, percentile, ratio } from "./statistics.js";
import { targetsTable, totalOf } from "./targets.js";

/** @import { BrowserResult, PageMemory, Results, RowResult, Times } from "./results.js" */

/** @param {Results} results */
function networkSection({ info, build, gzippedSize, departAt }) {
  const { junctions, stops, trips } = info.counts;
  const counts = [junctions, stops, trips].map((count) => count.toLocaleString("en"));
  const built = build ? [figure(build.seconds), figure(build.cpuSeconds), megabytes(build.memory)] : [];
  const header = [
    "Junctions",
    "Stops",
    "Trips",
    "File (MB)",
    "Gzipped",
    "Build (s)",
    "Build CPU (s)",
    "Build (MB)",
  ];
  return paragraphs([
    `The network is ${info.name}, and journeys leave at ${departAt}.`,
    table(header, [[...counts, megabytes(info.size), megabytes(gzippedSize), ...built]]),
  ]);
}

/** @param {Times} side */
function medianAndTail({ times }) {
  return [50, 95].map((percent) => figure(percentile(times, percent)));
}

/**
 * @param {RowResult} row
 * @param {number | undefined} trip the median of an empty request in Chromium
 */
function kindRow({ name, title, answered, metres, text, chromium }, trip) {
  const native = [
    `${title} (\`${name}\`)`,
    metres === undefined ? "" : figure(metres / 1000),
    `${answered} of ${text.times.length}`,
    megabytes(text.memory),
    ...medianAndTail(text),
  ];
  if (!chromium) return native;
  const compared = Math.min(text.times.length, chromium.times.length);
  const hasTrip = trip !== undefined && name !== "empty" && name !== "open";
  return [
    ...native,
    ...medianAndTail(chromium),
    ...[50, 95].map((percent) => times(ratio(chromium.times, text.times, percent))),
    hasTrip ? times(Math.max(0, ratio(chromium.times, text.times, 50, trip))) : "",
    `${compared - chromium.differing.length} of ${compared}`,
  ];
}

/** @param {Results} results */
function kindsSection({ rows, browser, pace, emptyRows }) {
  const empty = rows.find(({ name }) => name === "empty")?.chromium;
  const native = ["Work", "Median km", "Answered", "Native MB", "Native median", "95th"];
  const wasm = [
    "Chromium median",
    "95th",
    "Ratio of medians",
    "Of 95th",
    "Less the empty trip",
    "Equal replies",
  ];
  const isCut = (/** @type {Times | undefined} */ side, /** @type {number} */ count) =>
    side && (side.passes < pace.passes || side.times.length < count);
  const capped = rows.filter(({ text, chromium, count }) => isCut(text, count) || isCut(chromium, count));
  return paragraphs([
    "## Every kind of request",
    "Milliseconds on the wall clock. Natively a request runs from JSON text to JSON text." +
      (browser
        ? " In Chromium it runs from the page's call, through the worker, to the reply as an object."
        : ""),
    table(
      browser ? [...native, ...wasm] : native,
      rows.map((row) => kindRow(row, empty && median(empty.times))),
    ),
    capped.length > 0 && `The time cap cut short: ${capped.map(({ name }) => name).join(", ")}.`,
    emptyRows.length > 0 && `The network lacks the stops or streets for: ${emptyRows.join(", ")}.`,
  ]);
}

/** @param {BrowserResult} browser */
function browserSection({ firstOpening, echo, memory, blob, sizes }) {
  /** @type {(moment: string, held: PageMemory, blob: number) => string[]} */
  const memoryRow = (moment, held, blob) => [
    moment,
    ...[held.wasm, held.javaScript, held.process, blob, totalOf(held, blob)].map(megabytes),
  ];
  const kilobytes = (/** @type {number} */ bytes) => Math.round(bytes / 1000);
  return paragraphs([
    "## Chromium",
    `The first opening, from a local server, takes ${figure(firstOpening)} ms. A message to a worker that only ` +
      `sends it back takes ${figure(median(echo.times))} ms, which no request can beat.`,
    table(
      ["Memory (MB)", "wasm", "JavaScript", "Peak of the page's process", "The file's Blob", "Total"],
      [
        memoryRow("A blank page", memory.blank, 0),
        memoryRow("Opened, with a map", memory.opened, blob),
        memoryRow("After the requests", memory.used, blob),
      ],
    ),
    "The last peak includes the replies that the benchmark keeps to compare, so it overstates what a page needs.",
    table(
      ["File", "kB", "Gzipped"],
      Object.entries(sizes).map(([name, bytes]) => [name, ...bytes.map(kilobytes)]),
    ),
  ]);
}

/** @param {Results} results */
export function report(results) {
  const { command, machine, versions, pace, browser } = results;
  const targets = targetsTable(results);
  const sections = paragraphs([
    "# Benchmark",
    `\`\`\`sh\n${command}\n\`\`\``,
    `${machine}. ${versions.join(", ")}. Each side warms up for ${pace.warmUpSeconds} s, and each request's best ` +
      `of ${pace.passes} passes counts. After ${pace.capSeconds} s on one row, a side starts no more.`,
    networkSection(results),
    targets && `## Targets\n\n${targets}`,
    peerSections(results),
    kindsSection(results),
    browser && browserSection(browser),
  ]);
  return `${sections}\n`;
}
