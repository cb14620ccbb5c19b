/** Python, and one virtual environment for each package, so that one that fails to install stops no other. */

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { announce } from "../../scripts/steps.js";
import { cached } from "./cache.js";

/** The wheels of OSRM and Valhalla need 3.12. */
const PROBE = "import sys; sys.exit(1) if sys.version_info < (3, 12) else print(sys.version.split()[0])";

function candidates() {
  if (process.env.WAYMEET_PYTHON) return [process.env.WAYMEET_PYTHON];
  const pyenv = join(process.env.PYENV_ROOT || join(homedir(), ".pyenv"), "versions");
  const installed = existsSync(pyenv) ? readdirSync(pyenv).sort() : [];
  const onPath = ["python3.12", "python3.13", "python3.14", "python3"];
  return [...onPath, ...installed.map((version) => join(pyenv, version, "bin/python"))];
}

/** @type {{ path: string, version: string } | undefined} */
let found;

function findPython() {
  for (const path of found ? [] : candidates()) {
    const { status, stdout } = spawnSync(path, ["-c", PROBE], { encoding: "utf8" });
    if (status !== 0) continue;
    found = { path, version: stdout.trim() };
    break;
  }
  if (found) return found;
  const chosen = process.env.WAYMEET_PYTHON;
  throw new Error(
    chosen
      ? `WAYMEET_PYTHON names ${chosen}, which is no Python 3.12 or later`
      : "it needs Python 3.12 or later: install one, or set WAYMEET_PYTHON to its path",
  );
}

/** Undefined if no peer has used Python. */
export function pythonVersion() {
  return found?.version;
}

/**
 * The path of a Python that has one package.
 * @param {import("./workshop.js").Workshop} workshop
 * @param {string} name on PyPI
 * @param {string} version
 */
export function pythonWith(workshop, name, version) {
  const python = findPython();
  const { folder } = cached(`python-${name}`, { words: [version, python.version] }, (folder) => {
    announce(`Installing ${name} ${version} into ${folder} (once only)`);
    workshop.watch(`install-${name}`, [python.path, "-m", "venv", folder]);
    const pip = [join(folder, "bin/python"), "-m", "pip", "--disable-pip-version-check"];
    return workshop.watch(`install-${name}`, [
      ...pip,
      "install",
      "--only-binary",
      name,
      `${name}==${version}`,
    ]);
  });
  return join(folder, "bin/python");
}
