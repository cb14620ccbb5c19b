/** What a run of `npm run bench` finds. Times are milliseconds and sizes bytes, unless named otherwise. */

import type { Info } from "waymeet";

export interface Pace {
  warmUpSeconds: number;
  passes: number;
  capSeconds: number;
}

export interface Usage {
  seconds: number;
  cpuSeconds: number;
  memory: number;
}

export interface Times {
  /** The best of each request. A time cap may leave out the last ones. */
  times: number[];
  passes: number;
}

export interface Timed<Reply> extends Times {
  answers: Reply[];
}

/** What is compared between two routers, or null if there is no way. Less is better. */
export type Answer = number[] | null;

export interface Row {
  name: string;
  title: string;
  count: number;
}

export interface Drawn {
  departAt: string;
  info: Info;
  rows: Row[];
}

export interface PeerRun extends Timed<Answer> {
  /** How it differs from the peer's first run. */
  setting: string;
}

export interface PeerOutput {
  runs: PeerRun[];
  /** Requests with nothing to search. Only a peer behind a binding has them. */
  trivial?: Times;
  /** Held by the interpreter and the libraries, before any data. */
  bindingMemory?: number;
}

export interface PeerSuccess extends PeerOutput {
  name: string;
  memory: number;
  prepared: Usage & { size: number };
}

export type PeerResult = PeerSuccess | { name: string; failure: string };

export interface RowResult extends Row {
  answered: number;
  /** The median straight line between the ends, where they are points. */
  metres?: number;
  /** From JSON text to JSON text. */
  text: Times & { memory: number };
  /** `differing` lists the requests whose reply is not the native one. */
  chromium?: Times & { differing: number[] };
  /** `native` runs to the reply in memory. */
  versus?: { native: Timed<Answer> & { memory: number }; peers: PeerResult[] };
}

export interface PageMemory {
  wasm: number;
  javaScript: number;
  /** The most that the page's process has held so far, workers and Chromium's own share included. Linux only. */
  process?: number;
}

export interface BrowserResult {
  version: string;
  /** From the file's address, in a new browser. */
  firstOpening: number;
  /** A message to a worker that only sends it back. */
  echo: Times;
  /** The downloaded file, which Chromium holds outside the page's process. */
  blob: number;
  memory: { blank: PageMemory; opened: PageMemory; used: PageMemory };
  /** By file: plain and gzipped. */
  sizes: Record<string, [number, number]>;
}

export interface Results extends Omit<Drawn, "rows"> {
  command: string;
  machine: string;
  versions: string[];
  pace: Pace;
  /** Missing if the network file was given. */
  build?: Usage;
  gzippedSize: number;
  /** Those with no request, as the network lacks the stops or the streets for them. */
  emptyRows: string[];
  rows: RowResult[];
  browser?: BrowserResult;
}
