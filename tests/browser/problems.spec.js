import { expect } from "@playwright/test";
import {
  cards,
  clockField,
  expectJourneys,
  field,
  journey,
  link,
  route,
  test,
  town,
  type,
} from "./fixtures.js";

async function expectProblem(page, input, description) {
  await expect(input).toHaveAttribute("aria-invalid", "true");
  await expect(input).toHaveAccessibleDescription(description);
  await expect(page.locator(".problem:visible")).toHaveCount(1);
  await expect(cards(page)).toHaveCount(0);
}

/** A point just inside or outside the town's bounds that the engine refuses for lack of a street. */
async function pointInTheFields() {
  const [west, south, east, north] = town.bounds;
  for (const margin of [0, 0.002, 0.005, 0.01]) {
    for (const lat of [south - margin, north + margin]) {
      for (const lon of [west - margin, east + margin]) {
        const error = await route({ ...journey, to: { lat, lon } }).catch((error) => error);
        if (error.code === "LOCATION_NOT_FOUND") return { lat, lon };
      }
    }
  }
  throw new Error("Every corner of the sample town has a street nearby.");
}

test("a point far from any street", async ({ page }) => {
  await page.goto(link({ ...journey, to: await pointInTheFields() }));
  await expectProblem(page, field(page, "To"), /no usable street near this point.*Drag the marker/);
  await expect(page.locator(".pin.to")).toBeInViewport();
});

test("a point outside the map", async ({ page }) => {
  await page.goto(link(journey));
  await type(field(page, "From"), "-33.9, 151.2");
  await expectProblem(page, field(page, "From"), /outside the area/);
  await type(field(page, "From"), `${journey.from.lat} ${journey.from.lon}`);
  await expectJourneys(page, journey);
  await expect(page.locator(".problem:visible")).toHaveCount(0);
});

test("a date outside the timetable, with the offer of a valid one", async ({ page }) => {
  await page.goto(link({ ...journey, departAt: "2001-02-03T09:00" }));
  await expectProblem(page, clockField(page), /does not cover this date.*It runs from \w+ \d+ \w+ 20\d\d to/);
  await page.getByRole("button", { name: /^Travel on Sat/ }).click();
  await expect(cards(page).first()).toBeVisible();
  await expect(clockField(page)).toHaveValue("09:00");
});

test("an unknown stop in a link", async ({ page }) => {
  await page.goto(link({ ...journey, to: "Atlantis" }));
  await expectProblem(page, field(page, "To"), /No place called “Atlantis”/);
});

test("a malformed mode expression", async ({ page }) => {
  await page.goto(link({ ...journey, modes: "walk (bus" }));
  await expectProblem(page, field(page, "Mode expression"), /character \d+/);
  await page.getByRole("button", { name: "Use all transit" }).click();
  await expectJourneys(page, journey);
});

test("modes that allow no walk to a stop", async ({ page }) => {
  await page.goto(link({ ...journey, modes: "transit" }));
  await expectProblem(page, field(page, "Mode expression"), /allow no walk/);
  await page.getByRole("button", { name: "Allow walking" }).click();
  await expectJourneys(page, { ...journey, modes: "walk? transit walk?" });
});

test("a network that cannot be loaded", async ({ page }) => {
  await page.route("**/network.waymeet", (request) => request.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText(/network\.waymeet.*404/);
});

test.describe("in French", () => {
  test.use({ locale: "fr-FR" });

  test("the engine's English shows only on request", async ({ page }) => {
    for (const fault of [{ by: "colour" }, { modes: "walk (bus" }]) {
      await page.goto(link({ ...journey, ...fault }));
      const problem = page.locator(".problem:visible");
      await expect(problem.locator("strong")).toHaveText(fault.by ? /Un réglage/ : /erreur au caractère/);
      await expect(problem.locator("[lang=en]")).toBeHidden();
      await problem.getByText("Détails (en anglais)").click();
      await expect(problem.locator("[lang=en]")).toBeVisible();
    }
  });
});
