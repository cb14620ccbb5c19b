import { defineConfig } from "@playwright/test";
import { lightLaunchOptions } from "./scripts/browser.js";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "target/test/browser-results",
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions: lightLaunchOptions(),
    viewport: { width: 1280, height: 800 },
    // Far from any test network's zone, so that a time read from the browser's clock would show.
    timezoneId: "Pacific/Auckland",
    // Only the tests of working offline want one: it hides requests from `page.route`.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
