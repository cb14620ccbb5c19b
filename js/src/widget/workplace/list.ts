/** Reads the rows of a spreadsheet as people. A row that cannot be read comes with its fault, and what is skipped is named. */

import { readTime } from "../typed/clock.js";
import { readCoordinates } from "../typed/coordinates.js";
import type { Words } from "../words/index.js";
import { type Column, filledRows, findHeader, type Header } from "./columns.js";
import type { Fault, ListFault } from "./faults.js";
import { foldedWords } from "./fold.js";
import type { Table } from "./spreadsheet/table.js";

export const MOST_PEOPLE = 500;
export const MOST_BYTES = 2_000_000;
/** The planner's limit on a search, which also keeps a runaway cell from flooding the page. */
export const LONGEST_TEXT = 200;
const MOST_SEATS = 8;

const BLANK = /^[-–—]?$/;
const YES = "yes y true 1 x oui o vrai car voiture driver conducteur conductrice".split(" ");
const NO = "no n false 0 non faux none aucune passenger passager passagere".split(" ");

export interface Row {
  /** As a spreadsheet counts, from 1. */
  line: number;
  name: string;
  address: string;
  /** It counts before the address. */
  position: string;
  /** Empty for those who go to the workplace. */
  destination: string;
  /** Without a `timing`, or without any time, the form's holds. */
  time?: { timing?: "departAt" | "arriveBy"; clock: string };
  car?: boolean;
  /** For passengers. */
  seats?: number;
  fault?: Fault;
}

export interface List {
  rows: Row[];
  sheet?: string;
  unusedColumns: string[];
  /** The other sheets that hold anything. */
  unusedSheets: string[];
  /** The lines above the titles that hold anything. */
  unusedLines: number[];
}

type Cells = (column: Column) => string;

export function readList(tables: Table[]): List | ListFault {
  const header = findHeader(tables);
  if (!header) return { refused: "noHeader" };
  const { table, columns } = header;
  const has = (column: Column): boolean => columns.has(column);
  if (table.strayQuote) return { refused: "strayQuote", value: table.strayQuote };
  if (!has("address") && !has("position") && !(has("lat") && has("lon")))
    return { refused: "noAddressColumn" };
  if (!has("car") && !has("seats")) return { refused: "noCarColumn" };

  const filled = filledRows(table);
  const below = filled.filter((index) => index > header.row);
  if (!below.length) return { refused: "noRows" };
  if (below.length > MOST_PEOPLE) return { refused: "tooManyRows", value: MOST_PEOPLE };
  const rows = below.map((index) => readRow(table.rows[index] ?? [], index + 1, header));
  const otherTables = tables.filter((other) => other !== table && filledRows(other).length > 0);
  return {
    rows: withRepeatsMarked(rows),
    sheet: table.sheet,
    unusedColumns: header.unused,
    unusedSheets: otherTables.flatMap(({ sheet }) => sheet ?? []),
    unusedLines: filled.filter((index) => index < header.row).map((index) => index + 1),
  };
}

function readRow(texts: string[], line: number, { table, row: headerRow, columns }: Header): Row {
  const cell: Cells = (column) =>
    (texts[columns.get(column) ?? -1] ?? "").replace(/\s+/g, " ").trim().slice(0, LONGEST_TEXT);
  const joined = (separator: string, ...parts: string[]): string => parts.filter(Boolean).join(separator);
  const street = joined(" ", cell("houseNumber"), cell("address"));
  const row: Row = {
    line,
    name: joined(" ", cell("firstName"), cell("name")),
    address: !street || readCoordinates(street) ? street : joined(", ", street, cell("town")),
    position: cell("position") || joined("; ", cell("lat"), cell("lon")),
    destination: cell("destination"),
    ...readCar(cell),
    ...readTimes(cell),
  };
  // An address with a comma but no quotation marks has pushed the other cells along.
  const surplus = texts.slice(table.rows[headerRow]?.length).some((text) => text.trim());
  if (surplus) return { ...row, fault: { kind: "surplusCells" } };
  return row.fault || row.address || row.position ? row : { ...row, fault: { kind: "noAddress" } };
}

/** Someone who offers seats has a car, unless the list says otherwise. */
function readCar(cell: Cells): Partial<Row> {
  const answer = foldedWords(cell("car")).join(" ");
  const isBlank = BLANK.test(cell("car"));
  if (!isBlank && !YES.includes(answer) && !NO.includes(answer))
    return { fault: { kind: "car", value: cell("car") } };
  if (NO.includes(answer)) return { car: false };
  if (BLANK.test(cell("seats"))) return { car: !isBlank };
  const seats = /^\d+([.,]0+)?$/.test(cell("seats")) ? Number.parseInt(cell("seats"), 10) : Number.NaN;
  if (!(seats <= MOST_SEATS)) return { fault: { kind: "seats", value: cell("seats") } };
  return { car: !isBlank || seats > 0, seats };
}

function readTimes(cell: Cells): Partial<Row> {
  const column = (["arriveBy", "time", "departAt"] as const).find(cell);
  if (!column) return {};
  // The day is the form's, so a date in the cell does not count.
  const text = cell(column).replace(/^\d{1,4}[-/]\d\d?[-/]\d{1,4}[T\s,]+/, "");
  const time = /\d:\d\d.*(z|utc|[+-]\d)|^(now|maintenant)$|^\d+[-/.]\d+[-/.]\d+$/i.test(text)
    ? undefined
    : readTime(text, "2000-01-01T00:00", "UTC");
  if (typeof time !== "string") return { fault: { kind: "time", value: cell(column) } };
  return { time: { timing: column === "time" ? undefined : column, clock: time.slice(11) } };
}

/** Nobody should be offered a ride with themselves. Rows without a name may be different people of one house. */
function withRepeatsMarked(rows: Row[]): Row[] {
  const firstLines = new Map<string, number>();
  return rows.map((row) => {
    if (row.fault || !row.name) return row;
    const key = JSON.stringify({ ...row, line: 0 });
    const first = firstLines.get(key);
    if (first) return { ...row, fault: { kind: "repeat", value: String(first) } };
    firstLines.set(key, row.line);
    return row;
  });
}

export function nameOf({ name, line }: Row, words: Words): string {
  return name || words.workplace.line(line);
}
