/** What holds for the whole list, and how `state` spells it. The list itself is never part of the state. */

import type { App } from "../app.js";
import { type Limits, limitsIn, USUAL_LIMITS } from "../carpool/limits.js";
import type { Person } from "../carpool/party.js";
import { fieldsOf, numberIn } from "../fields.js";
import { dateOf, shifted, wallTimeAt } from "../time.js";
import { openingTime, withinService } from "../trip/service.js";
import { tripFields, tripIn, type When } from "../trip/trip.js";

const USUAL_ARRIVAL = "09:00";
/** Seconds. With no limit, someone far from any line could be asked to walk for an hour. */
const USUAL_ACCESS_TIME = 1200;

/** `to` is the workplace, the modes are the passengers', and the roads to avoid are the drivers'. */
export interface Settings extends Person, Limits {}

export function settingsIn(fields: URLSearchParams, app: App): Settings {
  const trip = tripIn(fields, app.info.timeZone);
  const when = trip.when.timing === "now" ? nextMorning(app) : trip.when;
  const maxAccessTime = numberIn(fields, "maxAccessTime") ?? USUAL_ACCESS_TIME;
  return {
    ...trip,
    ...app.fixed.trip,
    from: undefined,
    when,
    maxAccessTime,
    ...limitsIn(fields, USUAL_LIMITS),
  };
}

export function settingsFields(settings: Settings, isSample: boolean): URLSearchParams {
  const { maxDetour, maxDelay, maxAccessTime } = settings;
  const list = isSample ? "sample" : undefined;
  return fieldsOf({
    view: "workplace",
    ...tripFields(settings),
    from: undefined,
    maxDetour,
    maxDelay,
    maxAccessTime,
    list,
  });
}

/** The next day from Monday to Friday, or a day that the timetable covers. */
function nextMorning(app: App): When {
  const { when } = openingTime(app);
  const morning = (day: string): When => ({ timing: "arriveBy", time: `${dateOf(day)}T${USUAL_ARRIVAL}` });
  if ("time" in when) return morning(when.time);
  const today = wallTimeAt(new Date(), app.info.timeZone);
  const weekday = new Date(dateOf(today)).getUTCDay();
  // From a Friday it is three days, and from a Saturday two.
  const next = morning(shifted(today, 86_400 * (weekday >= 5 ? 8 - weekday : 1)));
  return withinService(next, app.info) ?? next;
}
