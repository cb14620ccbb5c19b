/** The checks that read the code without running it. Any warning fails them. */

import { join } from "node:path";
import { pythonWithTools } from "./python.js";
import { ROOT, run, runNodeTool } from "./shell.js";
import { step } from "./steps.js";
import { cargoForWasm, installPackages, targetFolder } from "./toolchain.js";

const STRICTLY = ["--locked", "--", "-D", "warnings"];
/** The one crate outside the workspace. */
const PEER = ["--manifest-path", "benches/peers/vulture/Cargo.toml"];

/** The checks that compile nothing, and so end in seconds. */
export async function lintQuickly() {
  const [python] = await Promise.all([pythonWithTools(), installPackages()]);
  await step("rustfmt, Biome, ruff and mypy", async () => {
    await run("cargo", ["fmt", "--all", "--check"]);
    await run("cargo", ["fmt", ...PEER, "--check"]);
    await runNodeTool("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]);
    await run(python, ["-m", "ruff", "format", "--check"]);
    await run(python, ["-m", "ruff", "check"]);
    await run(python, ["-m", "mypy"]);
  });
}

export async function clippyNative() {
  // Clippy links nothing, so any file can stand for libFuzzer, whose source would need a C++ compiler.
  const noFuzzer = { CUSTOM_LIBFUZZER_PATH: join(ROOT, "fuzz/Cargo.toml") };
  const workspace = ["--workspace", "--all-targets", "--all-features"];
  await step("Clippy", () => run("cargo", ["clippy", ...workspace, ...STRICTLY], noFuzzer));
  const peer = [...PEER, "--target-dir", targetFolder()];
  await step("Clippy, on the Rust peer", () => run("cargo", ["clippy", ...peer, ...STRICTLY]));
}

export function clippyWasm() {
  const plannerAndTests = ["-p", "waymeet", "--lib", "-p", "waymeet-tests", "--test", "wasm"];
  const lab = ["-p", "waymeet", "--lib", "--features=lab"];
  // It also shows that another wasm crate can use the engine without either binding.
  const importer = ["-p", "waymeet-preprocess", "--lib", "--no-default-features"];
  return step("Clippy, for wasm", async () => {
    for (const targets of [plannerAndTests, lab, importer]) {
      await cargoForWasm("clippy", [...targets, ...STRICTLY]);
    }
  });
}
