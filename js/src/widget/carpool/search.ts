/** What the carpool view asks of the planner. */

import { type CarpoolRequest, type Planner, WaymeetError } from "../../index.js";
import type { App } from "../app.js";
import { type Failure, failureOf } from "../trip/problem.js";
import { LIMITS, NO_LIMITS } from "./limits.js";
import type { Points } from "./overlay.js";
import { type Carpool, carpoolRequest, type Party } from "./party.js";
import { flawOf } from "./pointless.js";
import type { Curve } from "./trade-off.js";

export interface Found {
  points: Points[];
  request?: CarpoolRequest;
  reply?: Carpool;
  failure?: Failure;
}

export async function findCarpool(
  party: Party,
  { planner, places, words }: App,
  signal: AbortSignal,
): Promise<Found> {
  const request = carpoolRequest(party, words.lang);
  const points = await Promise.all(
    party.people.map(async ({ from, to }) => ({
      from: await places.pointOf(from),
      to: await places.pointOf(to),
    })),
  );
  try {
    if (!request) return { points };
    const reply = await planner.carpool(request, { signal });
    const onFoot = flawOf(reply) === "tokenRide" && (await findEndingOnFoot(request, planner, signal));
    return { points, request, reply, ...onFoot };
  } catch (error) {
    return { points, failure: signal.aborted ? undefined : failureOf(error) };
  }
}

/**
 * The quickest for a passenger who leaves a vehicle may be to park it by a station and take the train, after a token
 * ride. They have asked for a real one, which the planner finds if they must walk after it.
 */
async function findEndingOnFoot(
  request: CarpoolRequest,
  planner: Planner,
  signal: AbortSignal,
): Promise<Partial<Found>> {
  if (!request.passengers.some(({ modesAfter }) => modesAfter)) return {};
  const passengers = request.passengers.map((own) => (own.modesAfter ? { ...own, modesAfter: "walk" } : own));
  const walking = { ...request, passengers };
  // The first reply stands if this one fails.
  const reply = await planner.carpool(walking, { signal }).catch(() => undefined);
  return reply && !flawOf(reply) ? { request: walking, reply } : {};
}

/** The carpool that only the driver's limits stand in the way of. */
export async function findBeyondLimits(
  party: Party,
  app: App,
  signal: AbortSignal,
): Promise<Carpool | undefined> {
  if (LIMITS.every((name) => party[name] === undefined)) return undefined;
  const { reply } = await findCarpool({ ...party, ...NO_LIMITS }, app, signal);
  return reply && !flawOf(reply) ? reply : undefined;
}

export async function findCurve(
  party: Party,
  { planner }: App,
  signal: AbortSignal,
): Promise<{ curve: Curve; tooLarge: boolean }> {
  // Without the limit, so that the slider can also raise it.
  const request = carpoolRequest({ ...party, maxDetour: undefined });
  try {
    const reply = request && (await planner.carpool({ ...request, tradeOff: true }, { signal }));
    return { curve: reply?.tradeOff ?? [], tooLarge: false };
  } catch (error) {
    // Anything else that stops the curve has stopped the carpool too, and is shown there.
    const tooLarge =
      error instanceof WaymeetError && ["LIMIT_EXCEEDED", "ENGINE_FAILURE"].includes(error.code);
    return { curve: [], tooLarge };
  }
}
