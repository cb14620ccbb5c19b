/**
 * npm's `prepare`: builds the package for `npm pack`, and for a project that installs it from git or a folder.
 * npm also runs it after each `npm ci` or `npm install` in the checkout, which has no use for a build.
 */

import { realpathSync } from "node:fs";
import { buildPackage } from "./bundle.js";
import { buildEngine } from "./engine.js";
import { ROOT } from "./shell.js";

const { npm_command: command = "", npm_config_local_prefix: project = ROOT } = process.env;
const isDependency = realpathSync(project) !== realpathSync(ROOT);

if (isDependency || ["pack", "publish", "run", "run-script"].includes(command)) {
  await buildEngine();
  await buildPackage();
}
