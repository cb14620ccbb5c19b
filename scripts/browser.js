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

function findBrowser() {
  const chosen = process.env.WAYMEET_BROWSER;
  if (chosen)
    return existsSync(chosen) ? chosen : fail(`WAYMEET_BROWSER names ${chosen}, which does not exist.`);
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((dir) => NAMES.map((name) => join(dir, name)));
  return [...onPath, ...PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

function installBrowser() {
  announce("Installing Chromium");
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  if (canUseApt && succeeds("apt-get", ["update"]) && succeeds("apt-get", ["install", "-y", "chromium"]))
    return;
  succeeds(process.execPath, [nodeTool("@playwright/test/cli.js"), "install", "--no-shell", "chromium"]);
}

/** How Playwright is to start Chromium or Chrome. One is installed if there is none. */
export function launchOptions() {
  if (!findBrowser()) installBrowser();
  const executablePath =
    findBrowser() ?? fail("Install Chromium or Chrome, or set WAYMEET_BROWSER to its path.");
  return { executablePath, args: ["--disable-quic"] };
}
