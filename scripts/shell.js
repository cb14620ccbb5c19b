/** Running other programs. Nothing here needs node_modules, which may not exist yet. */

import { execFileSync, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");

/** Tools that are slow to build live outside the checkout, so that every clone shares them. */
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "waymeet");

/**
 * Runs a command in the checkout, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(command, args, env) {
  if (!succeeds(command, args, env)) fail(`This step failed: ${command} ${args.join(" ")}`);
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function succeeds(command, args, env) {
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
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

/** @param {string} title */
export function step(title) {
  console.log(`\n==> ${title}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
