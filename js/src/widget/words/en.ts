/** Everything that the planner says, in English. Other languages take their shape from this. */

import type { Highlight, Mode, PlaceCategory, RelativeDirection, Step } from "../../index.js";
import { advice } from "./en-advice.js";
import { carpool, share } from "./en-carpool.js";
import { compare, paths, plural } from "./en-expert.js";
import { problems } from "./en-problems.js";
import { workplace } from "./en-workplace.js";
import { formats } from "./formats.js";

const modes: Record<Mode, string> = {
  WALK: "Walk",
  BIKE: "Bike",
  CAR: "Car",
  TRAM: "Tram",
  SUBWAY: "Metro",
  RAIL: "Train",
  BUS: "Bus",
  FERRY: "Ferry",
  CABLE_TRAM: "Cable tram",
  AERIAL_LIFT: "Cable car",
  FUNICULAR: "Funicular",
  TROLLEYBUS: "Trolleybus",
  MONORAIL: "Monorail",
  COACH: "Coach",
  AIRPLANE: "Plane",
  TAXI: "Taxi",
  OTHER: "Other",
};

/** An instruction, and the word that joins it to a street's name. */
const turns: Record<RelativeDirection, [string, string]> = {
  DEPART: ["Set off", "along"],
  CONTINUE: ["Continue", "on"],
  SLIGHTLY_LEFT: ["Bear left", "onto"],
  LEFT: ["Turn left", "onto"],
  HARD_LEFT: ["Turn sharp left", "onto"],
  SLIGHTLY_RIGHT: ["Bear right", "onto"],
  RIGHT: ["Turn right", "onto"],
  HARD_RIGHT: ["Turn sharp right", "onto"],
  UTURN_LEFT: ["Turn back", "along"],
  UTURN_RIGHT: ["Turn back", "along"],
  CIRCLE_CLOCKWISE: ["Go round the roundabout", "to"],
  CIRCLE_COUNTERCLOCKWISE: ["Go round the roundabout", "to"],
  STAIRS: ["Take the steps", "at"],
  FERRY: ["Take the ferry", "on"],
};

const forks: Partial<typeof turns> = {
  SLIGHTLY_LEFT: ["Keep left at the fork", "onto"],
  SLIGHTLY_RIGHT: ["Keep right at the fork", "onto"],
  CONTINUE: ["Take the middle branch", "onto"],
};

/** The highlights that a card shows as labels. */
export type Label = Exclude<Highlight, { kind: "viaLine" | "longerWalk" }>;

const highlights: Record<Exclude<Label["kind"], "fastest" | "viaStreet">, string> = {
  recommended: "Recommended",
  fewestTransfers: "Fewest changes",
  leastWalking: "Least walking",
  leastTravelTime: "Least time on the way",
  shortest: "Shortest",
  noRides: "No rides",
};

const categories: Record<PlaceCategory, string> = {
  settlement: "Town or village",
  district: "District",
  station: "Station",
  airport: "Airport",
  health: "Health care",
  education: "Education",
  park: "Park",
  sport: "Sport",
  culture: "Culture",
  worship: "Place of worship",
  shopping: "Shopping",
  lodging: "Place to stay",
  civic: "Public service",
  sight: "Sight",
  shop: "Shop",
  food: "Food and drink",
  office: "Office",
  service: "Service",
};

export const en = {
  lang: "en",
  ...formats("en-GB"),
  fictional: "Fictional",
  fictionalHelp: "This town, its streets and its timetable are invented.",
  loading: "Loading the network…",
  loaded: (part: string, whole: string) => `${part} of ${whole}`,
  loadFailed: "The planner could not start",
  openFailed: "This network could not be opened",
  retry: "Try again",
  close: "Close",
  privacy: "Planned on this device. Your places never leave it.",
  expired: (day: string) => `The timetable ended on ${day}.`,
  feedExpired: (feed: string, day: string) => `The timetable “${feed}” ended on ${day}.`,
  otherDay: (day: string) => `No timetable for today: showing ${day}.`,
  feedMissing: (feed: string) =>
    `The timetable “${feed}” does not cover this day, so its lines are left out.`,
  feedUnconfirmed: (feed: string) =>
    `The publisher of the timetable “${feed}” has not confirmed this day, so its times may differ.`,

  views: "Views",
  tabs: { plan: "Plan", carpool: "Carpool", workplace: "Workplace", reach: "Reach" },
  resize: "Resize the panel",
  menu: {
    title: "Menu",
    language: "Language",
    theme: "Theme",
    themes: { auto: "Like the device", light: "Light", dark: "Dark" },
    tiles: "Online map",
    tilesHelp: (host: string) => `Loads pictures from ${host}, which then sees where you look.`,
    open: "Open a network file…",
    drop: "Drop a .waymeet file to open it",
    timetable: (feed: string, first: string, last: string) => `Timetable “${feed}”: ${first} to ${last}`,
    confirmed: (first: string, last: string) => `confirmed from ${first} to ${last}`,
    version: (name: string) => `version ${name}`,
    credits: "Timetable data:",
  },

  map: "Map. Arrow keys pan, and Enter picks the centre.",
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
  pickHint: {
    from: "Pick the start on the map",
    to: "Pick the destination on the map",
    via: "Pick the via point on the map",
  },
  marker: (name: string) => `${name}. Drag it, or use the arrow keys.`,
  end: { from: "Start", to: "Destination" },

  form: "Journey",
  field: { from: "From", to: "To" },
  via: (number: number) => `Via ${number}`,
  addVia: "Via",
  addViaHelp: "Add a via point",
  remove: (what: string) => `Remove: ${what}`,
  place: {
    placeholder: "Place, address, stop or line",
    suggestions: "Suggestions",
    count: (count: number) => plural(count, "suggestion", "suggestions"),
    none: "No place by that name",
    here: "My location",
    locate: "Use my location",
    kinds: { stop: "Stop", street: "Street", address: "Address", place: "Place", point: "Coordinates" },
    categories,
    chooseStop: "Choose a stop",
    stopOfLine: (number: number, count: number, line: string) => `Stop ${number} of ${count} on line ${line}`,
  },
  swap: "Swap start and destination",
  modeGroup: "Travel by",
  presets: {
    transit: "Transit",
    walk: "Walk",
    bike: "Bike",
    car: "Car",
    parkAndRide: "Park & ride",
    bikeAndRide: "Bike & ride",
  },
  modes,
  when: "When",
  timing: { now: "Leave now", departAt: "Depart at", arriveBy: "Arrive by" },
  time: (zone: string) => `Time in ${zone}`,
  date: "Date",
  zoneNow: (time: string, zone: string) => `${time} in ${zone}`,
  back: {
    add: "Return",
    addHelp: "Add a return journey",
    at: "Return at",
    time: "Time of return",
    date: "Date of return",
    outbound: "Outward",
    inbound: "Return",
    parking: (name: string) => `Park at ${name}: the best place for both journeys together.`,
  },

  options: {
    title: "Options",
    vehicles: "Vehicles to use",
    only: (vehicles: string) => `Only ${vehicles.toLowerCase()}`,
    flags: {
      wheelchair: "Wheelchair access",
      tolls: "Avoid tolls",
      motorways: "Avoid motorways",
      ferries: "Avoid ferries",
      shortest: "Shortest distance",
      parkAnywhere: "Park on any street",
    },
    walking: "Total walk",
    noLimit: "No limit",
    walkLimit: (duration: string) => `Walk ${duration} at most`,
    stay: "Stay at each via",
    noStay: "Pass through",
    stayFor: (duration: string) => `Stay ${duration}`,
    lines: "Avoid lines",
    linesExample: "Such as 12, A",
    avoidLine: (line: string) => `Avoid line ${line}`,
    expression: "Mode expression",
    expressionHelp: "One word for each leg, with | * + ? {m,n} and brackets. For example:",
  },

  cycling: {
    title: "Kind of ride",
    styles: { quiet: "Quiet", balanced: "Balanced", fast: "Fast" },
    help: {
      quiet: "Goes a long way round to keep out of traffic",
      balanced: "Goes a little way round to avoid traffic and climbs",
      fast: "Takes busy roads and climbs where they are quicker",
    },
    ways: {
      cycleway: "Cycleway",
      path: "Shared path",
      quietStreet: "Quiet street",
      lane: "Bike lane",
      busyRoad: "Busy road",
      pushed: "On foot",
      ferry: "Ferry",
      unpaved: "Of which unpaved",
    },
    push: "Push your bike",
    ride: "Ride again",
  },
  hills: {
    title: "Elevation profile",
    along: "Position along the way",
    up: (height: string) => `${height} up`,
    down: (height: string) => `${height} down`,
    flat: "Flat",
    at: (height: string, distance: string) => `${height} high after ${distance}`,
  },

  problems,
  advice,
  compare,
  paths,
  carpool,
  share,
  workplace,
  reach: {
    direction: "Direction",
    directions: { from: "From here", to: "To here" },
    hint: "Drag the marker, or pick a place",
    incomplete: "Choose a place to see how far you can get.",
    limit: "Travel time",
    clock: "Time of day",
    legend: "Area within reach",
    summary: (area: string, duration: string) => `${area} within ${duration}`,
  },
  departures: {
    title: "Next departures",
    of: (stop: string) => `Departures from ${stop}`,
    since: (time: string, day: string) => `Departures from ${time}, ${day}`,
    none: "Nothing leaves from here in the next seven days.",
    close: "Close the departures",
    more: "Show more",
    from: "from",
    until: "until",
    book: (phone?: string) => (phone ? `Must be booked: ${phone}` : "Must be booked"),
    soon: (minutes: number) => (minutes ? `in ${minutes} min` : "now"),
  },

  results: "Journeys",
  incomplete: "Choose a start and a destination to see journeys.",
  found: (count: number) => `${plural(count, "journey", "journeys")} found`,
  noRideHelps: "No ride helps with this journey at this time.",
  earlier: "Earlier",
  later: "Later",
  window: (arriving: boolean, start: string, end: string) =>
    `${arriving ? "Arriving" : "Leaving"} ${start === end ? start : `${start} – ${end}`}`,
  download: (format: string) => `Download as ${format}`,
  transfers: (count: number) => (count ? plural(count, "change", "changes") : "Direct"),
  leaves: (time: string, stop: string) => `${time} from ${stop}`,
  every: (seconds: number): string => {
    const minutes = Math.max(1, Math.round(seconds / 60));
    if (minutes % 60) return minutes === 1 ? "every minute" : `every ${minutes} minutes`;
    return minutes === 60 ? "every hour" : `every ${minutes / 60} hours`;
  },
  optimum: {
    now: "Arrives first",
    departAt: "Arrives first",
    arriveBy: "Leaves last",
    streets: "Fastest",
    bike: "Best ride",
  },
  highlight: (highlight: Label, optimum: string): string => {
    if (highlight.kind === "fastest") return optimum;
    return highlight.kind === "viaStreet" ? `via ${highlight.name}` : highlights[highlight.kind];
  },
  alreadyThere: "You are already there",
  streetLeg: (mode: Mode): string => (mode === "CAR" ? "Drive" : mode === "BIKE" ? "Cycle" : "Walk"),
  towards: (headsign: string) => `to ${headsign}`,
  stops: (count: number) => plural(count, "stop", "stops"),
  stopId: (id: string) => `Stop id: ${id}`,
  platform: (name: string) => `Platform ${name}`,
  wait: (duration: string) => `Wait ${duration}`,
  staySeated: "Stay on board",
  turn: ({ relativeDirection: direction, streetName: street, towards, exit, fork }: Step): string => {
    const turn = (fork && forks[direction]) || turns[direction];
    const [action, link] = exit ? [`At the roundabout, take exit ${exit}`, "onto"] : turn;
    if (towards) return `${action} towards ${towards}`;
    return street ? `${action} ${link} ${street}` : action;
  },
};

export type Words = typeof en;
