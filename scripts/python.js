/** ruff and mypy, in a virtual environment of their own. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { EXE, isStale, ROOT, run } from "./shell.js";
import { step } from "./steps.js";
import { targetFolder } from "./toolchain.js";

const REQUIREMENTS = join(ROOT, "scripts/python-tools.txt");
const IS_WINDOWS = process.platform === "win32";

/** Installs the tools if they are missing, and returns the path of the Python that has them. */
export async function pythonWithTools() {
  const folder = join(targetFolder(), "python");
  const python = join(folder, IS_WINDOWS ? "Scripts" : "bin", `python${EXE}`);
  // It is written last, so that an interrupted installation is done again.
  const installed = join(folder, "installed.txt");
  if (isStale(installed, [REQUIREMENTS])) {
    await step("Installing ruff and mypy", async () => {
      await run(IS_WINDOWS ? "python" : "python3", ["-m", "venv", "--clear", folder]);
      await run(python, [
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "-r",
        REQUIREMENTS,
      ]);
      writeFileSync(installed, "");
    });
  }
  return python;
}
