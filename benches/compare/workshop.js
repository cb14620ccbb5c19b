/** Waymeet's native programs, and the folder in which a run keeps its files. */

import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EXE, ROOT, run } from "../../scripts/shell.js";
import { announce } from "../../scripts/steps.js";
import { targetFolder } from "../../scripts/toolchain.js";

/** @import { Usage } from "./results.js" */

/** @param {string} path */
export function readJson(path) {
  return /** @type {unknown} */ (JSON.parse(readFileSync(path, "utf8")));
}

/**
 * Builds the native programs, and returns their folder.
 * @param {{ network?: string }} options with a network, the command is not needed
 */
export async function buildBenchPrograms({ network }) {
  const names = network ? ["waymeet-rows"] : ["waymeet-rows", "waymeet"];
  announce("Building the native programs");
  // With both packages named, the engine has the features of a plain release build, and is compiled once.
  const packages = ["-p", "waymeet-preprocess", "-p", "waymeet-bench"];
  await run("cargo", ["build", "--release", ...packages, ...names.flatMap((name) => ["--bin", name])]);
  return join(targetFolder(), "release");
}

export class Workshop {
  /**
   * @param {string} programs their folder
   * @param {string | undefined} out
   */
  constructor(programs, out) {
    this.waymeet = join(programs, `waymeet${EXE}`);
    this.rows = join(programs, `waymeet-rows${EXE}`);
    this.folder = out ?? join(targetFolder(), "bench");
    for (const part of ["requests", "work"]) mkdirSync(join(this.folder, part), { recursive: true });
  }

  /** @param {string} name of a file that only the run itself reads */
  scratch(name) {
    return join(this.folder, "work", name);
  }

  /** @param {string} row */
  requestsOf(row) {
    return join(this.folder, "requests", `${row}.jsonl`);
  }

  /**
   * Runs a program, and returns what it took. If it fails, this throws its last words.
   * @param {string} name for its log
   * @param {string[]} command
   * @param {NodeJS.ProcessEnv} [env]
   */
  watch(name, command, env) {
    const [log, usage] = [this.scratch(`${name}.log`), this.scratch("usage.json")];
    const file = openSync(log, "w");
    const { status, error } = spawnSync(this.rows, ["watch", usage, "--", ...command], {
      cwd: ROOT,
      stdio: ["ignore", file, file],
      env: { ...process.env, ...env },
    });
    closeSync(file);
    if (error) throw new Error(`${this.rows} cannot be run: ${error.message}`);
    if (status === 0) return /** @type {Usage} */ (readJson(usage));
    const lines = readFileSync(log, "utf8").trim().split("\n");
    const reason = lines.findLast((line) => /error\b/i.test(line)) ?? lines.at(-1);
    throw new Error(`${reason?.trim().slice(0, 300)} (see ${log})`);
  }

  /**
   * Writes the file that tells a runner what to time, and returns it with the path of the runner's output.
   * @param {string} row
   * @param {object} fields
   */
  job(row, fields) {
    const [job, output] = [this.scratch("job.json"), this.scratch("output.json")];
    rmSync(output, { force: true });
    writeFileSync(job, JSON.stringify({ row, requests: this.requestsOf(row), output, ...fields }));
    return { job, output };
  }
}
