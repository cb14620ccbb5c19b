import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { Planner } from "waymeet";
import { serve } from "../../scripts/serve.js";
import { morningJourney, setting, townFile } from "../support.js";

export const planner = await Planner.open(townFile);
export const town = await planner.info();
export const journey = morningJourney(town);
export const plan = async (request) => (await planner.plan(request)).itineraries;
export const route = async (request) => (await planner.route(request)).itineraries;

const spell = (value) => (value.lat === undefined ? (value.stop ?? value) : `${value.lat},${value.lon}`);

export function link(request) {
  return `./#${new URLSearchParams(Object.entries(request).map(([name, value]) => [name, spell(value)]))}`;
}

/** The request that the address bar holds. */
export function addressed(page) {
  const fields = Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
  const point = (text = "") => ({ lat: Number(text.split(",")[0]), lon: Number(text.split(",")[1]) });
  return { ...fields, from: point(fields.from), to: point(fields.to) };
}

export const cards = (page) => page.locator(".card");
export const field = (page, name) => page.getByLabel(name, { exact: true });

export async function type(input, text) {
  await input.fill(text);
  await input.press("Enter");
}

export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
export const clockField = (scope) => scope.getByLabel(/^Time in/);

/** Opens a request, and waits for its journeys. */
export async function open(page, request = journey) {
  await page.goto(link(request));
  await expectJourneys(page, request);
}

/** Where on the page a pin points. */
export async function tipOf(page, end) {
  const { x, y, width, height } = await page.locator(`.pin.${end}:visible`).boundingBox();
  return { x: x + width / 2, y: y + height };
}

/** The text of the file that a button saves. */
export async function savedBy(button) {
  const [download] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  return readFileSync(await download.path(), "utf8");
}

export const downloaded = (page, format) =>
  savedBy(page.getByRole("button", { name: `Download as ${format}`, exact: true }));

/** The link that a person's button copies. */
export async function copiedLink(scope) {
  await press(scope, "Copy link");
  await expect(scope.getByText("Copied.")).toBeVisible();
  return scope.page().evaluate(() => navigator.clipboard.readText());
}

/** Checks that the cards show exactly these itineraries. */
export async function expectTimes(page, itineraries) {
  const times = itineraries.flatMap(({ startTime, endTime }) => [startTime, endTime]);
  await expect(page.locator(".card .times time")).toHaveText(
    times.map((time) => new RegExp(`^~?${time.slice(11, 16)}`)),
  );
}

/** Checks that the cards show the engine's plan for a request. */
export async function expectJourneys(page, request) {
  await expectTimes(page, await plan(request));
}

/** Checks that axe finds no serious issue. */
export async function expectAccessible(page, scene) {
  await expect(page.locator("[aria-busy=true]:visible")).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  const found = serious.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
  expect.soft(found, scene).toEqual([]);
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serve(setting("WAYMEET_TEST_SITE"), 0);
      await use(server.url);
      await server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  // Every test also checks that the page throws nothing, and asks nothing of other hosts.
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      "request",
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
    await use(page);
    expect(faults).toEqual([]);
  },
});
