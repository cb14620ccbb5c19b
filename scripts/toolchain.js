/** Finds the tools that the build needs, and installs those that are missing. */

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { CACHE, fail, isStale, output, ROOT, run, succeeds } from "./shell.js";
import { announce, step } from "./steps.js";

export const WASM_TARGET = "wasm32-unknown-unknown";

export async function installPackages() {
  if (!isStale("node_modules/.package-lock.json", ["package-lock.json"])) return;
  await step("Installing npm packages", () => npm(["ci", "--include=dev", "--no-audit", "--no-fund"]));
}

/** @param {string[]} args */
export function npm(args) {
  // On Windows `npm` is a batch file, which only a shell can start.
  if (process.env.npm_execpath) return run(process.execPath, [process.env.npm_execpath, ...args]);
  return run("npm", args);
}

/** @returns {string} */
export function targetFolder() {
  return JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version=1"])).target_directory;
}

/** @type {string | undefined} */
let wasmCargo;

/**
 * Runs a cargo subcommand for the wasm target. All of them use one profile, and so share the compiled dependencies.
 * @param {string} subcommand
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function cargoForWasm(subcommand, args, env) {
  wasmCargo ??= findWasmCargo();
  const target = ["--target", WASM_TARGET, "--profile=wasm", "--config", compilerFlags()];
  return run(wasmCargo, [subcommand, ...target, ...args], { WAYMEET_CACHE: CACHE, ...env });
}

/** The setting that turns SIMD on, and keeps the builder's folders out of the file names that panics give. */
function compilerFlags() {
  /** @type {{ packages: { source: string | null, manifest_path: string }[] }} */
  const { packages } = JSON.parse(
    output("cargo", ["metadata", "--format-version=1", "--filter-platform", WASM_TARGET]),
  );
  const stores = packages
    .filter(({ source }) => source)
    .map((crate) => dirname(dirname(crate.manifest_path)));
  const folders = new Set([output("rustc", ["--print", "sysroot"]).trim(), ...stores]);
  const remaps = [...folders].map((folder) => `--remap-path-prefix=${folder}=`);
  const flags = ["-Ctarget-feature=+simd128", ...remaps];
  return `target.${WASM_TARGET}.rustflags = ${JSON.stringify(flags)}`;
}

function findWasmCargo() {
  if (existsSync(output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]).trim()))
    return "cargo";
  announce("Adding Rust's wasm target");
  if (succeeds("rustup", ["target", "add", WASM_TARGET])) return "cargo";
  if (!existsSync("/etc/debian_version")) fail(`Install Rust's ${WASM_TARGET} target, then try again.`);
  announce("rustup could not add it: using Debian's compiler for wasm");
  return join(ROOT, "scripts/debian-wasm-cargo");
}
