/** Who travels, and how the address bar and the request spell it. */

import type { DriverRequest, PassengerRequest, Requests } from "../../index.js";
import type { App } from "../app.js";
import { fieldsOf, flagIn, numberIn } from "../fields.js";
import { shifted, wallTimeAt } from "../time.js";
import { ALL_TRANSIT } from "../trip/modes.js";
import { blankTrip, type Fixed, hasEnds, type Trip, toRequest, tripFields, tripIn } from "../trip/trip.js";
import { type Limits, limitsIn } from "./limits.js";

export type Carpool = Requests["carpool"]["reply"];
type CarpoolRequest = Requests["carpool"]["request"];

/** A driver and four passengers. */
export const MAX_PEOPLE = 5;

/** A minute in all is a fair price for a place that is easy to find and to stop at. */
export const MEETING_RULES = { meetingTolerance: 60 };

/**
 * Seconds. Left to themselves, those with a vehicle would go nearly all the way in it, so choosing one sets a limit
 * on the way to the pick-up.
 */
const USUAL_ACCESS_TIME = 300;

export interface Person extends Trip {
  maxAccessTime?: number;
}

export interface Party extends Limits {
  /** The driver, whose modes do not count, and then the passengers. */
  people: Person[];
  separateStops?: true;
  /** The reader wants to see a ride that saves no time. */
  anyway?: true;
}

const prefix = (person: number): string => (person ? `p${person}.` : "driver.");

export function partyFields({ people, ...settings }: Party): URLSearchParams {
  const trips = people.map((trip, person) => ({
    ...tripFields(trip, prefix(person)),
    [`${prefix(person)}maxAccessTime`]: trip.maxAccessTime,
  }));
  return fieldsOf(Object.assign({ view: "carpool" }, ...trips, settings));
}

/** What the page's author has fixed for one person. Only the driver has a fixed start. */
export function fixedFor(person: number, { fixed }: App): Fixed["trip"] {
  const { from, modes, ...shared } = fixed.trip;
  return { ...shared, ...(person ? modes && { modes } : from && { from }) };
}

export function partyIn(fields: URLSearchParams, zone: string): Party | undefined {
  const personIn = (prefix: string): Person => ({
    ...tripIn(fields, zone, prefix),
    maxAccessTime: numberIn(fields, `${prefix}maxAccessTime`),
  });
  const [driver, ...seats] = Array.from({ length: MAX_PEOPLE }, (_, person) =>
    hasEnds(fields, prefix(person)) ? personIn(prefix(person)) : undefined,
  );
  const passengers = seats.filter((trip) => trip !== undefined);
  if (!driver && !passengers.length) return undefined;
  return {
    people: [driver ?? blankTrip(), ...(passengers.length ? passengers : [blankTrip()])],
    ...limitsIn(fields),
    separateStops: flagIn(fields, "separateStops"),
    anyway: flagIn(fields, "anyway"),
  };
}

export function hasSeparateStops({ people, separateStops }: Party): boolean {
  return Boolean(separateStops) && people.length > 2;
}

/** "Now" becomes the next whole minute, so that a link can ask for the very same carpool. */
export function withFixedTimes(party: Party, zone: string): Party {
  const now = { timing: "departAt", time: shifted(wallTimeAt(new Date(), zone), 60) } as const;
  const people = party.people.map((trip) => (trip.when.timing === "now" ? { ...trip, when: now } : trip));
  return { ...party, people };
}

/** Undefined until everyone has both ends. */
export function carpoolRequest(party: Party, language?: string): CarpoolRequest | undefined {
  const [first, ...others] = party.people;
  const driver = first && driverRequest(first, party);
  const passengers = others.map(passengerRequest).filter((request) => request !== undefined);
  if (!driver || passengers.length < others.length) return undefined;
  const stops = hasSeparateStops(party) && { separateStops: true };
  return { driver, passengers, ...MEETING_RULES, ...stops, language };
}

export function driverRequest(trip: Trip, { maxDetour, maxDelay }: Limits): DriverRequest | undefined {
  const journey = toRequest({ ...trip, modes: "car" });
  if (!journey) return undefined;
  const { from, to, departAt, arriveBy, avoid } = journey;
  return { from, to, departAt, arriveBy, avoid, maxDetour, maxDelay };
}

export function passengerRequest(person: Person): PassengerRequest | undefined {
  const journey = toRequest(person);
  if (!journey) return undefined;
  const { modes, maxAccessTime } = person;
  return {
    ...journey,
    maxAccessTime,
    ...(vehicleLeft(modes) && { modesAfter: ALL_TRANSIT }),
  };
}

/** The vehicle in which a passenger sets out, and which then stays behind. */
export function vehicleLeft(modes: string): "CAR" | "BIKE" | undefined {
  if (/^car\b/.test(modes)) return "CAR";
  return /^bike\b/.test(modes) ? "BIKE" : undefined;
}

/** Passengers who had the driver's time keep to it, so that one change moves the whole carpool. */
export function withChange({ people }: Party, person: number, change: Partial<Person>): Person[] {
  const driverTime = JSON.stringify(people[0]?.when);
  return people.map((trip, index) => {
    if (index === person) return { ...trip, ...accessFor(trip, change), ...change };
    const follows = person === 0 && JSON.stringify(trip.when) === driverTime;
    return follows && change.when ? { ...trip, when: change.when } : trip;
  });
}

/** The usual limit comes with a vehicle and goes with it. One that the reader has chosen stays. */
function accessFor(old: Person, { modes }: Partial<Person>): Partial<Person> {
  const usual = (modes: string): number | undefined => vehicleLeft(modes) && USUAL_ACCESS_TIME;
  return modes && old.maxAccessTime === usual(old.modes) ? { maxAccessTime: usual(modes) } : {};
}

export type Traveller = Carpool["driver"] | Carpool["passengers"][number];

/** Each person's share of a reply, in the order of `Party.people`. */
export function travellers(carpool: Carpool | undefined): Traveller[] {
  return carpool ? [carpool.driver, ...carpool.passengers] : [];
}

/** A carpool, and who is in it. */
export interface Agreement {
  /** With fixed times. */
  party: Party;
  carpool: Carpool;
  nameOf(person: number): string;
}
