import type { App } from "../app.js";
import { engineSentence } from "../notes.js";
import { describeProblem, type Failure, type Problem, serviceProblem } from "../trip/problem.js";
import { withinService } from "../trip/service.js";
import { LIMITS } from "./limits.js";
import type { Party } from "./party.js";

/** A problem is shown in one person's form, or else above everyone. */
export interface PartyProblem {
  own?: { person: number; problem: Problem };
  common?: Problem<Party>;
}

export function describePartyProblem(failure: Failure, { people }: Party, app: App): PartyProblem {
  const at = "results";
  const { words, info } = app;
  const text = words.carpool;
  const { code, message, field = "" } = failure;
  if (code === "OUTSIDE_SERVICE_PERIOD") {
    const times = people.map(({ when }) => withinService(when, info));
    const day = times.find(Boolean)?.time;
    const moved = people.map((trip, person) => ({ ...trip, when: times[person] ?? trip.when }));
    const remedy = day
      ? { label: words.problems.useDate(words.day(day)), change: { people: moved } }
      : undefined;
    return { common: { at, ...serviceProblem(app), remedy } };
  }
  const [, passenger, own] = /^(?:driver|passengers\[(\d)\])\.(.+)/.exec(field) ?? [];
  const person = passenger ? Number(passenger) + 1 : 0;
  if (code === "NO_ROUTE" && own === "arriveBy")
    return { own: { person, problem: { at: "when", message: text.noMeeting, advice: text.timesClash } } };
  if (code === "NO_ROUTE" && own === "maxAccessTime")
    return {
      own: { person, problem: { at: "when", message: text.noMeeting, advice: text.access.exceeded } },
    };
  const trip = people[person];
  const problem = own && trip && describeProblem({ code, message, field: own }, trip, app);
  if (problem && problem.at !== at) return { own: { person, problem } };

  const limit = LIMITS.find((name) => name === own);
  const remedy = limit && { label: text.limits.lift[limit], change: { [limit]: undefined } };
  return {
    common: {
      at,
      message: code === "NO_ROUTE" ? text.noMeeting : words.problems.codes[code],
      ...(limit && code === "NO_ROUTE"
        ? { advice: text.limits.exceeded[limit] }
        : { detail: engineSentence(words, message) }),
      remedy,
    },
  };
}
