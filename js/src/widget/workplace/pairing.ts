/** Asks the planner who should ride with whom, and ties its answer to the rows of the list. */

import { type AssignedCarpool, type PersonAlone, WaymeetError } from "../../index.js";
import type { App } from "../app.js";
import {
  type Agreement,
  driverRequest,
  MEETING_RULES,
  type Person,
  passengerRequest,
} from "../carpool/party.js";
import { flawOf } from "../carpool/pointless.js";
import { findCarpool } from "../carpool/search.js";
import { dateOf } from "../time.js";
import type { Failure } from "../trip/problem.js";
import type { When } from "../trip/trip.js";
import type { Words } from "../words/index.js";
import type { Fault } from "./faults.js";
import { nameOf } from "./list.js";
import type { Placed } from "./placing.js";
import type { Settings } from "./settings.js";

const USUAL_SEATS = 3;

export interface Car {
  /** The driver, and then the passengers in the carpool's order. */
  members: Placed[];
  agreement: Agreement;
}

export interface Loner {
  row: Placed;
  reason: keyof Words["workplace"]["reasons"];
  /** They have no way to work by themselves either. */
  stranded?: boolean;
}

/** Every row is in a car, is alone, or has a fault. */
export interface Pairing {
  rows: Placed[];
  cars: Car[];
  alone: Loner[];
}

export async function pairUp(
  rows: Placed[],
  settings: Settings,
  app: App,
  { signal, onProgress }: { signal: AbortSignal; onProgress(share: number): void },
): Promise<Pairing> {
  const { planner, words } = app;
  const placed = rows.filter(({ fault }) => !fault);
  const drivers = placed.filter(({ car }) => car);
  const passengers = placed.filter(({ car }) => !car);
  const request = {
    drivers: drivers.flatMap((row) => {
      const driver = driverRequest(tripOf(row, settings), settings);
      return driver ? [{ ...driver, seats: row.seats ?? USUAL_SEATS }] : [];
    }),
    passengers: passengers.flatMap((row) => passengerRequest(tripOf(row, settings)) ?? []),
    ...MEETING_RULES,
    language: words.lang,
  };
  const reply = await planner
    .assign(request, { signal, onProgress: ({ done }) => onProgress(done) })
    .catch((error: unknown) => {
      throw error instanceof WaymeetError ? aboutSettings(error) : error;
    });

  const cars: Car[] = [];
  const alone: Loner[] = [];
  const faults = new Map<Placed, Fault>();
  for (const carpool of reply.carpools) {
    const members = [
      drivers[carpool.driverIndex],
      ...carpool.passengerIndices.map((index) => passengers[index]),
    ].filter((row) => row !== undefined);
    // What the carpool view calls pointless, a person's link would not show.
    if (flawOf(carpool)) alone.push(...members.map((row): Loner => ({ row, reason: "tooLittle" })));
    else cars.push(await asLinked(carOf(members, carpool, settings, words), app, signal));
  }
  for (const person of reply.alone) {
    const row = (person.role === "driver" ? drivers : passengers)[person.index];
    if (!row) continue;
    if (person.error) faults.set(row, faultOf(row, person.error));
    else alone.push({ row, reason: reasonOf(row, person), stranded: person.cost === undefined });
  }
  return {
    rows: rows.map((row) => ({ ...row, fault: row.fault ?? faults.get(row) })),
    cars,
    alone: alone.sort((one, other) => one.row.line - other.row.line),
  };
}

/** It holds positions only, since a link is made from it. */
function tripOf(row: Placed, { to, modes, when, options, maxAccessTime }: Settings): Person {
  const trip = { from: row.home?.point, to: row.work?.point ?? to, modes, when: timeOf(row, when) };
  return row.car ? { ...trip, options } : { ...trip, options: {}, maxAccessTime };
}

function timeOf({ time }: Placed, usual: When): When {
  if (!time || usual.timing === "now") return usual;
  return { timing: time.timing ?? usual.timing, time: `${dateOf(usual.time)}T${time.clock}` };
}

function carOf(members: Placed[], carpool: AssignedCarpool, settings: Settings, words: Words): Car {
  const { maxDetour, maxDelay } = settings;
  const people = members.map((row) => tripOf(row, settings));
  // This is how `assign` fills further seats.
  const separateStops = members.length > 2 || undefined;
  const party = { people, maxDetour, maxDelay, separateStops };
  const names = members.map((row) => nameOf(row, words));
  return { members, agreement: { party, carpool, nameOf: (person) => names[person] ?? "" } };
}

/** `carpool` tries harder than `assign` on a car with several passengers. The list must say what the links will show. */
async function asLinked(car: Car, app: App, signal: AbortSignal): Promise<Car> {
  if (!car.agreement.party.separateStops) return car;
  const { reply } = await findCarpool(car.agreement.party, app, signal);
  signal.throwIfAborted();
  return reply && !flawOf(reply) ? { ...car, agreement: { ...car.agreement, carpool: reply } } : car;
}

function reasonOf({ car, seats }: Placed, { reason }: PersonAlone): Loner["reason"] {
  if (car && seats === 0) return "noSeats";
  if (reason === "nobodyToShareWith") return car ? "noPassengers" : "noDrivers";
  if (reason === "taken") return car ? "passengersTaken" : "driversTaken";
  return reason === "undecided" ? "undecided" : "noGain";
}

/** A fault of the day or of the workplace is no row's, and is thrown. */
function faultOf({ work, destination }: Placed, error: NonNullable<PersonAlone["error"]>): Fault {
  const common = aboutSettings(error);
  const end = common.field?.split(".")[0];
  if (error.code === "NO_ROUTE") return { kind: "noWay" };
  if (error.code === "LIMIT_EXCEEDED") return { kind: "tooHard" };
  if (end === "from") return { kind: "noStreet" };
  if (end === "to" && work) return { kind: "destination", value: destination };
  throw common;
}

/** The same error, with a field that the form knows. */
function aboutSettings({ code, message, field }: Failure): WaymeetError {
  return new WaymeetError({ code, message, field: field?.replace(/^\w+\[\d+\]\./, "") });
}
