import { expect } from "@playwright/test";
import ICAL from "ical.js";
import { morningCarpool } from "../support.js";
import {
  clockField,
  copiedLink,
  field,
  link,
  planner,
  press,
  savedBy,
  test,
  town,
  type,
} from "./fixtures.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const clock = (time) => time.slice(11, 16);
const example = morningCarpool(town);
const people = (page) => page.locator(".person:visible");
const pin = (page, title) => page.getByTitle(new RegExp(`^${title}`));

function carpoolLink({ driver, passengers }, fields = {}) {
  const trips = [driver, ...passengers].flatMap((trip, person) =>
    Object.entries(trip).map(([name, value]) => [`${person ? `p${person}` : "driver"}.${name}`, value]),
  );
  return link({ view: "carpool", ...Object.fromEntries(trips), ...fields });
}

/** The request that the address bar holds. */
function addressed(page) {
  const fields = new URLSearchParams(new URL(page.url()).hash.slice(1));
  const trips = {};
  for (const [key, text] of fields) {
    const [person, name] = key.split(".");
    const [lat, lon] = text.split(",").map(Number);
    if (name) trips[person] = { ...trips[person], [name]: lon ? { lat, lon } : text };
  }
  const { driver, ...passengers } = trips;
  if (fields.has("maxDetour")) driver.maxDetour = Number(fields.get("maxDetour"));
  return { driver, passengers: Object.values(passengers) };
}

/** The engine's answer, with the tolerance that the page turns on. */
const carpool = (request) => planner.carpool({ ...request, meetingTolerance: 60 });

async function expectCarpool(page, request) {
  const reply = await carpool(request);
  const { stops } = reply.driver;
  await expect(page.locator(".meeting strong")).toHaveText(stops.map(({ name }) => name));
  await expect(page.locator(".meeting")).toContainText(stops.map(({ time }) => clock(time)));
  const labels = stops.map(({ time, name }, index) =>
    stops.length > 2 ? `${index + 1}` : clock(time) + name,
  );
  await expect(page.locator(".waymeet-meeting-label")).toContainText(labels);
  const times = [reply.driver, ...reply.passengers].map(
    ({ itinerary: { startTime, endTime } }) => `${clock(startTime)} – ${clock(endTime)}`,
  );
  await expect(page.locator(".together")).toContainText(times);
  return reply;
}

async function open(page, request = example) {
  await page.goto(carpoolLink(request));
  return expectCarpool(page, request);
}

test("the tab opens on a worthwhile carpool, and Back leaves nothing of it", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("button", { name: "Carpool" }).click();
  await expect(page.getByRole("heading", { name: /^Sharing saves \d/ })).toBeVisible();
  await expect(page.locator(".limits summary")).toContainText("10 min detour · 15 min lost");
  await expect(page.locator(".pin")).toHaveCount(4);
  await expect(page.locator(".waymeet-other")).toHaveCount(0);
  await page.goBack();
  await expect(page.locator(".times").first()).toBeVisible();
  await expect(page.locator(".pin")).toHaveCount(2);
  await expect(page.locator(".waymeet-meeting, .waymeet-meeting-label")).toHaveCount(0);
});

test("shows each person's part in their colour, and the minutes won and lost", async ({ page }) => {
  const { driver, passengers } = await open(page);
  const minutes = ({ itinerary, alone }) => Math.round(Math.abs(alone.cost - itinerary.cost) / 60);
  await expect(page.locator(".balance")).toHaveText([
    minutes(driver) ? `Loses ${minutes(driver)} min` : "Same time",
    `Wins ${minutes(passengers[0])} min`,
  ]);
  const colors = (parts, name) => [...new Set(parts.map((part) => getComputedStyle(part)[name]))].sort();
  const onMap = await page.locator(".waymeet-leg").evaluateAll(colors, "stroke");
  const ofPins = await page.locator(".pin-head").evaluateAll(colors, "backgroundColor");
  expect(onMap).toHaveLength(3);
  expect(onMap).toEqual(expect.arrayContaining(ofPins));

  // The shared ride is at the same place on both timelines.
  const [one, other] = await page.locator(".bars .piece.shared").all();
  const [first, second] = [await one.boundingBox(), await other.boundingBox()];
  expect([first.x, first.width]).toEqual([second.x, second.width]);
  await people(page).last().locator(".summary").click();
  await expect(people(page).last().locator(".legs")).toContainText("Shared ride");
});

test("follows a drag, and asks for the curve only on release", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.asked = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.request?.type === "carpool") window.asked.push(message.request);
      post.call(this, message, ...rest);
    };
  });
  await open(page);
  await expect(page.locator(".dot.chosen")).toBeVisible();
  const before = await page.locator(".verdict").innerText();
  const [from, to] = [
    await pin(page, "Passenger 1: Start").boundingBox(),
    await pin(page, "Passenger 1: Dest").boundingBox(),
  ];
  await page.mouse.move(from.x + 20, from.y + 20);
  await page.mouse.down();
  await page.evaluate(() => window.asked.splice(0));
  await page.mouse.move((3 * from.x + to.x) / 4 + 20, (3 * from.y + to.y) / 4 + 20, { steps: 20 });
  await expect(page.locator(".verdict")).not.toHaveText(before, { useInnerText: true });
  expect(await page.evaluate(() => window.asked.some(({ tradeOff }) => tradeOff))).toBe(false);
  expect(addressed(page)).toEqual(example);
  await page.mouse.up();

  await expect.poll(() => addressed(page)).not.toEqual(example);
  await expectCarpool(page, addressed(page));
  await expect
    .poll(() => page.evaluate(() => window.asked.at(-1)))
    .toMatchObject({ ...addressed(page), tradeOff: true });
});

test("the slider walks the trade-off curve", async ({ page }) => {
  await open(page);
  const { tradeOff } = await carpool({ ...example, tradeOff: true });
  await expect(page.locator(".dot")).toHaveCount(tradeOff.length);
  const slider = field(page, "Longest detour");
  await slider.press("ArrowLeft");
  await expect.poll(() => addressed(page).driver.maxDetour).toBe(tradeOff.at(-2).detour);
  await expectCarpool(page, addressed(page));

  await slider.click({ position: { x: 2, y: 14 } });
  await expect.poll(() => addressed(page).driver.maxDetour).toBe(tradeOff[0].detour);
  await page.reload();
  await expectCarpool(page, addressed(page));
  await expect(page.locator(".dot")).toHaveCount(tradeOff.length);
  await slider.press("End");
  await expect.poll(() => addressed(page)).toEqual(example);
});

test("passengers come and go, each with their own time and modes", async ({ page }) => {
  await open(page);
  const add = page.getByRole("button", { name: "Add a passenger" });
  for (let count = 0; count < 3; count++) await add.click();
  await expect(add).toBeHidden();
  await expect(page.locator(".pin")).toHaveCount(10);
  await expectCarpool(page, addressed(page));

  const [driver, , second, third] = await people(page).all();
  const at = (time) => example.driver.departAt.replace("09:00", time);
  await third.locator(".summary").click();
  await third.getByRole("button", { name: "Transit", exact: true }).click();
  await type(clockField(third), "9:12");
  await second.locator(".summary").click();
  await second.getByRole("button", { name: "Remove" }).click();
  await driver.locator(".summary").click();
  await type(clockField(driver), "905");
  const { passengers } = addressed(page);
  expect(passengers.map(({ departAt }) => departAt)).toEqual(["09:05", "09:12", "09:05"].map(at));
  expect(passengers.map(({ modes }) => modes)).toEqual(["walk", undefined, "walk"]);
  await expectCarpool(page, addressed(page));
  await expect(page.locator(".pin")).toHaveCount(8);
});

test("a problem is shown in the form of the person whose it is", async ({ page }) => {
  const passengers = [...example.passengers, { ...example.passengers[0], to: { stop: "Atlantis" } }];
  await page.goto(carpoolLink({ ...example, passengers }));
  const to = field(people(page).nth(2), "To");
  await expect(to).toHaveAccessibleDescription(/Atlantis/);
  await expect(page.locator(".problem:visible")).toHaveCount(1);
  await type(to, "S1");
  await expectCarpool(page, {
    ...example,
    passengers: passengers.with(1, { ...passengers[1], to: { stop: "S1" } }),
  });
});

test("a limit that allows no meeting can be lifted", async ({ page }) => {
  // Only a ride to the door is soon enough, and the door is off the driver's way.
  const { departAt, ...passenger } = example.passengers[0];
  const by = (minute) => [{ ...passenger, arriveBy: departAt.replace("09:00", `09:${minute}`) }];
  let [tooSoon, minute] = [9, 59];
  while (minute - tooSoon > 1) {
    const middle = Math.floor((tooSoon + minute) / 2);
    if (await planner.carpool({ ...example, passengers: by(middle) }).catch(() => false)) minute = middle;
    else tooSoon = middle;
  }
  const passengers = by(minute);
  await page.goto(carpoolLink({ ...example, passengers }, { maxDetour: 0 }));
  await expect(page.locator(".problem:visible")).toContainText("longer detour than the limit");
  await page.locator(".problem").getByRole("button", { name: "Allow any detour" }).click();
  await expectCarpool(page, { ...example, passengers });
});

test("times that allow no ride are said in plain words", async ({ page }) => {
  const { departAt, ...passenger } = example.passengers[0];
  await page.goto(carpoolLink({ ...example, passengers: [{ ...passenger, arriveBy: departAt }] }));
  await expect(clockField(people(page).last())).toHaveAccessibleDescription(/No shared ride fits/);
});

test("a date outside the timetable is mended for everyone at once", async ({ page }) => {
  const [driver, passenger] = [example.driver, example.passengers[0]].map(({ from, to }) => ({
    from,
    to,
    departAt: "2001-02-03T09:00",
  }));
  await page.goto(carpoolLink({ driver, passengers: [passenger] }));
  await page.getByRole("button", { name: /^Travel on Sat/ }).click();
  const moved = addressed(page);
  expect(moved.driver.departAt).toBe(moved.passengers[0].departAt);
  await expectCarpool(page, moved);
});

/** The last request whose answer the page has shown. */
async function watchRequests(page) {
  await page.addInitScript(() =>
    addEventListener("waymeet-result", ({ detail }) => (window.shown = detail.request)),
  );
  return () => page.evaluate(() => window.shown);
}

test("a link without limits has none, and the driver can set them and avoid roads", async ({ page }) => {
  const shown = await watchRequests(page);
  await open(page);
  expect((await shown()).driver).toEqual(example.driver);
  await page.locator(".limits summary", { hasText: "No limit" }).click();
  await field(page, "Time lost").selectOption("1200");
  await page.locator(".limits").getByLabel("Avoid tolls").check();
  await page.reload();
  await expect(page.locator(".limits summary")).toContainText("20 min lost · Avoid tolls");
  const driver = { ...example.driver, maxDelay: 1200, avoid: { tolls: true } };
  await expect.poll(async () => (await shown())?.driver).toEqual(driver);

  // The car comes a minute before it leaves.
  const { pickup } = await expectCarpool(page, { ...example, driver });
  const comes = await page.locator(".meeting time").first().getAttribute("datetime");
  expect(Date.parse(pickup.time) - Date.parse(comes)).toBe(60_000);
});

test("a passenger who drives to the pick-up is told that the car stays there", async ({ page }) => {
  const shown = await watchRequests(page);
  await open(page);
  const passenger = people(page).last();
  await passenger.locator(".summary").click();
  await press(passenger, "Car");
  await field(passenger, "To the pick-up").selectOption("120");
  await expect
    .poll(async () => (await shown()).passengers[0])
    .toMatchObject({ modes: "car", maxAccessTime: 120 });
  const { passengers } = await expectCarpool(page, await shown());
  const modes = passengers[0].itinerary.legs.map(({ mode, shared }) => (shared ? "shared" : mode));
  expect(modes.join()).toMatch(/^CAR,shared(?!.*CAR)/);
  await expect(passenger.locator(".instructions")).toContainText("Your car stays here.");
});

test("separate stops are listed and numbered in the car's order", async ({ page }) => {
  const [first] = example.passengers;
  const along = (share) => ({
    lat: first.from.lat + share * (first.to.lat - first.from.lat),
    lon: first.from.lon + share * (first.to.lon - first.from.lon),
  });
  const request = { ...example, passengers: [first, { ...first, from: along(0.25), to: along(0.75) }] };
  await page.goto(carpoolLink(request));
  await page.getByLabel("Each passenger has their own stops").check();
  await expectCarpool(page, { ...request, separateStops: true });
  await expect(page.locator(".meeting small")).toContainText([
    "Pick up Passenger 1",
    "Pick up Passenger 2",
    "Drop off Passenger 2",
    "Drop off Passenger 1",
  ]);
});

test("pointless sharing is said, with each one's own way and no ride on the map", async ({ page }) => {
  const { to, departAt } = example.driver;
  const stroller = { from: to, to: { ...to, lat: to.lat + 0.0008 }, departAt, modes: "walk" };
  const request = { ...example, passengers: [stroller] };
  await page.goto(carpoolLink(request));
  await expect(page.getByRole("heading", { name: "Sharing is pointless here" })).toBeVisible();
  const { driver, passengers } = await carpool(request);
  const times = ({ alone }) => `${clock(alone.startTime)} – ${clock(alone.endTime)}`;
  await expect(page.locator(".instead li")).toHaveText([
    `Driver Drive · ${times(driver)}`,
    `Passenger 1 Walk · ${times(passengers[0])}`,
  ]);
  await expect(page.locator(".meeting, .waymeet-meeting, .piece.shared")).toHaveCount(0);
});

test("a person's link keeps its date and shows only their part, as does their calendar entry", async ({
  page,
}) => {
  const name = `Café "A;B", C:\\ ${"é😀".repeat(30)}\r\nEND:VEVENT`;
  const [driver, passenger] = [example.driver, example.passengers[0]].map(({ departAt, ...now }) => now);
  const { departAt } = example.driver;
  const reply = await carpool(example);
  // Half a minute before the example sets out, which "now" is rounded up to.
  const start = Date.parse(reply.driver.alone.startTime);
  await page.clock.setFixedTime(start - 30_000);
  await page.goto(carpoolLink({ driver, passengers: [{ ...passenger, toName: name }] }));
  await expectCarpool(page, example);
  const card = people(page).last();
  await card.locator(".summary").click();
  const steps = await card.locator(".instructions li").allTextContents();
  const url = await copiedLink(card);
  expect(url).toContain(`p1.departAt=${departAt}`);

  const file = await savedBy(card.getByRole("button", { name: "Add to calendar" }));
  for (const line of file.split("\r\n")) {
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
    expect(line).not.toMatch(/[\r\n\ufffd]/);
  }
  const [entry, ...others] = new ICAL.Component(ICAL.parse(file)).getAllSubcomponents();
  const { itinerary, pickup } = reply.passengers[0];
  const utc = (time) => new Date(time).toISOString().replace(".000", "");
  const values = ["dtstart", "dtend", "location", "url"].map((name) =>
    String(entry.getFirstPropertyValue(name)),
  );
  expect([...values, ...others]).toEqual([
    utc(itinerary.startTime),
    utc(itinerary.endTime),
    pickup.name,
    url,
  ]);
  expect(entry.getFirstPropertyValue("description")).toContain(`Arrive at ${name.replace("\r", "")}.`);

  await page.clock.setFixedTime(start + 86_400_000);
  await page.goto(url);
  await expect(page.getByRole("heading", { name: "Carpool: Passenger 1" })).toBeVisible();
  await expect(page.locator(".own-part .instructions li")).toHaveText(steps);
  await expect(page.locator(".own-part")).toContainText(`The car leaves at ${clock(pickup.time)}.`);
  await expect(page.locator(".pin")).toHaveCount(2);
  await expect(page.locator(".own-part .warning, .person:visible")).toHaveCount(0);

  await page.goto(url.replace(/agreed=\w+/, "agreed=old"));
  await expect(page.locator(".own-part .warning")).toContainText("not those that were sent");
  await press(page, "Show the whole carpool");
  await expectCarpool(page, example);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("the markers and the verdict are in view, and nothing overflows", async ({ page }) => {
    await open(page);
    for (const part of await page.locator(".pin, .meeting, .verdict h2").all())
      await expect(part).toBeInViewport({ ratio: 1 });
    await people(page).last().locator(".summary").tap();
    expect(await page.locator(".panel").evaluate((panel) => panel.scrollWidth)).toBe(360);
  });

  test("a person's link shows both meeting points' labels whole", async ({ page }) => {
    await page.goto(carpoolLink(example, { person: 1 }));
    const labels = page.locator(".waymeet-meeting-label");
    await expect(labels).toHaveCount(2);
    for (const label of await labels.all()) await expect(label).toBeInViewport({ ratio: 0.99 });
  });
});
