/** `npm test`: every check, the quick ones first. Name groups to run only those: `npm test -- lint js`. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildNetwork, buildSite } from "./build.js";
import { fail, nodeTool, ROOT, run, step } from "./shell.js";
import { cargoForWasm, EXE, installPackages, npm, targetFolder } from "./toolchain.js";

const WASM_TESTS = ["-p", "waymeet-tests", "--test", "wasm"];
const folder = join(targetFolder(), "test");

let town = "";
let command = "";

/** The `waymeet` command that the Rust tests build anyway. A release build would take minutes more. */
function buildTestCommand() {
  step("Building the waymeet command");
  run("cargo", ["test", "--workspace", "--no-run", "--quiet"]);
  return join(targetFolder(), "debug", `waymeet${EXE}`);
}

function sampleTown() {
  command ||= buildTestCommand();
  town ||= buildNetwork(command, [], folder);
  return town;
}

/** Builds the package as a release would, and returns the path of its archive. */
function pack() {
  npm(["pack", "--loglevel=warn", "--pack-destination", folder]);
  const { name, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  return join(folder, `${name}-${version}.tgz`);
}

function lint() {
  step("rustfmt and Biome");
  run("cargo", ["fmt", "--all", "--check"]);
  for (const crate of ["fuzz", "benches/peers/vulture"]) {
    run("cargo", ["fmt", "--manifest-path", `${crate}/Cargo.toml`, "--check"]);
  }
  run(process.execPath, [nodeTool("@biomejs/biome/bin/biome"), "ci", "--error-on-warnings"]);
  step("Clippy");
  run("cargo", ["clippy", "--workspace", "--all-targets", "--all-features", "--", "-D", "warnings"]);
  cargoForWasm("clippy", ["-p", "waymeet", "--lib", ...WASM_TESTS, "--", "-D", "warnings"]);
  cargoForWasm("clippy", ["-p", "waymeet", "--lib", "--features=lab", "--", "-D", "warnings"]);
}

function rust() {
  step("Rust tests");
  run("cargo", ["test", "--workspace"]);
}

function wasm() {
  const network = sampleTown();
  step("wasm tests, in the browser");
  const runner = JSON.stringify([process.execPath, join(ROOT, "scripts/wasm-runner.js")]);
  const config = `target.wasm32-unknown-unknown.runner = ${runner}`;
  cargoForWasm("test", ["--config", config, ...WASM_TESTS], { WAYMEET_TEST_NETWORK: network });
}

async function js() {
  const network = sampleTown();
  const archive = pack();
  step("Type check");
  run(process.execPath, [nodeTool("typescript/bin/tsc")]);

  step("Package tests, in Node");
  const env = { WAYMEET_TEST_NETWORK: network, WAYMEET_COMMAND: command, WAYMEET_TEST_ARCHIVE: archive };
  const files = readdirSync(join(ROOT, "tests/package")).filter((name) => name.endsWith(".test.js"));
  run(process.execPath, ["--test", ...files.map((name) => join("tests/package", name))], env);

  await buildSite(network, join(folder, "site"));
  step("Browser tests");
  const playwright = [nodeTool("@playwright/test/cli.js"), "test"];
  run(process.execPath, playwright, { ...env, WAYMEET_TEST_SITE: join(folder, "site") });
}

const groups = new Map(Object.entries({ lint, rust, wasm, js }));
const names = process.argv.length > 2 ? process.argv.slice(2) : [...groups.keys()];
const chosen = names.map(
  (name) =>
    groups.get(name) ?? fail(`There is no group "${name}". Choose from: ${[...groups.keys()].join(", ")}.`),
);
installPackages();
for (const group of chosen) await group();
console.log(`\nPassed: ${names.join(", ")}.`);
