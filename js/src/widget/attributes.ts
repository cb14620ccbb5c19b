/** What the element's attributes ask for. */

import type { OpenOptions } from "../index.js";
import { tabNamed } from "./fields.js";
import type { OnlineTiles } from "./map/map-view.js";
import { type Preferences, type Theme, themeNamed } from "./preferences.js";
import { ENDS, type Fixed, parseSpot } from "./trip/trip.js";
import { readModes } from "./typed/modes.js";
import { type Language, spokenAmong } from "./words/index.js";

export const DARK_SCHEME = "(prefers-color-scheme: dark)";

/** The look of a planner. An attribute comes before the reader's choice, and that before the device's. */
export interface Setup {
  lang: Language;
  theme: Theme;
  fixed: Fixed;
  shareUrl: string | undefined;
  preferences: Preferences;
  /** What the menu lets the reader choose. */
  offers: { lang: boolean; theme: boolean; tiles: OnlineTiles | undefined; file: boolean };
}

export function setupOf(element: Element, preferences: Preferences): Setup {
  const get = (name: string): string | null => element.getAttribute(name);
  const [lang, theme, url] = [get("lang"), themeNamed(get("theme")), get("tiles")];
  const modes = readModes(get("modes") ?? "");
  const trip: Fixed["trip"] = modes ? { modes } : {};
  for (const end of ENDS) {
    const spot = parseSpot(get(end), get(`${end}-name`));
    if (spot) trip[end] = spot;
  }
  return {
    lang: lang ? spokenAmong([lang]) : (preferences.lang ?? spokenAmong(navigator.languages)),
    theme: theme ?? preferences.theme ?? (matchMedia(DARK_SCHEME).matches ? "dark" : "light"),
    fixed: { view: tabNamed(get("view")), trip },
    shareUrl: webAddress(get("share-url"), element.baseURI),
    preferences,
    offers: {
      lang: !lang,
      theme: !theme,
      tiles: url ? { url, credit: get("tiles-attribution") ?? "© OpenStreetMap contributors" } : undefined,
      // A fixed place belongs to one network.
      file: !trip.from && !trip.to,
    },
  };
}

function webAddress(text: string | null, base: string): string | undefined {
  if (text === null || !URL.canParse(text, base)) return undefined;
  const { href, protocol } = new URL(text, base);
  return ["http:", "https:"].includes(protocol) ? href : undefined;
}

export function engineFiles(element: Element): OpenOptions {
  return {
    wasm: element.getAttribute("wasm") ?? undefined,
    workerUrl: element.getAttribute("worker-url") ?? undefined,
  };
}
