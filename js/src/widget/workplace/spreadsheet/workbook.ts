import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import type { Table, Unreadable } from "./table.js";

const MOST_UNPACKED_BYTES = 20e6;
/** The reader fills in every cell up to the last one, however few the file holds. */
const MOST_CELLS = 2e6;

/** The sheets of an `.xlsx` file. */
export async function workbookTables(bytes: Uint8Array): Promise<Table[] | Unreadable> {
  try {
    let unpacked = 0;
    const parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (!/\.(xml|rels)$/.test(name)) return false;
        unpacked += originalSize;
        return unpacked <= MOST_UNPACKED_BYTES;
      },
    });
    let cells = 0;
    for (const [name, part] of Object.entries(parts)) {
      const xml = strFromU8(part);
      cells += extent(xml);
      // The reader would give an error such as #REF! as an empty cell, and so hide it.
      parts[name] = strToU8(xml.replaceAll(' t="e"', ' t="str"'));
    }
    if (unpacked > MOST_UNPACKED_BYTES || cells > MOST_CELLS) return "hugeWorkbook";
    // The reader would unpack large parts in a worker from a `blob:` address, which a page's policy may forbid.
    const sheets = await readWorkbook(new Blob([zipSync(parts, { level: 0 })]));
    return sheets.map(({ sheet, data }) => ({
      rows: data.map((row) => row.map(cellText)),
      sheet: sheets.length > 1 ? sheet : undefined,
    }));
  } catch {
    return "otherFormat";
  }
}

/** Rows times columns, by the references such as `r="B12"` in a sheet. */
function extent(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters = "", row] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)/g)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

/** A time of day comes as a date in UTC, and may lie a hair before its minute. */
function cellText(value: unknown): string {
  if (!(value instanceof Date)) return String(value ?? "");
  const rounded = new Date(Math.round(value.getTime() / 60_000) * 60_000);
  return rounded.toISOString().slice(11, 16);
}
