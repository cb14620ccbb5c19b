/** A carpool to show when the state names none, and a place for each passenger who is added. */

import type { Coordinates } from "../../index.js";
import type { App } from "../app.js";
import { toPoint } from "../map/point.js";
import { wallTime } from "../time.js";
import { openingTime } from "../trip/service.js";
import { blankTrip, type Trip } from "../trip/trip.js";
import { USUAL_LIMITS } from "./limits.js";
import { type Carpool, carpoolRequest, type Party } from "./party.js";
import { flawOf } from "./pointless.js";

/** A place as shares of the driver's way: how far along it, and how far to its left. */
type Offset = [along: number, aside: number];

const PASSENGER_ENDS: [Offset, Offset][] = [0.2, 0.3, 0.12].flatMap((aside): [Offset, Offset][] => [
  [
    [0.1, aside],
    [0.9, -aside],
  ],
  [
    [0.1, -aside],
    [0.9, aside],
  ],
  [
    [0.1, aside],
    [0.9, aside],
  ],
  [
    [0.1, -aside],
    [0.9, -aside],
  ],
]);

function beside(from: Coordinates, to: Coordinates, [along, aside]: Offset): Coordinates {
  const squeeze = Math.cos((from.lat * Math.PI) / 180);
  const [north, east] = [to.lat - from.lat, (to.lon - from.lon) * squeeze];
  const lng = from.lon + (east * along - north * aside) / squeeze;
  return toPoint({ lat: from.lat + north * along + east * aside, lng });
}

/** The best to show is worthwhile, and has the passenger come some way to meet the car. */
function appeal(carpool: Carpool): number {
  if (flawOf(carpool)) return 0;
  const legs = carpool.passengers[0]?.itinerary.legs ?? [];
  const ownWay = [legs[0], legs.at(-1)].some((leg) => leg && !leg.shared && leg.duration >= 120);
  return ownWay ? 2 : 1;
}

/** The driver makes the network's example journey. Passengers beside it are tried until one gains. */
export async function openingParty(app: App): Promise<Party> {
  const { planner, info, fixed } = app;
  const blank = { ...blankTrip(), when: openingTime(app).when };
  if (!info.example || fixed.trip.from || fixed.trip.to) return { ...USUAL_LIMITS, people: [blank, blank] };
  const { from, to, departAt } = info.example;
  const trip = ([start, end]: [Offset, Offset]): Trip => ({
    ...blankTrip(),
    from: beside(from, to, start),
    to: beside(from, to, end),
    when: { timing: "departAt", time: wallTime(departAt) },
  });
  const driver = trip([
    [0, 0],
    [1, 0],
  ]);
  let best = { party: { ...USUAL_LIMITS, people: [driver, driver] }, appeal: -1 };
  for (const ends of PASSENGER_ENDS) {
    const party = { ...USUAL_LIMITS, people: [driver, trip(ends)] };
    const request = carpoolRequest(party);
    // Such a place may well be in a river or off the map.
    const carpool = request && (await planner.carpool(request).catch(() => undefined));
    if (carpool && appeal(carpool) > best.appeal) best = { party, appeal: appeal(carpool) };
    if (best.appeal === 2) break;
  }
  return best.party;
}

/** A neighbour of the last passenger, whose ends are at these points, with the same time and modes. */
export function neighbour(last: Trip, from: Coordinates | undefined, to: Coordinates | undefined): Trip {
  if (!from || !to) return { ...last, from: undefined, to: undefined };
  // Inwards, where there are likely to be streets.
  return { ...last, from: beside(from, to, [0.1, 0.03]), to: beside(from, to, [0.9, 0.03]) };
}
