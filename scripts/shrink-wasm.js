/**
 * `shrink-wasm.js INPUT OUTPUT` makes a wasm module smaller with Binaryen. The input must have its function names.
 * It is a program of its own, so that other steps go on while it works.
 */

import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";
import { fail } from "./shell.js";

/** Rust's ways to panic. Each ends in a trap, after making a message that nobody reads. */
const PANICS = /^(core|alloc|std)\b.*::(panic\w*|\w+_fail(ed)?|capacity_overflow|handle_(alloc_)?error)\b/;
/** Compiling for size leaves even tiny functions as calls. In Binaryen's units. */
const LARGEST_INLINED = 14;

const [input, output] = process.argv.slice(2);
if (!input || !output) fail("Usage: node scripts/shrink-wasm.js INPUT OUTPUT");

const module = binaryen.readBinary(readFileSync(input));
for (let index = 0; index < module.getNumFunctions(); index++) {
  const code = module.getFunctionByIndex(index);
  const { name, body } = binaryen.getFunctionInfo(code);
  // @ts-expect-error Binaryen's types leave out its Function.
  if (body && PANICS.test(name)) binaryen.Function.setBody(code, module.unreachable());
}
binaryen.setOptimizeLevel(2);
binaryen.setShrinkLevel(0);
binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
// Folding each function into its only caller makes huge functions, which compress worse and are no faster.
binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
module.optimize();
// Copies of one generic function then lie side by side, where gzip finds them.
module.runPasses(["reorder-functions-by-name"]);
writeFileSync(output, module.emitBinary());
