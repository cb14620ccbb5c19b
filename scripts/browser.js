import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { fail, nodeTool, succeeds } from "./shell.js";
import { announce } from "./steps.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];
const HEADLESS_SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const DEBIAN_PACKAGES = ["chromium", "chromium-headless-shell", "fonts-liberation"];

/** @param {string[]} names */
function findOnPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

function findBrowser() {
  const chosen = process.env.WAYMEET_BROWSER;
  if (chosen)
    return existsSync(chosen) ? chosen : fail(`WAYMEET_BROWSER names ${chosen}, which does not exist.`);
  return findOnPath(NAMES) ?? [...PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

function installBrowser() {
  announce("Installing Chromium");
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  const install = ["install", "-y", "--no-install-recommends", ...DEBIAN_PACKAGES];
  if (canUseApt && succeeds("apt-get", ["update"]) && succeeds("apt-get", install)) return;
  succeeds(process.execPath, [nodeTool("@playwright/test/cli.js"), "install", "--no-shell", "chromium"]);
}

/** How Playwright is to start Chromium or Chrome. One is installed if there is none. */
export function launchOptions() {
  if (!findBrowser()) installBrowser();
  const executablePath =
    findBrowser() ?? fail("Install Chromium or Chrome, or set WAYMEET_BROWSER to its path.");
  return { executablePath, args: ["--disable-quic"] };
}

/**
 * The same, but with Chromium's headless shell if it is installed. The whole browser spends over a second of CPU time
 * on each test's window.
 */
export function lightLaunchOptions() {
  const options = launchOptions();
  if (process.env.WAYMEET_BROWSER) return options;
  return { ...options, executablePath: findOnPath(HEADLESS_SHELLS) ?? options.executablePath };
}
