/** What one person of a carpool has to do, in order. */

import type { DriverStop, Itinerary, Leg, MeetingPlace, PassengerReply } from "../../index.js";
import { arrivalInstruction, type Instruction, legInstructions } from "../share/instructions.js";
import { formatClock } from "../time.js";
import type { Words } from "../words/index.js";
import type { Agreement } from "./party.js";

/** When someone comes to a meeting place, and when they go on from it. */
export function standingAt(
  { time }: MeetingPlace,
  { legs, startTime, endTime }: Itinerary,
): { arrival: string; departure: string; seconds: number } {
  const instant = Date.parse(time);
  const arrival = legs.findLast((leg) => Date.parse(leg.endTime) <= instant)?.endTime ?? startTime;
  const departure = legs.find((leg) => Date.parse(leg.startTime) >= instant)?.startTime ?? endTime;
  return { arrival, departure, seconds: (Date.parse(departure) - Date.parse(arrival)) / 1000 };
}

/** Who gets out at a stop, and who gets in. */
export function whoAt({ alighting, boarding }: DriverStop, { nameOf }: Agreement, words: Words): string[] {
  const names = (passengers: number[]): string[] => passengers.map((index) => nameOf(index + 1));
  return [
    ...(alighting.length ? [words.carpool.steps.dropOff(words.list(names(alighting)))] : []),
    ...(boarding.length ? [words.carpool.steps.pickUp(words.list(names(boarding)))] : []),
  ];
}

export function instructionsFor(agreement: Agreement, person: number, words: Words): Instruction[] {
  const { carpool, party, nameOf } = agreement;
  const passenger = carpool.passengers[person - 1];
  const { itinerary } = passenger ?? carpool.driver;
  const meetings = passenger
    ? passengerMeetings(passenger, nameOf(0), words)
    : carpool.driver.stops.map((stop) => driverMeeting(stop, agreement, words));
  // A passenger has nothing to do during the ride.
  const ownLegs = itinerary.legs.filter((leg) => !(passenger && leg.shared));
  const steps = [...meetings, ...legInstructions(itinerary, ownLegs, words)];
  return [
    ...steps.sort((one, other) => Date.parse(one.time) - Date.parse(other.time)),
    ...arrivalInstruction(itinerary, party.people[person]?.to?.name, words),
  ];
}

function placeText({ name, kind }: MeetingPlace, words: Words): string {
  return `${name} (${words.carpool.kinds[kind].toLowerCase()})`.trim();
}

function driverMeeting(stop: DriverStop, agreement: Agreement, words: Words): Instruction {
  const { steps } = words.carpool;
  const { arrival, departure } = standingAt(stop, agreement.carpool.driver.itinerary);
  const sentences = [
    steps.stop(placeText(stop, words)),
    ...whoAt(stop, agreement, words).map((who) => `${who}.`),
    stop.boarding.length > 0 && steps.leave(formatClock(departure)),
  ];
  return { time: arrival, text: sentences.filter(Boolean).join(" "), point: stop, appointment: true };
}

function passengerMeetings(
  { pickup, dropoff, itinerary }: PassengerReply,
  driver: string,
  words: Words,
): Instruction[] {
  const { steps } = words.carpool;
  const meet = [
    steps.meet(driver, placeText(pickup, words)),
    steps.carLeaves(formatClock(pickup.time)),
    vehicleSentence(itinerary, words),
  ];
  return [
    {
      time: standingAt(pickup, itinerary).arrival,
      text: meet.filter(Boolean).join(" "),
      point: pickup,
      appointment: true,
    },
    { time: dropoff.time, text: steps.getOut(placeText(dropoff, words)), point: dropoff, appointment: true },
  ];
}

/** The last leg in the passenger's own car or on their bike, if that does not come along. */
export function legToParking({ legs }: Itinerary): Leg | undefined {
  const ride = legs.findIndex(({ shared }) => shared);
  const own = legs.slice(0, ride).findLast(({ mode }) => mode === "CAR" || mode === "BIKE");
  return legs.slice(ride + 1).some(({ mode }) => mode === own?.mode) ? undefined : own;
}

function vehicleSentence(itinerary: Itinerary, words: Words): string | undefined {
  const leg = legToParking(itinerary);
  if (!leg) return undefined;
  const isAtPickup = itinerary.legs[itinerary.legs.indexOf(leg) + 1]?.shared;
  return words.carpool.steps.stays(leg.mode, isAtPickup ? undefined : leg.to.name);
}
