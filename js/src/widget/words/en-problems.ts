/** What can go wrong, in English. */

import type { WaymeetErrorCode } from "../../index.js";

export const problems = {
  codes: {
    INVALID_REQUEST: "A setting cannot be used.",
    OUTSIDE_BOUNDS: "This point is outside the area that the map covers.",
    OUTSIDE_SERVICE_PERIOD: "The timetable does not cover this date.",
    LOCATION_NOT_FOUND: "There is no usable street near this point.",
    NO_ROUTE: "No journey found",
    LIMIT_EXCEEDED: "This search is too large for the planner.",
    INVALID_NETWORK: "This is not a network file that the planner can read.",
    LOAD_FAILED: "A file could not be loaded. Check the connection.",
    ENGINE_FAILURE: "The planner stopped, perhaps for lack of memory.",
    CLOSED: "The planner is closed.",
  } satisfies Record<WaymeetErrorCode, string>,
  typed: {
    latitude: "The latitude comes first, and lies between −90 and 90.",
    longitude: "The longitude lies between −180 and 180.",
    degrees: "Write degrees as 41.15, -8.61 or as 41°9'0\"N 8°36'36\"W.",
    clock: "Write a time such as 8:30, 17h45 or 5 pm.",
    hour: "Hours go up to 23, or 12 with am or pm, and minutes up to 59.",
    dateOrder: "The order of day and month is ambiguous. Put the year first, as in 2026-03-02 8:30.",
    date: "There is no such date.",
  },
  location: {
    denied: "The browser does not allow this page to use your location.",
    unavailable: "Your device could not tell where you are.",
  },
  inEnglish: "Details",
  moveMarker: "Drag the marker to a street, or pick again.",
  pickInside: "Pick a point on the map. Typed coordinates go latitude first.",
  unknownPlace: (text: string) => `No place called “${text}” was found.`,
  searchAgain: "Try another spelling, or pick a point on the map.",
  covered: (first: string, last: string) => `It runs from ${first} to ${last}.`,
  badTime: (text: string) => `“${text}” is not a date and time.`,
  earlyReturn: "The return must come after the outward journey.",
  badModes: (position?: string) =>
    position ? `The expression has a mistake at character ${position}.` : "These modes cannot be used here.",
  badLines: "The timetable has no line by one of these names.",
  noStopNearby: "No stop is within walking distance of this place.",
  mustWalk: "These modes allow no walk to or from a stop.",
  noCarPark: "The map has no car park from which this journey works.",
  noStreets: "The streets do not connect these places by this mode.",
  nothingFits: "Nothing within 24 hours fits these modes.",
  nothingInWindow: "No journey falls within these times.",
  tooStrict: "The options may rule out every journey.",
  useDate: (day: string) => `Travel on ${day}`,
  allowWalks: "Allow walking",
  resetModes: "Use all transit",
  resetOptions: "Clear the options",
  resetSettings: "Use the usual settings",
};
