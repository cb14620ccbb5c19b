/** The native programs: the `waymeet` command, and the tools in scripts/tools. */

import { join } from "node:path";
import { EXE, run } from "./shell.js";
import { step } from "./steps.js";
import { targetFolder } from "./toolchain.js";

/** @typedef {"waymeet" | "bindgen" | "typescript"} Program */

/** @type {Program[]} */
const PROGRAMS = ["waymeet", "bindgen", "typescript"];

/** @type {Promise<void> | undefined} */
let building;

/** Builds them once, with the profile and features of `cargo test --workspace`, so that both share one engine. */
export function buildPrograms() {
  const targets = PROGRAMS.map((name) => `--bin=${name}`);
  building ??= step("Compiling the native programs", () =>
    run("cargo", ["build", "--workspace", ...targets]),
  );
  return building;
}

/**
 * Where `buildPrograms` leaves a program.
 * @param {Program} name
 */
export function program(name) {
  return join(targetFolder(), "debug", name + EXE);
}

/** Builds the command at full speed, and returns its path. */
export async function buildReleaseCommand() {
  const args = ["build", "--release", "-p", "waymeet-preprocess"];
  await step("Compiling the command for release", () => run("cargo", args));
  return join(targetFolder(), "release", `waymeet${EXE}`);
}
