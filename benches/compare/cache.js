/** Folders that are slow to fill, kept by what went into them. */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../../scripts/shell.js";
import { readJson } from "./workshop.js";

export const BENCH_CACHE = join(CACHE, "bench");

/** @param {string} path a file or a folder */
function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  const paths = readdirSync(path, { recursive: true }).map((name) => join(path, String(name)));
  return paths.filter((inner) => statSync(inner).isFile()).sort();
}

/** @param {string} path a file or a folder */
export function sizeOf(path) {
  return filesIn(path).reduce((sum, file) => sum + statSync(file).size, 0);
}

/**
 * A folder that `fill` has filled, now or in an earlier run, and what it returned then.
 * @template Note
 * @param {string} name
 * @param {{ words: string[], files?: string[] }} key all that the contents depend on
 * @param {(folder: string) => Note} fill
 */
export function cached(name, { words, files = [] }, fill) {
  const hash = createHash("sha256").update(JSON.stringify(words));
  for (const file of files.flatMap(filesIn))
    hash.update(`${statSync(file).size}:`).update(readFileSync(file));
  const folder = join(BENCH_CACHE, `${name}-${hash.digest("hex").slice(0, 16)}`);
  // Written last, so that an interrupted folder is filled again.
  const note = `${folder}.json`;
  if (!existsSync(note) || !existsSync(folder)) {
    for (const path of [note, folder]) rmSync(path, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(note, JSON.stringify(fill(folder)));
  }
  return { folder, note: /** @type {Note} */ (readJson(note)) };
}
