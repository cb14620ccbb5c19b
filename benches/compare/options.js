/** The command line of `npm run bench`. */

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { fail } from "../../scripts/shell.js";
import { PEERS } from "./peers.js";

const USAGE = `Usage: npm run bench -- [OPTIONS] [FILE.waymeet]

Runs the same seeded requests natively, in Chromium and through other routers. See docs/benchmarks.md.

  --osm FILE, --gtfs FEED   What to build; repeat --gtfs for more feeds [default: the sample town]
  --size N                  A generated region of about N junctions instead; implies --local
  FILE.waymeet              Skips the build. Peers still need the --osm and --gtfs that it came from
  --depart-at TIME          [default: 08:00 on a day of the timetable]
  --count N                 Requests in a quick row; slow rows have a share of them [default: 200]
  --local                   Keeps the ends of a journey about as close as in a city
  --only ROWS               Such as door,car. A name also stands for its kin: tile for tile-11
  --peers LIST|none         From ${PEERS.map((peer) => peer.name).join(", ")} [default: all]
  --no-browser              Leaves out Chromium, and so the wasm build
  --passes N                Each request's best of this many counts [default: 3]
  --cap SECONDS             For one side of one row [default: 20]
  --prebuilt FOLDER         Compiles nothing: uses the programs there, and js/dist as it is
  --out FOLDER              Receives report.md, results.json and the requests [default: target/bench]`;

const FLAGS = /** @type {const} */ ({
  osm: { type: "string" },
  gtfs: { type: "string", multiple: true },
  size: { type: "string" },
  "depart-at": { type: "string" },
  count: { type: "string", default: "200" },
  local: { type: "boolean" },
  only: { type: "string" },
  peers: { type: "string" },
  "no-browser": { type: "boolean" },
  passes: { type: "string", default: "3" },
  cap: { type: "string", default: "20" },
  prebuilt: { type: "string" },
  out: { type: "string" },
  help: { type: "boolean", short: "h" },
});

/** @typedef {ReturnType<typeof readOptions>} Options */

/** @param {string[]} args */
export function readOptions(args) {
  const { values, positionals } = parse(args);
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  if (positionals.length > 1) fail(`Give one network file, not ${positionals.join(" and ")}.`);
  if (values.size && (values.osm || values.gtfs || positionals[0]))
    fail("--size generates its own region: leave out the other inputs.");
  const peerNames = PEERS.map((peer) => peer.name);
  return {
    network: positionals[0] && existing(positionals[0]),
    osm: values.osm && existing(values.osm),
    feeds: values.gtfs?.map(existing) ?? [],
    size: values.size === undefined ? undefined : positive("--size", values.size),
    departAt: values["depart-at"],
    count: positive("--count", values.count),
    local: Boolean(values.local || values.size),
    only: values.only,
    peers: values.peers === "none" ? [] : choose("peer", peerNames, values.peers),
    browser: !values["no-browser"],
    pace: paceOf(positive("--passes", values.passes), positive("--cap", values.cap)),
    prebuilt: values.prebuilt && existing(values.prebuilt),
    out: values.out && absolute(values.out),
  };
}

/** @param {string[]} args */
function parse(args) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    return fail(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
  }
}

/**
 * The warm-up gives Chromium the time to compile the hot code well. A short cap shortens it too.
 * @param {number} passes
 * @param {number} capSeconds
 */
function paceOf(passes, capSeconds) {
  return { warmUpSeconds: Math.min(0.5, capSeconds / 40), passes, capSeconds };
}

/**
 * Those of the `names` that a list with commas asks for, or all without a list.
 * @param {string} kind
 * @param {string[]} names
 * @param {string | undefined} list
 */
export function choose(kind, names, list) {
  const chosen = list?.split(",").flatMap((word) => {
    const found = names.filter((name) => name === word || name.startsWith(`${word}-`));
    return found.length > 0
      ? found
      : fail(`There is no ${kind} "${word}". Choose from: ${names.join(", ")}.`);
  });
  return names.filter((name) => chosen?.includes(name) ?? true);
}

/**
 * npm runs its scripts in the checkout, wherever the user is.
 * @param {string} path
 */
function absolute(path) {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

/** @param {string} path */
function existing(path) {
  return existsSync(absolute(path)) ? absolute(path) : fail(`${absolute(path)} does not exist.`);
}

/**
 * @param {string} flag
 * @param {string} text
 */
function positive(flag, text) {
  return /^[1-9]\d{0,6}$/.test(text)
    ? Number(text)
    : fail(`${flag} needs a whole number from 1 to 9999999, not "${text}".`);
}
