import type { LatLngLiteral } from "leaflet";
import type { Coordinates, Info } from "../../index.js";

export function toPoint({ lat, lng }: LatLngLiteral): Coordinates {
  // Five decimals are about a metre, and keep the state short.
  return { lat: Number(lat.toFixed(5)), lon: Number(lng.toFixed(5)) };
}

export function isOnMap({ lat, lon }: Coordinates, { bounds: [west, south, east, north] }: Info): boolean {
  return south <= lat && lat <= north && west <= lon && lon <= east;
}
