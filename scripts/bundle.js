/** From js/src and the built engine to the npm package. */

import { copyFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { LAB_WASM, WASM } from "./engine.js";
import { fail, ROOT, runNodeTool } from "./shell.js";
import { step } from "./steps.js";

export const DIST = join(ROOT, "js/dist");

/** The most that `widget.js` may take when gzipped, in kB. */
const WIDGET_BUDGET = 150;

/** All that a page with one script tag needs, side by side. */
export const WIDGET_FILES = ["widget.js", "spreadsheet.js", "worker.js", "waymeet.wasm"];

/** Writes the npm package to js/dist. */
export function buildPackage() {
  return step("Building the package", async () => {
    rmSync(DIST, { recursive: true, force: true });
    await runNodeTool("typescript/bin/tsc", ["-p", "js"]);
    copyFileSync(WASM, join(DIST, "waymeet.wasm"));
    copyFileSync(LAB_WASM, join(DIST, "lab/lab.wasm"));
    await buildWorker("worker.js");
    await buildWorker("lab/lab-worker.js", [{ find: /\/engine\.js$/, replacement: "/lab.js" }]);
    await buildWidget();
  });
}

/**
 * A worker without imports can be copied anywhere, by a bundler or by hand.
 * @param {string} name
 * @param {import("vite").Alias[]} [alias] puts another module's glue in place of the planner's
 */
async function buildWorker(name, alias) {
  // The glue keeps its wasm instance in a variable: inside a function, each engine has its own.
  const [body] = await bundle("js/src/worker.ts", "iife", alias);
  const code = `export default function serve(pagePort) {\n${body}\n}\nif (!globalThis.document) serve();\n`;
  writeFileSync(join(DIST, name), code);
}

/** Writes the widget as one file with the planner, Leaflet and the styles, and one that it loads on demand. */
async function buildWidget() {
  const [widget = "", spreadsheet = "", ...more] = await bundle("js/src/widget/index.ts", "es");
  if (more.length) throw new Error("The widget bundles into more than its two files.");
  const size = Math.ceil(gzipSync(widget).length / 1000);
  if (size > WIDGET_BUDGET) fail(`The widget takes ${size} kB gzipped, and may take ${WIDGET_BUDGET}.`);
  writeFileSync(join(DIST, "widget.js"), widget);
  writeFileSync(join(DIST, "spreadsheet.js"), spreadsheet);
  await runNodeTool("typescript/bin/tsc", ["-p", "js/src/widget"]);
  // The other declarations describe the widget's insides.
  const declared = join(DIST, "widget");
  for (const name of readdirSync(declared)) {
    if (!/^(index|element|events)\.d\.ts$/.test(name)) rmSync(join(declared, name), { recursive: true });
  }
}

/**
 * The minified code of a module and all that it imports, and then of what it loads on demand. No file imports another.
 * @param {string} entry
 * @param {"es" | "iife"} format
 * @param {import("vite").Alias[]} [alias]
 */
async function bundle(entry, format, alias = []) {
  const { build } = await import("vite");
  // Vite would inline the worker and the wasm. Their URLs must stay, for the browser or the user's bundler.
  const [url, hidden] = ["import.meta.url", "WAYMEET_MODULE_URL"];
  const built = await build({
    configFile: false,
    root: ROOT,
    logLevel: "warn",
    // Leaflet's default build would replace the page's own `window.L`.
    resolve: { alias: [{ find: /^leaflet$/, replacement: "leaflet/dist/leaflet-src.esm.js" }, ...alias] },
    plugins: [{ name: "hide-module-url", enforce: "pre", transform: (code) => code.replaceAll(url, hidden) }],
    build: {
      write: false,
      lib: { entry, name: "waymeet", formats: [format] },
      rolldownOptions: {
        output: { minify: true, chunkFileNames: "[name].js", comments: { legal: true, annotation: true } },
      },
    },
  });
  const [result] = /** @type {import("vite").Rolldown.RolldownOutput[]} */ (built);
  return (result?.output ?? []).map((file) => {
    if (file.type !== "chunk" || file.imports.length)
      throw new Error(`${entry} does not bundle into files that stand alone.`);
    return file.code.replaceAll(hidden, url);
  });
}
