/** Chooses the request that answers a query, and asks it. */

import { type Itinerary, type Planner, type RouteRequest, WaymeetError } from "../../index.js";
import type { PlannerResult } from "../events.js";
import { isRide } from "../journey/parts.js";
import { ALL_TRANSIT, hasRides, parked } from "../trip/modes.js";
import { inForce } from "../trip/options.js";
import { toLocation, toRequest } from "../trip/trip.js";
import { comparisonOf, DEFAULT_COUNT, DEFAULT_K, hasOwnComparison, type Listing } from "./listing.js";
import { isListing, type Query } from "./query.js";

export interface Found {
  /** With a return, the outward journey and then the one back. */
  itineraries: Itinerary[];
  /** The requests made, and their replies. */
  results: PlannerResult[];
  truncated?: boolean;
  parking?: string;
}

/** Undefined until both ends are chosen. */
export async function findJourneys(
  planner: Planner,
  query: Query,
  signal: AbortSignal,
): Promise<Found | undefined> {
  const journey = toRequest(query);
  if (!journey) return undefined;
  if (isListing(query)) return list(planner, journey, query.listing, signal);
  const via = query.via.filter((spot) => spot !== undefined).map(toLocation);
  const { stay, window, returnAt } = query;
  const request: RouteRequest = {
    ...journey,
    ...(via.length > 0 && { via }),
    ...(via.length > 0 && stay !== undefined && { viaMinimumStay: via.map(() => stay) }),
    ...(window !== undefined && { window }),
    ...(inForce(query.options, query.modes).shortest && { minimize: "distance" }),
  };
  if (returnAt) return thereAndBack(planner, request, returnAt, signal);
  const reply = await planner.route(request, { signal });
  return { ...reply, results: [{ type: "route", request, reply }] };
}

async function thereAndBack(
  planner: Planner,
  out: RouteRequest,
  returnAt: string,
  signal: AbortSignal,
): Promise<Found> {
  const { from, to, departAt, arriveBy: _, ...rest } = out;
  const vehicle = parked(out.modes ?? "");
  if (vehicle) {
    const request = { from, to, departAt, returnAt, ...rest, ...vehicle };
    const reply = await planner.roundTrip(request, { signal });
    const results: PlannerResult[] = [{ type: "roundTrip", request, reply }];
    return { itineraries: [reply.outbound, reply.inbound], results, parking: reply.parking.name };
  }
  const back = { ...rest, from: to, to: from, departAt: returnAt };
  const there = await planner.route(out, { signal });
  if (
    there.itineraries.some(({ endTime }, index) => !index && returnAt < endTime.slice(0, returnAt.length))
  ) {
    const message = "The return must come after the outward journey.";
    throw new WaymeetError({ code: "INVALID_REQUEST", message, field: "returnAt" });
  }
  const home = await planner.route(back, { signal }).catch((error: unknown) => {
    throw error instanceof WaymeetError
      ? new WaymeetError({ ...error, message: error.message, field: "returnAt" })
      : error;
  });
  return {
    itineraries: [there, home].flatMap(({ itineraries }) => itineraries.slice(0, 1)),
    results: [
      { type: "route", request: out, reply: there },
      { type: "route", request: back, reply: home },
    ],
  };
}

async function list(
  planner: Planner,
  journey: RouteRequest,
  listing: Listing,
  signal: AbortSignal,
): Promise<Found> {
  const { view, count = DEFAULT_COUNT, method, k = DEFAULT_K, algorithm, cycleCut, elementary } = listing;
  if (view === "paths") {
    const request = { ...journey, k, algorithm, cycleCut, elementary };
    const reply = await planner.kShortest(request, { signal });
    return { ...reply, results: [{ type: "kShortest", request, reply }] };
  }
  const compare = comparisonOf(listing, hasRides(journey.modes ?? ALL_TRANSIT));
  const request = { ...journey, count, method, compare };
  const reply = await planner.alternatives(request, { signal });
  // The reader's own idea of what differs is shown as it is.
  if (!hasOwnComparison(listing) && count > 1 && reply.itineraries.some(({ transfers }) => transfers)) {
    const { itineraries: pareto } = await planner.route(journey, { signal });
    reply.itineraries = withFewestTransfers(reply.itineraries, pareto);
  }
  return { ...reply, results: [{ type: "alternatives", request, reply }] };
}

/** Alternatives come in order of time, so a slow ride with few changes can miss the cut. */
function withFewestTransfers(alternatives: Itinerary[], pareto: Itinerary[]): Itinerary[] {
  const rides = ({ legs }: Itinerary): boolean => legs.some(isRide);
  const fewest = pareto.findLast(rides);
  if (!fewest || alternatives.some((other) => rides(other) && other.transfers <= fewest.transfers))
    return alternatives;
  const others = alternatives.map((other) => ({
    ...other,
    highlights: other.highlights?.filter(({ kind }) => kind !== "fewestTransfers"),
  }));
  return [...others, { ...fewest, highlights: [{ kind: "fewestTransfers" }] }];
}
