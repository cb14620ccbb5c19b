import { expect } from "@playwright/test";
import { filesOf, host } from "../host.js";
import { setting } from "../support.js";
import { test } from "./fixtures.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

/** What shows that each example has done its job. */
const SIGNS = {
  "Directions to a venue": (within) =>
    expect(within.getByLabel("To", { exact: true })).toHaveValue("Our venue"),
  "In your language and colours": (within) => expect(within.locator(".card").first()).toContainText(/vélo/i),
  "How far from here?": (within) =>
    expect(within.locator(".leaflet-overlay-pane path").first()).toBeVisible(),
  "Carpools to your workplace": async (within) => {
    await within.locator("input[accept*=csv]").setInputFiles({
      name: "people.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("name,address,car\nNobody,,no\n"),
    });
    await expect(within.locator(".unplaced")).toContainText("Line 2 · Nobody");
  },
  "Use the answer in your page": (within) => expect(within.locator("#arrival")).toContainText(/at \d\d:\d\d/),
  "The whole planner": (within) => expect(within.locator(".card").first()).toBeVisible(),
};

test("each example works on its page, and when pasted into another site", async ({ page }) => {
  const site = await host(filesOf(setting("WAYMEET_TEST_SITE"), "/town/"), {
    "Access-Control-Allow-Origin": "*",
  });
  const other = await host({});
  try {
    await page.goto(`${site.origin}/town/examples.html`);
    await expect(page.locator("main h2")).toHaveText(Object.keys(SIGNS));
    for (const [index, sign] of Object.values(SIGNS).entries()) {
      const section = page.locator("main > section").nth(index);
      await section.locator("> .live").scrollIntoViewIfNeeded();
      await sign(section);
      await section.locator("> .code button").click();
      await expect(section.locator("> .code button")).toHaveText("Copied");
      other.files[`/${index}.html`] =
        `<!doctype html>${await page.evaluate(() => navigator.clipboard.readText())}`;
    }
    for (const [index, sign] of Object.values(SIGNS).entries()) {
      await page.goto(`${other.origin}/${index}.html`);
      await sign(page);
    }
  } finally {
    site.stop();
    other.stop();
  }
});
