/** `npm test`: every check, the quick ones first. Name groups to run only those: `npm test -- lint js`. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildNetwork, buildSite } from "./build.js";
import { buildEngine } from "./engine.js";
import { clippyNative, clippyWasm, lintQuickly } from "./lint.js";
import { buildPrograms, program } from "./programs.js";
import { fail, ROOT, run, runNodeTool } from "./shell.js";
import { printTimes, step } from "./steps.js";
import { cargoForWasm, installPackages, npm, targetFolder, WASM_TARGET } from "./toolchain.js";

const GROUPS = ["lint", "rust", "wasm", "js"];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : GROUPS;
for (const name of chosen) {
  if (!GROUPS.includes(name)) fail(`There is no group "${name}". Choose from: ${GROUPS.join(", ")}.`);
}
const folder = join(targetFolder(), "test");

/** @type {Promise<string> | undefined} */
let town;

/** The path of the sample town's network, which is built once. */
function sampleTown() {
  town ??= buildPrograms().then(() => buildNetwork(program("waymeet"), [], folder));
  return town;
}

/** It also builds the benchmark's programs, which the package tests run. */
function compileRustTests() {
  return step("Compiling the Rust tests", () => run("cargo", ["test", "--workspace", "--no-run"]));
}

async function testWasm() {
  const runner = [process.execPath, join(ROOT, "scripts/wasm-runner.js")];
  const settings = [
    `target.${WASM_TARGET}.runner = ${JSON.stringify(runner)}`,
    // Only the engine and the tests are compiled anew: quickly, and with their assertions and overflow checks.
    ...["waymeet", "waymeet-tests"].flatMap((name) => [
      `profile.wasm.package.${name}.opt-level = 0`,
      `profile.wasm.package.${name}.debug-assertions = true`,
      `profile.wasm.package.${name}.overflow-checks = true`,
    ]),
  ];
  const args = ["-p", "waymeet-tests", "--test", "wasm", ...settings.map((setting) => `--config=${setting}`)];
  await installPackages();
  const env = { WAYMEET_TEST_NETWORK: await sampleTown() };
  await step("wasm tests, in the browser", () => cargoForWasm("test", args, env));
}

/** Builds the package as a release would, and returns the path of its archive. */
async function pack() {
  await step("Packing", () => npm(["pack", "--loglevel=warn", "--pack-destination", folder]));
  const { name, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  return join(folder, `${name}-${version}.tgz`);
}

async function testJavaScript() {
  const network = await sampleTown();
  const env = {
    WAYMEET_TEST_NETWORK: network,
    WAYMEET_COMMAND: program("waymeet"),
    WAYMEET_TEST_ARCHIVE: await pack(),
    WAYMEET_TEST_SITE: join(folder, "site"),
  };
  await step("Type check", () => runNodeTool("typescript/bin/tsc", []));
  const names = readdirSync(join(ROOT, "tests/package")).filter((name) => name.endsWith(".test.js"));
  const files = names.map((name) => join("tests/package", name));
  await step("Package tests, in Node", () =>
    run(process.execPath, ["--test", "--test-concurrency=2", ...files], env),
  );
  await buildSite(network, env.WAYMEET_TEST_SITE);
  await step("Browser tests", () => runNodeTool("@playwright/test/cli.js", ["test"], env));
}

async function nativeSteps() {
  if (chosen.includes("wasm") || chosen.includes("js")) await sampleTown();
  if (chosen.includes("lint")) await clippyNative();
  if (chosen.includes("rust") || chosen.includes("js")) await compileRustTests();
  if (chosen.includes("rust")) await step("Rust tests", () => run("cargo", ["test", "--workspace"]));
}

async function wasmSteps() {
  if (chosen.includes("js")) await buildEngine();
  if (chosen.includes("lint")) await clippyWasm();
  if (chosen.includes("wasm")) await testWasm();
}

if (chosen.includes("lint")) await lintQuickly();
// Native and wasm builds use different folders, so each fills the time in which the other uses only one core.
await Promise.all([nativeSteps(), wasmSteps()]);
// These tests wait for pages with time limits, so no compiler runs beside them.
if (chosen.includes("js")) await testJavaScript();
printTimes();
console.log(`\nPassed: ${chosen.join(", ")}.`);
