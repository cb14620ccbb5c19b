/** Running other programs. Nothing here needs node_modules, which may not exist yet. */

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");
export const EXE = process.platform === "win32" ? ".exe" : "";

/** Tools that are slow to fetch live outside the checkout, so that every clone shares them. */
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "waymeet");

/** @type {Set<import("node:child_process").ChildProcess>} */
const running = new Set();

// When one step fails, those beside it must not go on writing to the terminal.
process.on("exit", () => {
  for (const child of running) child.kill();
});

/**
 * Runs a command in the checkout, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Promise<void>}
 */
export function run(command, args, env) {
  // Two of cargo's progress bars would draw over each other.
  const settings = { ...process.env, CARGO_TERM_PROGRESS_WHEN: "never", ...env };
  const child = spawn(command, args, { cwd: ROOT, stdio: "inherit", env: settings });
  running.add(child);
  child.on("error", (error) => fail(`${command} cannot be run: ${error.message}. See the README.`));
  return new Promise((resolve) => {
    child.on("exit", (status) => {
      running.delete(child);
      if (status !== 0) fail(`This step failed: ${command} ${args.join(" ")}`);
      resolve();
    });
  });
}

/**
 * Runs a script from node_modules. Node starts it, which works on any system.
 * @param {string} path
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function runNodeTool(path, args, env) {
  return run(process.execPath, [nodeTool(path), ...args], env);
}

/**
 * Tries a command that is allowed to fail.
 * @param {string} command
 * @param {string[]} args
 */
export function succeeds(command, args) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit" });
  if (error) console.error(`${command} cannot be run: ${error.message}`);
  return status === 0;
}

/**
 * What a command prints.
 * @param {string} command
 * @param {string[]} args
 */
export function output(command, args) {
  try {
    return execFileSync(command, args, {
      cwd: ROOT,
      encoding: "utf8",
      maxBuffer: 1 << 28,
      stdio: ["ignore", "pipe", "inherit"],
    });
  } catch (error) {
    const missing = /** @type {NodeJS.ErrnoException} */ (error).code === "ENOENT";
    return fail(
      missing
        ? `${command} is not installed. See the README.`
        : `This step failed: ${command} ${args.join(" ")}`,
    );
  }
}

/**
 * The script behind a command in node_modules, to be run by Node on any system.
 * @param {string} path
 */
export function nodeTool(path) {
  return join(ROOT, "node_modules", path);
}

/**
 * Whether a file is missing, or older than one that it is made from.
 * @param {string} product
 * @param {string[]} sources
 */
export function isStale(product, sources) {
  /** @param {string} path */
  const changed = (path) => statSync(resolve(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return sources.some((source) => changed(source) > changed(product));
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
