/** The English of a carpool, and of the instructions that people send. */

import type { MeetingKind, Mode } from "../../index.js";

const person = (index: number): string => (index ? `Passenger ${index}` : "Driver");

const kinds: Record<MeetingKind, string> = {
  door: "At the door",
  carPark: "Car park",
  layBy: "Lay-by",
  stop: "By the transit stop",
  corner: "Street corner",
  street: "At the roadside",
};

export const carpool = {
  hint: "Drag any marker",
  people: "People",
  person,
  about: (index: number, words: string) => `${person(index)}: ${words}`,
  add: "Add a passenger",
  remove: (index: number) => `Remove passenger ${index}`,
  separateStops: "Each passenger has their own stops",
  incomplete: "Give everyone a start and a destination.",
  saves: (duration: string) => `Sharing saves ${duration} in all`,
  costs: (duration: string) => `Sharing takes ${duration} more in all`,
  onlyWay: "Sharing gets everyone there",
  notWorthwhile: "Sharing saves no time here",
  carsLeft: (count: number) => (count > 1 ? `${count} cars stay parked.` : "One car stays parked."),
  bestFound: "This is the best that was found. A quicker way may exist.",
  stops: "Where the car stops",
  meeting: { pickup: "Pick-up", dropoff: "Drop-off" },
  kinds,
  stands: (duration: string) => `${duration} stop`.replaceAll(" ", "\u00a0"),
  pause: (duration: string) => `${duration} at the meeting point`,
  ride: "Shared ride",
  together: "Sharing",
  alone: "Alone",
  stranded: "No way alone",
  getsThere: "Gets there",
  won: (duration: string) => `Wins ${duration}`,
  lost: (duration: string) => `Loses ${duration}`,
  even: "Same time",
  detour: (duration: string | false) => (duration ? `${duration} detour` : "No detour"),
  noMeeting: "They cannot meet",
  timesClash: "No shared ride fits both this time and the others' times. Change one of them.",
  atMost: (duration: string) => `${duration} at most`,
  limits: {
    title: "Driver's limits",
    names: { maxDetour: "Extra driving", maxDelay: "Time lost" },
    gist: {
      maxDetour: (duration: string) => `${duration} detour`,
      maxDelay: (duration: string) => `${duration} lost`,
    },
    help: "Time lost counts the detour, the stops and any waiting.",
    exceeded: {
      maxDetour: "Every meeting needs a longer detour than the limit.",
      maxDelay: "Every meeting costs the driver more time than the limit.",
    },
    lift: { maxDetour: "Allow any detour", maxDelay: "Allow any delay" },
  },
  access: {
    label: "To the pick-up",
    exceeded: "No meeting point is within this passenger's time to the pick-up. Allow more.",
    vehicle: {
      CAR: "The car stays behind. After the ride, this passenger walks or takes transit.",
      BIKE: "The bike stays behind. After the ride, this passenger walks or takes transit.",
    },
  },
  pointless: {
    title: "Sharing is pointless here",
    forSome: (who: string) => `Sharing is pointless for ${who}`,
    tokenRide: "No ride of any length is worth the detour, the stops and the waiting.",
    noSaving: (loss: string | false) =>
      loss ? `Even the best ride loses ${loss} in all.` : "Even the best ride saves less than a minute.",
    instead: "Each can go alone instead:",
    without: (who: string) => `Plan without ${who}`,
    beyondLimits: (delay: string) => `Sharing would help if the driver could lose ${delay}.`,
    lift: "Lift the driver's limits",
    anyway: "Show that ride anyway",
  },
  steps: {
    stop: (place: string) => `Stop at ${place}.`,
    pickUp: (who: string) => `Pick up ${who}`,
    dropOff: (who: string) => `Drop off ${who}`,
    leave: (time: string) => `Leave at ${time}.`,
    meet: (driver: string, place: string) =>
      `Meet ${driver === person(0) ? "the driver" : driver} at ${place}.`,
    carLeaves: (time: string) => `The car leaves at ${time}.`,
    stays: (mode: Mode, place?: string) =>
      `Your ${mode === "CAR" ? "car" : "bike"} stays ${place ? `at ${place}` : "here"}.`,
    getOut: (place: string) => `Get out at ${place}.`,
  },
  own: {
    title: (who: string) => `Carpool: ${who}`,
    turns: "Every turn and stop",
    whole: "Show the whole carpool",
    caution:
      "The link holds the start and the destination of everyone in this car, and so does the calendar entry.",
    changed:
      "These places or times are not those that were sent, perhaps because the map or the timetable has changed. Check with the others.",
  },
  tradeOff: {
    title: "Detour against time saved",
    limit: "Longest detour",
    free: (best: string) => `No limit (best: ${best})`,
    axis: "Driver's detour",
    gain: (seconds: number, duration: string) => `${seconds < 0 ? "Loses" : "Saves"} ${duration}`,
    waiting: "Working out what each detour saves…",
    tooLarge: "The curve needs too large a search. Try fewer passengers, or simpler modes.",
    single: "Nothing to trade: no shorter detour is worthwhile.",
  },
};

const verb = (mode: Mode): string => (mode === "CAR" ? "Drive" : mode === "BIKE" ? "Cycle" : "Walk");

export const share = {
  send: "Send",
  copyLink: "Copy link",
  copyText: "Copy as text",
  copied: "Copied.",
  copyThis: "Copy this:",
  calendar: "Add to calendar",
  go: (mode: Mode, extent: string, place: string) => `${verb(mode)} ${extent}${place && ` to ${place}`}.`,
  ride: (line: string, from: string, to: string, time: string) =>
    `At ${from}, take ${line}. Get off at ${to} at ${time}.`,
  estimated: (every: string) => `It runs ${every}, so these times are estimates.`,
  arrive: (place: string) => (place ? `Arrive at ${place}.` : "Arrive."),
};
