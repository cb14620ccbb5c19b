/** The site's network, opened once for all lessons, and only when one needs it. */

import { type Info, Planner } from "waymeet";
import { Lab, type Trip } from "#lab";
import { NETWORK_URL, readStored, request, store } from "../../network-store.js";
import type { View } from "../view.js";

export type Point = Trip["from"];

export interface City {
  /** Draws the base map. */
  planner: Planner;
  lab: Lab;
  info: Info;
  example: Required<Omit<Trip, "modes">>;
}

let opening: Promise<City> | undefined;

export async function openCity(view: View): Promise<City> {
  view.say("Opening the map…");
  opening ??= load((share) => view.say(`Downloading the map… ${Math.round(share * 100)}%`));
  try {
    const city = await opening;
    view.signal.throwIfAborted();
    return city;
  } catch (error) {
    if (!view.signal.aborted) opening = undefined;
    throw error;
  }
}

/** The copy that the planner has stored if it opens, or else the server's. Updates are left to the planner. */
async function load(onProgress: (share: number) => void): Promise<City> {
  const stored = await readStored();
  let planner = stored && (await Planner.open(stored).catch(() => undefined));
  if (!planner) {
    const response = await request();
    if (!response) throw new Error(`This lesson needs the map, and ${NETWORK_URL} cannot be loaded.`);
    planner = await Planner.open(response, { onProgress: ({ loaded, total }) => onProgress(loaded / total) });
    await store(planner.file);
  }
  const info = await planner.info();
  if (info.example) return { planner, lab: new Lab(planner.file), info, example: info.example };
  planner.close();
  throw new Error("This network has no journey to show.");
}

/** A point from the address, or else `fallback`. */
export function pointOf(view: View, name: string, fallback: Point): Point {
  const [lat = Number.NaN, lon = Number.NaN] = view.get(name)?.split(",").map(Number) ?? [];
  return Math.abs(lat) <= 85 && Math.abs(lon) <= 180 ? { lat, lon } : fallback;
}

/** The journey between the pins A and B. */
export function tripOf(view: View, { example }: City): Required<Omit<Trip, "modes">> {
  return {
    from: pointOf(view, "from", example.from),
    to: pointOf(view, "to", example.to),
    departAt: view.get("departAt") ?? example.departAt.slice(0, 16),
  };
}
