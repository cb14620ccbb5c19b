/** Writes one appointment as an iCalendar file (RFC 5545). */

import type { Coordinates } from "../../index.js";

export interface Appointment {
  /** A calendar replaces an entry that it already has under this id. */
  id: string;
  title: string;
  description: string;
  /** ISO 8601, with an offset. */
  start: string;
  end: string;
  place: Coordinates & { name: string };
  url?: string;
}

/** The most bytes on a line, without its end. */
const LINE_BYTES = 75;

export function toCalendar({ id, title, description, start, end, place, url }: Appointment): string {
  const lines = [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//Waymeet//Planner//EN",
    "BEGIN:VEVENT",
    `UID:${text(id)}`,
    `DTSTAMP:${utc(new Date())}`,
    `DTSTART:${utc(new Date(start))}`,
    `DTEND:${utc(new Date(end))}`,
    `SUMMARY:${text(title)}`,
    `DESCRIPTION:${text(description)}`,
    `LOCATION:${text(place.name)}`,
    `GEO:${place.lat.toFixed(6)};${place.lon.toFixed(6)}`,
    // An address is no text, so its commas are not escaped.
    ...(url ? [`URL:${new URL(url).href}`] : []),
    "END:VEVENT",
    "END:VCALENDAR",
  ];
  return lines.map((line) => `${folded(line)}\r\n`).join("");
}

function utc(instant: Date): string {
  return instant.toISOString().replace(/[-:]|\.\d+/g, "");
}

/** The format has an escape for a new line, and none for other control characters. */
function text(value: string): string {
  return value
    .replace(/[\\;,]/g, "\\$&")
    .replace(/\r\n?|\n/g, "\\n")
    .replace(/\p{Cc}/gu, " ");
}

/** A long line goes on after a line end and a space. It is never cut inside a character. */
function folded(line: string): string {
  const encoder = new TextEncoder();
  let result = "";
  let used = 0;
  for (const character of line) {
    const bytes = encoder.encode(character).length;
    if (used + bytes > LINE_BYTES) {
      result += "\r\n ";
      used = 1;
    }
    result += character;
    used += bytes;
  }
  return result;
}
