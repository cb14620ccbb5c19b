/** From a file or a pasted text to a list. */

import type { ListFault } from "./faults.js";
import { type List, MOST_BYTES, readList } from "./list.js";

/** The readers and their libraries are a script of their own, which only this view needs. */
export function spreadsheets(): Promise<typeof import("./spreadsheet/index.js") | undefined> {
  return import("./spreadsheet/index.js").catch(() => undefined);
}

export async function listFrom(source: File | string): Promise<List | ListFault> {
  const file = new Blob([source]);
  if (file.size > MOST_BYTES) return { refused: "tooLarge", value: MOST_BYTES / 1e6 };
  const reader = await spreadsheets();
  if (!reader) return { refused: "noReader" };
  // A dropped folder has no bytes to give.
  const bytes = await file.arrayBuffer().catch(() => undefined);
  const tables = bytes ? await reader.readTables(new Uint8Array(bytes)) : "otherFormat";
  return typeof tables === "string" ? { refused: tables } : readList(tables);
}
