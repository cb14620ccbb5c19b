/**
 * Turns files into cells, and cells into CSV. This folder and its libraries are a script of their own, which the
 * widget loads on demand, so it imports nothing from the rest of the widget.
 */

import Papa from "papaparse";
import type { Table, Unreadable } from "./table.js";
import { decode, textTables } from "./text.js";
import { workbookTables } from "./workbook.js";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** The container of `.xls`, and of any workbook with a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The tables that a file may be: one for each sheet of a workbook, or for each delimiter of a text. */
export async function readTables(source: Uint8Array): Promise<Table[] | Unreadable> {
  const startsWith = (mark: number[]): boolean => mark.every((byte, index) => source[index] === byte);
  if (startsWith(ZIP)) return workbookTables(source);
  if (startsWith(COMPOUND_FILE)) return "otherFormat";
  const text = decode(source);
  return text.includes("\0") ? "otherFormat" : textTables(text);
}

/** The byte order mark makes Excel read UTF-8. Text that it would take for a formula gets an apostrophe. */
export function toCsv(rows: (string | number | undefined)[][], delimiter: string): string {
  return `\ufeff${Papa.unparse(rows, { delimiter, escapeFormulae: /^\s*[=+\-@＝＋－＠]|^[\t\r]/ })}\r\n`;
}
