/** The buttons that take one person's instructions off the page. */

import { CalendarPlus, Copy, Share2 } from "lucide";
import type { Itinerary } from "../../index.js";
import type { App } from "../app.js";
import { button, fill, h } from "../dom.js";
import { saveFile } from "../download.js";
import { icon } from "../icons.js";
import { dateOf } from "../time.js";
import { type Appointment, toCalendar } from "./calendar.js";
import { digest } from "./digest.js";
import { type Instruction, instructionText } from "./instructions.js";
import { linkTo } from "./link.js";

export interface Shared {
  title: string;
  itinerary: Itinerary;
  instructions: Instruction[];
  /** The place that a calendar shows. */
  place: Appointment["place"];
  /** The state that shows this again. Its time must be fixed, since "now" moves on. */
  fields: URLSearchParams;
  /** What a link gives away. */
  caution?: string;
}

export function shareTools(app: App, shared: Shared): HTMLElement {
  const { words } = app;
  const { title, itinerary, instructions, place, fields, caution } = shared;
  const { startTime: start, endTime: end } = itinerary;
  const text = words.share;
  const url = linkTo(fields, app);
  const steps = instructionText(instructions);
  const message = `${title}, ${words.day(start)}\n${steps}`;
  const outcome = h("div", { class: "help", role: "status" });

  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(url ?? message);
      fill(outcome, text.copied);
    } catch {
      // The clipboard needs HTTPS and the browser's consent.
      const field = h(
        "textarea",
        { class: "control", readonly: true, "aria-label": text.copyThis },
        url ?? message,
      );
      fill(outcome, text.copyThis, field);
      field.focus();
      field.select();
    }
  };
  const send = (): Promise<void> =>
    navigator.share({ title, text: message, url }).catch((error: Error) => {
      // That one only means that the reader has thought better of it.
      if (error.name !== "AbortError") return copy();
    });
  const save = (): void => {
    const id = `${dateOf(start)}-${digest(fields.toString())}@waymeet`;
    // Some calendars show no URL field.
    const description = url ? `${steps}\n\n${url}` : steps;
    const file = toCalendar({ id, title, description, start, end, place, url });
    saveFile(`waymeet-${dateOf(start)}.ics`, "text/calendar;charset=utf-8", file);
  };

  const buttons = [
    "share" in navigator && button({ class: "tool" }, send, icon(Share2), text.send),
    button({ class: "tool" }, copy, icon(Copy), url ? text.copyLink : text.copyText),
    button({ class: "tool" }, save, icon(CalendarPlus), text.calendar),
  ];
  return h(
    "div",
    { class: "share", role: "group", "aria-label": title },
    h("div", { class: "tools" }, ...buttons),
    outcome,
    url && caution && h("p", { class: "help" }, caution),
  );
}
