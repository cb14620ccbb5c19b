import { expect } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import Papa from "papaparse";
import {
  copiedLink,
  downloaded,
  expectAccessible,
  field,
  journey,
  link,
  planner,
  press,
  savedBy,
  test,
  type,
} from "./fixtures.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"], viewport: { width: 390, height: 800 } });

const day = journey.departAt.slice(0, 10);
const workplace = link({ view: "workplace", to: journey.to, arriveBy: `${day}T09:00` });
const clock = (time) => time.slice(11, 16);
const choose = (page, buffer, name = "people.csv") =>
  page
    .locator("input[accept*=csv]")
    .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(buffer) });
const records = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

/** A house of the town, near the start of its example journey. */
async function house(north, east) {
  const { place } = await planner.placeAt({ lat: journey.from.lat + north, lon: journey.from.lon + east });
  expect(place.kind).toBe("address");
  return {
    name: place.name,
    point: { lat: Number(place.lat.toFixed(5)), lon: Number(place.lon.toFixed(5)) },
  };
}

test("a list becomes carpools, links and a CSV with every row, and no request is made", async ({ page }) => {
  const [ana, ben] = [await house(0, 0), await house(0.001, 0.001)];
  const street = ben.name.replace(/^\S+ /, "");
  const list = [
    "Staff of May",
    "Nom;Adresse du domicile;Heure d’arrivée;Voiture ?;Places;Badge",
    `Ana <b>;${ana.point.lat}, ${ana.point.lon};6h00;oui;1`,
    `=1+1;${ben.name};6:00;non`,
    "",
    "Cléo;Zzyzx Qwerty;6:00;non",
    `Dan;${street};18:00;oui;0`,
    `Eve;${ben.name};soon;non`,
    "Flo;10.5, 10.5;6:00;non",
  ].join("\r\n");
  await Promise.all([page.waitForResponse(/spreadsheet/), page.goto(workplace)]);
  await expect(page.locator(".leaflet-tile-loaded").first()).toBeVisible();
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await choose(page, `\ufeff${list}`);

  const trip = (from) => ({ from, to: journey.to, arriveBy: `${day}T06:00` });
  const { pickup, passengers } = await planner.carpool({
    driver: { ...trip(ana.point), maxDetour: 600, maxDelay: 900 },
    passengers: [{ ...trip(ben.point), maxAccessTime: 1200 }],
    meetingTolerance: 60,
  });
  await expect(page.locator(".car .summary")).toHaveText([/^Ana <b> takes =1\+1/]);
  await expect(page.locator(".car .facts")).toHaveText(`${clock(pickup.time)} · ${pickup.name}`);
  await expect(page.locator(".unplaced li")).toContainText([
    "Line 6 · Cléo“Zzyzx Qwerty” was not found",
    "Line 8 · Eve“soon” is not a time",
    "Line 9 · Flo“10.5, 10.5” is outside",
  ]);
  await expect(page.locator(".doubtful li")).toContainText(["Line 7 · Dan"]);
  await expect(page.locator(".loners li")).toHaveText(["DanHas no seat to offer."]);
  await expect(page.locator(".unused")).toHaveText([
    "Columns not used: Badge",
    "Lines above the titles, not used: 1",
  ]);
  await expect(page.locator(".home")).toHaveCount(3);

  const rows = records(await downloaded(page, "CSV"));
  expect(rows.map((row) => [row.Line, row.Name, row.Role])).toEqual([
    ["3", "Ana <b>", "Driver"],
    ["4", "'=1+1", "Passenger"],
    ["6", "Cléo", "Not placed"],
    ["7", "Dan", "Alone"],
    ["8", "Eve", "Not placed"],
    ["9", "Flo", "Not placed"],
  ]);
  expect(rows[1]).toMatchObject({ "Pick-up": pickup.name, Arrives: clock(passengers[0].itinerary.endTime) });

  await page.locator(".car .summary").click();
  const member = page.locator(".member").last();
  await member.locator("summary").first().click();
  const url = await copiedLink(member);
  expect(url).toBe(rows[1].Link);
  await expectAccessible(page, "a workplace's carpools");
  expect(await page.locator(".panel").evaluate((panel) => panel.scrollWidth)).toBe(390);

  await press(page.getByRole("group", { name: "Line 6 · Cléo" }), "Correct");
  await type(field(page, "Home: Line 6 · Cléo"), ana.name);
  await expect(page.locator(".unplaced li")).toHaveCount(2);

  // The site looks for its own updates once, soon after it starts.
  expect(requests.filter((url) => !/^blob:|\/(network\.waymeet|sw\.js)$/.test(url))).toEqual([]);
  const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
  for (const secret of ["Ana", "Cléo", street, String(ana.point.lat)])
    expect(decodeURIComponent(page.url().replaceAll("+", " ")) + stored).not.toContain(secret);

  await page.goto(url);
  await expect(page.locator(".own-part")).toContainText(`The car leaves at ${clock(pickup.time)}.`);
  await expect(page.locator(".own-part .warning")).toHaveCount(0);
});

/** A workbook with these rows on each of two sheets. */
function workbook(rows) {
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const data = rows.map((row, index) => {
    const cells = row.map((text, column) => cell(text).replace("<c", `<c r="${"ABC"[column]}${index + 1}"`));
    return `<row r="${index + 1}">${cells.join("")}</row>`;
  });
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const names = ["Days", "Nights"];
  const sheets = names.map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="${name}"/>`);
  const targets = names.map(
    (name) => `<Relationship Id="${name}" Type="${relations}/worksheet" Target="worksheets/${name}.xml"/>`,
  );
  const sheet = `<worksheet><sheetData>${data.join("")}</sheetData></worksheet>`;
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${relations}"><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${targets.join("")}</Relationships>`,
    ...Object.fromEntries(names.map((name) => [`xl/worksheets/${name}.xml`, sheet])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

test("reads a list however it was saved, or says why not", async ({ page }) => {
  const cells = [
    ["Name", "Home address", "Car (yes/no)"],
    ["Zoé", "Qqq, Zzz", "no"],
  ];
  const text = (delimiter) => Papa.unparse(cells, { delimiter });
  const expectRead = async () => {
    await expect(page.locator(".unplaced li")).toContainText(["Line 2 · Zoé“Qqq, Zzz” was not found"]);
    await press(page, "Put this list away");
    await expect(page.locator(".unplaced li")).toHaveCount(0);
  };
  await page.goto(link({ view: "workplace" }));
  for (const bytes of [
    Buffer.from(text(","), "latin1"),
    Buffer.from(`\ufeff${text("\t")}`, "utf16le"),
    Buffer.from(text(";"), "utf16le").swap16(),
    workbook(cells),
  ]) {
    await choose(page, bytes);
    await expectRead();
  }

  await choose(page, workbook(cells));
  await expect(page.locator(".unused")).toHaveText(["Sheets not used: Nights"]);
  await expectRead();

  await choose(page, 'Employee,Role,Location,Name,Address,Car\n17,Nurse,Ward 3,Zoé,"Qqq, Zzz",no');
  await expect(page.locator(".unused")).toHaveText(["Columns not used: Employee, Role, Location"]);
  await expectRead();

  await press(page, "Paste");
  await page.locator("textarea").fill(text("\t"));
  await press(page, "Use this list");
  await expectRead();

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "people.csv"));
    return transfer;
  }, text(","));
  await page.locator(".map").dispatchEvent("drop", { dataTransfer });
  await expectRead();

  for (const [bytes, cause] of [
    ["a,b\n1,2", "No row of titles"],
    ["name,address\nA,B", "column titled Car"],
    ['address,car\nA,no\n"B,no\nC,no', "Line 3 has a stray quotation mark"],
    [`address,car\n${"A,no\n".repeat(501)}`, "over 500 people"],
    [" ".repeat(2_000_001), "over 2 MB"],
    [workbook(cells).slice(0, 200), "Save it as CSV"],
  ]) {
    await choose(page, bytes);
    await expect(page.locator(".problem:visible")).toContainText(cause);
  }
});

test.describe("in French", () => {
  test.use({ locale: "fr-FR" });

  test("the template can be read back, and the made-up list can be cancelled and paired", async ({
    page,
  }) => {
    await page.goto(link({ view: "workplace" }));
    await page.getByText("Ce que la liste doit contenir").click();
    await choose(page, await savedBy(page.getByRole("button", { name: "Télécharger un modèle" })));
    await expect(page.locator(".chosen-list")).toContainText("3 personnes, dont 1 avec voiture");
    await press(page, "Trouver les covoiturages");
    await expect(field(page, "Lieu de travail")).toHaveAccessibleDescription("Indiquez le lieu de travail.");
    await expect(page.locator(".unplaced")).toBeHidden();
    await press(page, "Retirer cette liste");

    // The first `assign` never reaches the engine, so that there is time to cancel it.
    await page.evaluate(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.request?.type === "assign") Worker.prototype.postMessage = post;
        else post.call(this, message, ...rest);
      };
    });
    await press(page, "Essayer une liste inventée");
    await expect(page.getByRole("progressbar", { name: "Recherche des équipages" })).toBeVisible();
    await page.keyboard.press("Enter");
    await expect(page.getByRole("button", { name: "Trouver les covoiturages" })).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(page.getByRole("heading", { name: /covoiturages font gagner/ })).toBeVisible();
    await expect(page.locator(".chosen-list")).toContainText("Ces personnes n’existent pas");
    await expect(page.locator(".home")).toHaveCount(24);
  });
});
