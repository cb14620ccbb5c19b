/** Installs a peer, prepares its data and times it. */

import { join } from "node:path";
import { EXE, ROOT } from "../../scripts/shell.js";
import { announce } from "../../scripts/steps.js";
import { BENCH_CACHE, cached, sizeOf } from "./cache.js";
import { pythonWith } from "./python.js";
import { readJson } from "./workshop.js";

/**
 * @import { Network } from "./network.js"
 * @import { Peer } from "./peers.js"
 * @import { Pace, PeerOutput, PeerResult } from "./results.js"
 * @import { Workshop } from "./workshop.js"
 */

const SCRIPTS = join(ROOT, "benches/peers");
const OSMIUM = "4.3.2";
const NO_BYTECODE = { PYTHONDONTWRITEBYTECODE: "1" };
/** Idle threads that spin would count against a peer. */
const ONE_THREAD = { RAYON_NUM_THREADS: "1", OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };

export class PeerRunner {
  #workshop;
  #network;
  #day;
  #pace;

  /**
   * @param {Workshop} workshop
   * @param {Network} network
   * @param {string} departAt
   * @param {Pace} pace
   */
  constructor(workshop, network, departAt, pace) {
    this.#workshop = workshop;
    this.#network = network;
    this.#day = departAt.slice(0, 10);
    this.#pace = pace;
  }

  /**
   * @param {Peer} peer
   * @param {string} row
   * @returns {PeerResult}
   */
  time(peer, row) {
    let stage = "has no input";
    try {
      this.#requireInputs(peer);
      stage = "cannot be installed";
      const command = this.#install(peer);
      stage = "cannot prepare its data";
      const inputs = this.#inputs(peer, command);
      const { folder, note } = this.#prepare(peer, row, command, inputs);
      stage = "cannot run";
      const pace = { ...this.#pace, capSeconds: this.#pace.capSeconds * (peer.patience ?? 1) };
      const { job, output } = this.#workshop.job(row, { ...inputs, folder, pace });
      const env = { ...NO_BYTECODE, ...ONE_THREAD };
      const { memory } = this.#workshop.watch(`${peer.name}-${row}`, [...command, "run", job], env);
      const prepared = { ...note, size: sizeOf(folder) };
      return { name: peer.name, memory, prepared, .../** @type {PeerOutput} */ (readJson(output)) };
    } catch (error) {
      return { name: peer.name, failure: `${stage}: ${/** @type {Error} */ (error).message}` };
    }
  }

  /** @param {Peer} peer */
  #requireInputs({ needs }) {
    if (needs.includes("osm") && !this.#network.osm) throw new Error("give --osm");
    const needsFeeds = needs.includes("feeds") || needs.includes("unpackedFeeds");
    if (needsFeeds && this.#network.feeds.length === 0) throw new Error("give --gtfs");
  }

  /**
   * Returns the command that runs it.
   * @param {Peer} peer
   */
  #install({ name, pypi, version }) {
    if (pypi) return [pythonWith(this.#workshop, pypi, version), join(SCRIPTS, `${name}_peer.py`)];
    const [manifest, target] = [join(SCRIPTS, name, "Cargo.toml"), join(BENCH_CACHE, name)];
    const build = ["build", "--release", "--locked", "--manifest-path", manifest, "--target-dir", target];
    this.#workshop.watch(`install-${name}`, ["cargo", ...build]);
    return [join(target, "release", `${name}-peer${EXE}`)];
  }

  /**
   * The paths of its inputs, in the forms that it reads. Converting them is not counted as its preparation.
   * @param {Peer} peer
   * @param {string[]} command
   */
  #inputs({ needs }, [python = ""]) {
    const { osm, feeds } = this.#network;
    const unpacked = needs.includes("unpackedFeeds") ? feeds.map((feed) => this.#unpack(python, feed)) : [];
    return {
      osm: osm && needs.includes("osm") ? this.#toPbf(osm) : undefined,
      feeds: needs.includes("feeds") ? feeds : unpacked,
      transfers: needs.includes("transfers") ? this.#export("transfers") : undefined,
      walks: needs.includes("walks") ? this.#export("walks") : undefined,
    };
  }

  /** @param {string} osm */
  #toPbf(osm) {
    if (osm.endsWith(".pbf")) return osm;
    const { folder } = cached("pbf", { words: [OSMIUM], files: [osm] }, (folder) => {
      const command = [pythonWith(this.#workshop, "osmium", OSMIUM), join(SCRIPTS, "to_pbf.py")];
      return this.#workshop.watch("to-pbf", [...command, osm, join(folder, "map.osm.pbf")]);
    });
    return join(folder, "map.osm.pbf");
  }

  /**
   * @param {string} python
   * @param {string} feed
   */
  #unpack(python, feed) {
    const script = join(SCRIPTS, "unpack_feed.py");
    const { folder } = cached("feed", { words: [], files: [script, feed] }, (folder) =>
      this.#workshop.watch("unpack-feed", [python, script, feed, join(folder, "feed")]),
    );
    return join(folder, "feed");
  }

  /** @param {"transfers" | "walks"} part */
  #export(part) {
    const path = this.#workshop.scratch(`${part}.json`);
    this.#workshop.watch(part, [this.#workshop.rows, part, this.#network.file, path]);
    return path;
  }

  /**
   * @param {Peer} peer
   * @param {string} row
   * @param {string[]} command
   * @param {Record<string, string | string[] | undefined>} inputs
   */
  #prepare(peer, row, command, inputs) {
    const words = [peer.version, peer.preparesBy ? { row, day: this.#day }[peer.preparesBy] : ""];
    const files = Object.values(inputs).flatMap((paths) => paths ?? []);
    return cached(peer.name, { words, files }, (folder) => {
      announce(`Preparing ${peer.name} for ${row} in ${folder} (once only)`);
      const { job } = this.#workshop.job(row, { ...inputs, folder, pace: this.#pace });
      return this.#workshop.watch(`prepare-${peer.name}`, [...command, "prepare", job], NO_BYTECODE);
    });
  }
}
