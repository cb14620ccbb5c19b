/** Finds each row's places on the map, with the planner's own search. */

import type { Coordinates, FoundPlace } from "../../index.js";
import type { App } from "../app.js";
import { isOnMap, toPoint } from "../map/point.js";
import { readCoordinates } from "../typed/coordinates.js";
import { doubtAbout, fitsByNumberOnly, metresBetween, townsIn } from "./doubt.js";
import type { Doubt, Fault } from "./faults.js";
import { LONGEST_TEXT, type Row } from "./list.js";

/** Metres from a town's middle, within which an address may well carry its name. */
const TOWN_RADIUS = 8000;

export interface Located {
  point: Coordinates;
  /** What the search found. A position has none. */
  name?: string;
  doubt?: Doubt;
}

/** A row that has no fault has a `home`. */
export interface Placed extends Row {
  home?: Located;
  work?: Located;
}

export async function placeRow(row: Row, app: App, signal: AbortSignal): Promise<Placed> {
  if (row.fault) return row;
  const home = row.position
    ? (positioned(row.position, app) ?? { kind: "position", value: row.position })
    : await locate(row.address, app, signal);
  if ("kind" in home) return { ...row, fault: home };
  const work = row.destination ? await locate(row.destination, app, signal) : undefined;
  if (work && "kind" in work) return { ...row, home, fault: { kind: "destination", value: row.destination } };
  return { ...row, home, work };
}

/** Undefined if the text is not meant as a position. */
function positioned(text: string, { info }: App): Located | Fault | undefined {
  const point = readCoordinates(text);
  if (!point) return undefined;
  if ("refused" in point) return { kind: "position", value: text };
  return isOnMap(point, info) ? { point } : { kind: "outside", value: text };
}

async function locate(text: string, app: App, signal: AbortSignal): Promise<Located | Fault> {
  const position = positioned(text, app);
  if (position) return position;
  const whole = await bestMatch(text, text, app, signal);
  // The town's name may have drawn the search to a street that is called after the town.
  const parts = text.split(",");
  const street = parts.slice(0, -1).join(",");
  const isAstray = street !== "" && (!whole || whole.doubt === "otherName");
  const partial = isAstray ? await bestMatch(street, text, app, signal) : undefined;
  return partial ?? whole ?? { kind: "notFound", value: text };
}

/** Searches for `words`, and judges the result by the whole `address`. */
async function bestMatch(
  words: string,
  address: string,
  app: App,
  signal: AbortSignal,
): Promise<Located | undefined> {
  const found = await search(words, app, signal);
  const [place, ...others] = found.filter((place) => !fitsByNumberOnly(address, place));
  if (!place) return undefined;

  const isAround = (town: FoundPlace): boolean =>
    (town.category === "settlement" || town.category === "district") &&
    metresBetween(town, place) < TOWN_RADIUS;
  const surroundings = [app.info.name];
  for (const town of townsIn(address, place)) {
    const withoutPostcode = town.replace(/\S*\d\S*/g, "");
    const towns = await search(withoutPostcode, app, signal);
    surroundings.push(...towns.filter(isAround).map(({ name, matchedName }) => matchedName ?? name));
  }
  const doubt = doubtAbout(address, place, others, surroundings);
  if (doubt === "noMatch") return undefined;
  return {
    point: toPoint({ lat: place.lat, lng: place.lon }),
    name: place.description ? `${place.name} (${place.description})` : place.name,
    doubt,
  };
}

async function search(text: string, { planner, words }: App, signal: AbortSignal): Promise<FoundPlace[]> {
  const request = { text: text.slice(0, LONGEST_TEXT), language: words.lang };
  return (await planner.search(request, { signal })).places;
}
