import type { Info } from "waymeet";
import arrivalScript from "./arrival.js?raw";

export interface Example {
  title: string;
  about: string;
  /** Those of the element, apart from `network`. */
  attributes: Record<string, string>;
  /** The id of a paragraph before the element, and a script that fills it. */
  output?: { id: string; script: string; run(): Promise<unknown> };
}

/** The examples, at places that this network has. */
export function examples({ example, bounds: [west, south, east, north], modes }: Info, site: URL): Example[] {
  const centre = { lat: (south + north) / 2, lon: (west + east) / 2 };
  const spell = ({ lat, lon } = centre): string => `${lat.toFixed(5)},${lon.toFixed(5)}`;
  const [home, venue] = [spell(example?.from), spell(example?.to)];
  const all: Example[] = [
    {
      title: "Directions to a venue",
      about: "The destination is fixed and has your name for it. Visitors say where they start.",
      attributes: { to: venue, "to-name": "Our venue", view: "plan" },
    },
    {
      title: "In your language and colours",
      about: "Attributes fix the language, the modes and the theme. CSS properties do the rest.",
      attributes: {
        view: "plan",
        lang: "fr",
        modes: modes.includes("BIKE") ? "bike" : "(walk|transit)*",
        theme: "light",
        style: "--waymeet-accent: #0b6b45; --waymeet-radius: 2px; --waymeet-font: Georgia, serif",
      },
    },
    {
      title: "How far from here?",
      about: "For an office or a flat: everywhere that is within reach of it.",
      attributes: { view: "reach", from: venue, "from-name": "Our office" },
    },
    {
      title: "Carpools to your workplace",
      about:
        "Give it a spreadsheet of people, and it finds who should ride with whom. The list stays on the device. Each person’s link leads to the page in share-url.",
      attributes: { view: "workplace", to: venue, "to-name": "Our office", "share-url": site.href },
    },
    {
      title: "Use the answer in your page",
      about: "Events carry each request and its reply. Change the time, and the sentence follows.",
      attributes: { id: "directions", view: "plan", from: home, to: venue },
      output: { id: "arrival", script: arrivalScript, run: () => import("./arrival.js") },
    },
    {
      title: "The whole planner",
      about: "With no other attribute, visitors get every view, in their own language and theme.",
      attributes: {},
    },
  ];
  return all.filter(({ attributes }) => attributes.view !== "workplace" || modes.includes("CAR"));
}

/** The HTML to paste into a page anywhere. */
export function snippet({ attributes, output }: Example, site: URL): string {
  const quote = (value: string): string => `"${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
  const all = Object.entries({ network: `${site}network.waymeet`, ...attributes });
  const spelled = all.map(([name, value]) => `${name}=${quote(value)}`);
  const inTag = spelled.length > 1 ? `\n  ${spelled.join("\n  ")}\n` : ` ${spelled}`;
  return [
    `<script type="module" src=${quote(`${site}widget/widget.js`)}></script>`,
    output && `<p id="${output.id}"></p>`,
    `<waymeet-planner${inTag}></waymeet-planner>`,
    output && `<script type="module">\n${output.script.replace(/^(?=.)/gm, "  ")}</script>`,
  ]
    .filter(Boolean)
    .join("\n");
}
