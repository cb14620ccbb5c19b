import type { Leg, Mode } from "../api.js";

/** A leg, or anything else that names a line. */
export type LegLine = Pick<
  Leg,
  "mode" | "shared" | "routeColor" | "routeTextColor" | "routeShortName" | "routeLongName"
>;

const MODE_COLORS: Partial<Record<Mode, string>> = {
  WALK: "2563eb",
  BIKE: "15803d",
  CAR: "4f46e5",
  BUS: "0e7490",
  TRAM: "b45309",
  SUBWAY: "be123c",
  RAIL: "7e22ce",
  FERRY: "0369a1",
};

const SHARED_RIDE_COLOR = "047857";
const PERSON_COLORS = ["#4f46e5", "#c9450a", "#c0268f", "#0b7fab", "#8a6508"];

/** The CSS colour of a person in a carpool: 0 is the driver, and 1 to 4 are the passengers. */
export function personColor(person: number): string {
  return PERSON_COLORS[person] ?? "#475569";
}

/** The feed's colour, or the mode's where it gives none. White, the GTFS default, counts as none. */
export function lineColor(mode: Mode, feedColor?: string): string {
  const usable = feedColor !== undefined && /^(?!f{6})[0-9a-f]{6}$/i.test(feedColor);
  return `#${usable ? feedColor : (MODE_COLORS[mode] ?? "475569")}`;
}

/** The CSS colours of a leg: that of its line, and one for text that is readable on it. */
export function legColors(leg: LegLine): { line: string; text: string } {
  const given = lineColor(leg.mode, leg.shared ? SHARED_RIDE_COLOR : leg.routeColor);
  // Many lines just miss the contrast for white text. A slightly deeper shade looks better than black text.
  const onWhite = contrast(given, "#ffffff");
  const line = onWhite >= 3.9 && onWhite < 4.5 ? shade(given, 0.9) : given;
  const readable = (text: string): boolean => contrast(line, text) >= 4.5;
  return { line, text: [`#${leg.routeTextColor ?? "ffffff"}`, "#ffffff"].find(readable) ?? "#000000" };
}

/** A darker shade with which to outline a line that is too pale to stand out from a white casing. */
export function darkOutline(line: string): string | undefined {
  return contrast(line, "#ffffff") < 2 ? shade(line, 0.65) : undefined;
}

function shade(color: string, brightness: number): string {
  const dim = (hex: string): string =>
    Math.round(Number.parseInt(hex, 16) * brightness)
      .toString(16)
      .padStart(2, "0");
  return color.replace(/\w\w/g, dim);
}

/** The WCAG contrast ratio. */
function contrast(one: string, other: string): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance(color: string): number {
  const channel = (at: number): number => {
    const value = Number.parseInt(color.slice(at, at + 2), 16) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * channel(1) + 0.7152 * channel(3) + 0.0722 * channel(5);
}
