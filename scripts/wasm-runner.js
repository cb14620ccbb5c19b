/**
 * Cargo's runner for wasm tests. It takes the place of wasm-bindgen-test-runner, which is slow to compile and wants a
 * WebDriver that matches the browser. The page gets the sample town as `testNetwork`.
 */

import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { lightLaunchOptions } from "./browser.js";
import { program } from "./programs.js";
import { serve } from "./serve.js";
import { fail, run } from "./shell.js";
import { targetFolder } from "./toolchain.js";

/** wasm-bindgen-test exports each test under a name with this prefix, and writes its report into `#output`. */
const PAGE = `<!doctype html>
<pre id="output"></pre>
<script type="module">
  import init, { WasmBindgenTestContext } from "./tests.js";

  const network = await fetch("network.waymeet");
  globalThis.testNetwork = new Uint8Array(await network.arrayBuffer());
  globalThis.__wbg_test_invoke = (test) => test();
  const module = await init({ module_or_path: "tests_bg.wasm" });
  const names = Object.keys(module).filter((name) => name.startsWith("__wbgt_"));
  await new WasmBindgenTestContext(false).run(names.map((name) => module[name]));
</script>`;

const [module] = process.argv.slice(2);
const network = process.env.WAYMEET_TEST_NETWORK;
if (!module || !network) fail("Run the wasm tests with `npm test -- wasm`.");

const folder = join(targetFolder(), "test/wasm");
mkdirSync(folder, { recursive: true });
await run(program("bindgen"), [module, folder, "tests", "--tests"]);
copyFileSync(network, join(folder, "network.waymeet"));
writeFileSync(join(folder, "index.html"), PAGE);

const server = await serve(folder, 0);
const browser = await chromium.launch(lightLaunchOptions());
const page = await browser.newPage();
page.on("pageerror", (error) => console.error(error));
await page.goto(server.url);
const report = await page.locator("#output", { hasText: "test result:" }).innerText({ timeout: 120_000 });
await browser.close();
await server.close();
console.log(report);
process.exit(/test result: ok\. [1-9]/.test(report) ? 0 : 1);
