import Papa from "papaparse";
import type { Table } from "./table.js";

const DELIMITERS = [",", ";", "\t", "|"];

/** UTF-8, UTF-16 with or without its mark, or else Windows-1252, in which Excel saves a plain CSV. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, the high byte of a Latin letter gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Counting delimiters would mislead, since addresses are full of commas. The header will tell which is right. */
export function textTables(text: string): Table[] {
  const lines = text.replace(/\r*\n|\r/g, "\n");
  return DELIMITERS.map((delimiter) => {
    const { data, errors } = Papa.parse<string[]>(lines, { delimiter, newline: "\n" });
    const stray = errors.find(({ type }) => type === "Quotes");
    return { rows: data, strayQuote: stray && (stray.row ?? 0) + 1 };
  });
}
