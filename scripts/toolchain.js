/** Finds the tools that the build needs, and installs those that are missing. */

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CACHE, fail, isStale, output, ROOT, run, step, succeeds } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
export const EXE = process.platform === "win32" ? ".exe" : "";

export function installPackages() {
  if (!isStale("node_modules/.package-lock.json", ["package-lock.json"])) return;
  step("Installing npm packages");
  npm(["ci", "--include=dev"]);
}

/** @param {string[]} args */
export function npm(args) {
  // On Windows `npm` is a batch file, which only a shell can start.
  if (process.env.npm_execpath) run(process.execPath, [process.env.npm_execpath, ...args]);
  else run("npm", args);
}

/** @returns {string} */
export function targetFolder() {
  return JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version=1"])).target_directory;
}

/** @type {string | undefined} */
let wasmCargo;

/**
 * Runs a cargo subcommand for the wasm target.
 * @param {string} subcommand
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function cargoForWasm(subcommand, args, env) {
  wasmCargo ??= findWasmCargo();
  const target = ["--target", WASM_TARGET, "--config", pathRemapping()];
  run(wasmCargo, [subcommand, ...target, ...args], { WAYMEET_CACHE: CACHE, ...env });
}

/** A module names the source files that can panic. This setting keeps the builder's own folders out of it. */
function pathRemapping() {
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
  step("Adding Rust's wasm target");
  if (succeeds("rustup", ["target", "add", WASM_TARGET])) return "cargo";
  if (!existsSync("/etc/debian_version")) fail(`Install Rust's ${WASM_TARGET} target, then try again.`);
  step("rustup could not add it: using Debian's compiler for wasm");
  return join(ROOT, "scripts/debian-wasm-cargo");
}

/**
 * The path of a wasm-bindgen tool, whose version must equal the library's.
 * @param {"wasm-bindgen" | "wasm-bindgen-test-runner"} name
 */
export function bindgenTool(name) {
  const lock = readFileSync(join(ROOT, "Cargo.lock"), "utf8");
  const version =
    lock.match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1] ?? fail("Cargo.lock lacks wasm-bindgen.");
  const folder = join(CACHE, `wasm-bindgen-${version}`);
  const tool = join(folder, "bin", name + EXE);
  if (!existsSync(tool)) {
    step(`Installing wasm-bindgen ${version} into ${folder} (once only)`);
    // Unoptimised, it compiles in a third of the time and still runs in seconds.
    const args = [
      "install",
      "wasm-bindgen-cli",
      "--version",
      version,
      "--debug",
      "--force",
      "--root",
      folder,
    ];
    run("cargo", args, { CARGO_PROFILE_DEV_DEBUG: "false" });
  }
  return tool;
}
