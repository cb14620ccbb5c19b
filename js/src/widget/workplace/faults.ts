import type { Words } from "../words/index.js";

type Text = Words["workplace"];

/** Why a whole list cannot be read. */
export interface ListFault {
  refused: keyof Text["refusals"];
  value?: number;
}

/** Why one row cannot be placed. `value` is the cell at fault. */
export interface Fault {
  kind: keyof Text["faults"];
  value?: string;
}

/** Why a place that was found may not be the one that was meant. */
export type Doubt = keyof Text["doubts"];

export function faultText({ kind, value = "" }: Fault, words: Words): string {
  return words.workplace.faults[kind](value);
}
