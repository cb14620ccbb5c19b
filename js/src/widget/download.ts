import { Download } from "lucide";
import { type Journeys, toGeoJSON, toGPX } from "../index.js";
import { button, h } from "./dom.js";
import { icon } from "./icons.js";
import type { Words } from "./words/index.js";

const FORMATS = {
  GeoJSON: { extension: "geojson", type: "application/geo+json" },
  GPX: { extension: "gpx", type: "application/gpx+xml" },
};

type Format = keyof typeof FORMATS;

export function saveFile(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A button for each format. The text of a file is made only when it is asked for. */
export function downloads(
  words: Words,
  name: string,
  files: Partial<Record<Format, () => string>>,
): HTMLElement {
  const buttons = (Object.entries(files) as [Format, () => string][]).map(([format, text]) => {
    const { extension, type } = FORMATS[format];
    const save = (): void => saveFile(`${name}.${extension}`, type, text());
    return button({ class: "tool", "aria-label": words.download(format) }, save, icon(Download), format);
  });
  return h("div", { class: "tools downloads" }, ...buttons);
}

export function journeyDownloads(words: Words, name: string, journeys: () => Journeys): HTMLElement {
  return downloads(words, name, {
    GeoJSON: () => JSON.stringify(toGeoJSON(journeys())),
    GPX: () => toGPX(journeys()),
  });
}
