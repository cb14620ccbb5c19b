/** The smallest site that can run the built package on a network. */

import { copyFileSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIST } from "../scripts/bundle.js";
import { METER } from "./session.js";

/**
 * @param {string} network the path of its file
 * @param {string} folder is emptied first
 */
export function writeSite(network, folder) {
  rmSync(folder, { recursive: true, force: true });
  cpSync(DIST, folder, { recursive: true });
  copyFileSync(network, join(folder, "network.waymeet"));
  writeFileSync(join(folder, "index.html"), "<!doctype html>");
  writeFileSync(join(folder, "metered-worker.js"), `${METER}\nawait import("./worker.js");`);
}
