/** A made-up list for the open network, whatever town that is. */

import type { Coordinates } from "../../index.js";
import type { App } from "../app.js";
import { isOnMap, toPoint } from "../map/point.js";
import { formatSpot } from "../trip/trip.js";
import type { Table } from "./spreadsheet/table.js";

export const SAMPLE_SIZE = 24;

/** Turning by it spreads any number of points evenly over a disc, as in a sunflower. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Points in a river or a field have no address, so more are tried than are needed. */
const TRIES_A_PERSON = 10;
const TIMES = ["08:30", "08:30", "08:30", "08:30", "08:45"];

/** Where the network's example journey ends. */
export function sampleWorkplace({ info: { example, bounds } }: App): Coordinates {
  const [west, south, east, north] = bounds;
  const { lat, lon } = example?.to ?? { lat: (south + north) / 2, lon: (west + east) / 2 };
  return toPoint({ lat, lng: lon });
}

/** People with labels for names, who live about as far from the workplace as the example journey is long. */
export async function sampleTable(size: number, app: App, signal?: AbortSignal): Promise<Table> {
  const { planner, words } = app;
  const text = words.workplace;
  const { name, address, position, time, car, seats, destination } = text.columns;
  const rows = [[name, address, position, time, car, seats, destination]];
  for (let attempt = 0; attempt < TRIES_A_PERSON * size && rows.length <= size; attempt++) {
    const point = pointAround(attempt, app);
    const reply =
      isOnMap(point, app.info) && (await planner.placeAt({ ...point, language: words.lang }, { signal }));
    const place = reply ? reply.place : null;
    if (!place || (place.kind !== "address" && place.kind !== "street")) continue;
    const number = rows.length;
    const drives = number % 3 === 1;
    const clock = TIMES[number % TIMES.length] ?? "";
    const spot = formatSpot({ lat: place.lat, lon: place.lon }, ", ");
    rows.push([
      text.samplePerson(number),
      place.name,
      spot,
      clock,
      drives ? text.yes : text.no,
      drives ? "3" : "",
      "",
    ]);
  }
  return { rows };
}

function pointAround(index: number, app: App): Coordinates {
  const centre = sampleWorkplace(app);
  const [west, south] = app.info.bounds;
  const far = app.info.example?.from ?? { lat: south, lon: west };
  const squeeze = Math.cos((centre.lat * Math.PI) / 180);
  const reach = Math.hypot(far.lat - centre.lat, (far.lon - centre.lon) * squeeze);
  const radius = reach * (0.7 + 0.7 * ((index * Math.SQRT2) % 1));
  const angle = index * GOLDEN_ANGLE;
  return {
    lat: centre.lat + radius * Math.sin(angle),
    lon: centre.lon + (radius * Math.cos(angle)) / squeeze,
  };
}
