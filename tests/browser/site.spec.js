/** The site as an app, on a plain host and under a sub-path. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { launchOptions } from "../../scripts/browser.js";
import { filesOf, host } from "../host.js";
import { compileShuttle, setting, townFile } from "../support.js";
import { addressed, test as base, cards, expectJourneys, journey, link } from "./fixtures.js";

const PATH = "/cities/new%20town/";
const NETWORK = `${PATH}network.waymeet`;
const town = readFileSync(townFile);
const newer = compileShuttle("Newtown");

const test = base.extend({
  serviceWorkers: "allow",
  // Drawing the map is most of these tests' work.
  viewport: { width: 800, height: 600 },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  server: async ({}, use) => {
    // Nothing may come from the browser's own cache.
    const server = await host(filesOf(setting("WAYMEET_TEST_SITE"), PATH), { "Cache-Control": "no-store" });
    await use(server);
    server.stop();
  },
  baseURL: ({ server }, use) => use(server.origin + PATH),
  // The page's own requests are checked for every test. These are the service worker's too.
  context: async ({ context, server }, use) => {
    const strays = [];
    context.on(
      "request",
      (request) => request.url().includes(server.origin + PATH) || strays.push(request.url()),
    );
    await use(context);
    expect(strays).toEqual([]);
  },
});

// The headless shell installs no apps, so these tests need the whole browser.
test.use({ launchOptions: launchOptions() });

const notice = (page, text) => page.locator(".site-notice", { hasText: text });
const reconnect = (page) => page.evaluate(() => dispatchEvent(new Event("online")));
/** The check of the version gets through: were it cut off too, that would count as having no connection. */
const cutOff =
  (bytes) =>
  (response, { headers }) =>
    headers.range ? response.end(bytes) : response.write(bytes.subarray(0, 200), () => response.destroy());

async function visit(page, address = link(journey)) {
  await page.goto(address);
  await expect(notice(page, /works with no connection|hors connexion/)).toBeVisible();
}

async function reloadOffline(page, server) {
  server.stop();
  await page.reload();
}

test("after one visit, it plans a new journey with no connection", async ({ page, server, context }) => {
  let downloads = 0;
  server.files[NETWORK] = (response, { headers }) => {
    if (!headers.range) downloads++;
    response.end(town);
  };
  await visit(page);
  await context.setOffline(true);
  await reloadOffline(page, server);
  await expectJourneys(page, journey);
  const back = { ...journey, from: journey.to, to: journey.from };
  await page.goto("about:blank");
  await page.goto(link(back).replace("#", "?from=elsewhere#"));
  await expectJourneys(page, back);
  await expect(page.locator(".leaflet-tile-loaded").first()).toBeVisible();
  await expect(page.locator(".site-notice")).toHaveCount(0);
  expect(downloads).toBe(1);

  await page.goto("examples.html");
  await expect(page.locator(".leaflet-tile-loaded").first()).toBeVisible();
});

test("it can be installed, under the network's name", async ({ page, context }) => {
  await visit(page);
  const browser = await context.newCDPSession(page);
  const { data, errors } = await browser.send("Page.getAppManifest");
  expect([JSON.parse(data).name, errors]).toEqual(["Waymeet · Wendlemere (fictional)", []]);
  const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
});

test("a newer network shows its progress, waits for the reader, and is kept", async ({ page, server }) => {
  await visit(page, "./");
  let finish;
  server.files[NETWORK] = (response) => {
    response.write(newer.subarray(0, newer.length / 2));
    finish = () => response.end(newer.subarray(newer.length / 2));
  };
  await page.reload();
  const bar = notice(page, "Downloading").getByRole("progressbar");
  await expect.poll(() => bar.evaluate(({ value }) => value)).toBeCloseTo(0.5);
  finish();
  const update = notice(page, "are ready").getByRole("button", { name: "Update" });
  await expect(update).toBeVisible();
  await expect(page).toHaveTitle(/Wendlemere/);
  await update.click();
  await expect(page).toHaveTitle(/Newtown/);
  await reloadOffline(page, server);
  await expect(page).toHaveTitle(/Newtown/);
});

test.describe("in French", () => {
  test.use({ locale: "fr-FR" });

  test("a network that is cut off, short or damaged leaves the old one working", async ({ page, server }) => {
    await visit(page);
    await expect(page.locator("html")).toHaveAttribute("lang", "fr");
    const damaged = Buffer.from(newer);
    damaged[damaged.length - 9] ^= 1;
    for (const broken of [cutOff(newer), newer.subarray(0, 900), damaged, "<!doctype html>"]) {
      server.files[NETWORK] = broken;
      await reconnect(page);
      await notice(page, "Vous gardez les précédents").getByRole("button", { name: "Fermer" }).click();
    }
    await reloadOffline(page, server);
    await expect(page).toHaveTitle(/Wendlemere/);
    await expect(cards(page).first()).toBeVisible();
  });
});

test("a first download that fails can be tried again, and is then kept", async ({ page, server }) => {
  server.files[NETWORK] = cutOff(town);
  await page.goto(link(journey));
  await expect(page.getByRole("alert")).toContainText("network.waymeet");
  server.files[NETWORK] = town;
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(notice(page, "works with no connection")).toBeVisible();
  await reloadOffline(page, server);
  await expectJourneys(page, journey);
});

test("a stored network that no longer opens is replaced", async ({ page, server }) => {
  await visit(page);
  await page.evaluate(async () =>
    (await caches.open("waymeet-networks")).put("network.waymeet", new Response("?")),
  );
  await page.reload();
  await expectJourneys(page, journey);
  const storedSize = async () => (await (await caches.match("network.waymeet")).blob()).size;
  await expect.poll(() => page.evaluate(storedSize)).toBe(town.length);
  await reloadOffline(page, server);
  await expectJourneys(page, journey);
});

/** Changes the site as a new build would: its style sheet gets a new name and a mark. */
function release(files) {
  const [, old] = `${files[`${PATH}index.html`]}`.match(/"\.\/(assets\/index-[\w-]+\.css)"/);
  const [before, after] = [files[PATH + old], Buffer.from(`${files[PATH + old]}body{order:2}`)];
  const digest = (bytes, kind, form) => createHash(kind).update(bytes).digest(form);
  const [page, newPage] = [
    files[`${PATH}index.html`],
    `${files[`${PATH}index.html`]}`.replace(old, "assets/new.css"),
  ];
  delete files[PATH + old];
  files[`${PATH}assets/new.css`] = after;
  files[`${PATH}index.html`] = newPage;
  files[`${PATH}sw.js`] = `${files[`${PATH}sw.js`]}`
    .replace(old, "assets/new.css")
    .replace(digest(before, "sha256", "base64"), digest(after, "sha256", "base64"))
    .replace(digest(page, "md5", "hex"), digest(newPage, "md5", "hex"));
  return `${PATH}assets/new.css`;
}

test("a newer app is taken up only whole, and keeps the journey", async ({ page, server }) => {
  await visit(page);
  const changed = release(server.files);
  const whole = server.files[changed];
  for (const broken of [undefined, cutOff(whole), whole.subarray(0, 200)]) {
    server.files[changed] = broken;
    await reconnect(page);
    await notice(page, "This one still works").getByRole("button", { name: "Dismiss" }).click();
  }
  await reloadOffline(page, server);
  await expectJourneys(page, journey);

  server.files[changed] = whole;
  await server.resume();
  await reconnect(page);
  const update = notice(page, "new version of Waymeet is ready").getByRole("button", { name: "Update" });
  await expect(update).toBeVisible();
  await expect(page.locator("body")).toHaveCSS("order", "0");
  server.stop();
  await update.click();
  await expect(page.locator("body")).toHaveCSS("order", "2");
  await expectJourneys(page, journey);
});

test("the address holds the request, and Back and Forward follow it", async ({ page }) => {
  await page.goto(link(journey));
  await expectJourneys(page, journey);
  await page.getByRole("button", { name: /^Swap/ }).click();
  const back = { ...journey, from: journey.to, to: journey.from };
  await expectJourneys(page, back);
  expect(new URL(page.url()).hash).toBe(
    `#${await page.locator("waymeet-planner").evaluate(({ state }) => state)}`,
  );
  await page.goBack();
  await expectJourneys(page, journey);
  await page.goForward();
  await expectJourneys(page, back);
  await page.reload();
  await expectJourneys(page, back);
});

test("the address catches up when the browser has refused a change", async ({ page }) => {
  await page.goto(link(journey));
  await page.evaluate(() => {
    history.pushState = () => {
      delete history.pushState;
      throw new DOMException("Too many calls", "SecurityError");
    };
  });
  await page.getByRole("button", { name: /^Swap/ }).click();
  await expect.poll(() => addressed(page).from).toEqual(journey.to);
});
