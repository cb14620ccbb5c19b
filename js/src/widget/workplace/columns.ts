/** Finds a list's header, and what each of its columns holds. */

import { foldedWords } from "./fold.js";
import type { Table } from "./spreadsheet/table.js";

/**
 * The titles of each column in English and French, folded and without `FILLERS`. Where a list has several, the
 * earliest counts. So the vague ones come last: beside "Car", "Role" is someone's job.
 */
const TITLES = {
  name: "name|full name|employee name|last name|surname|nom|nom complet|nom famille|nom prenom|prenom nom|person|employee|who|personne|salarie|collaborateur",
  firstName: "first name|given name|prenom",
  address:
    "home address|address|street address|address position|adresse domicile|adresse personnelle|adresse depart|adresse|adresse postale|adresse position|home|street|domicile|rue|lieu depart|from|origin|origine|location",
  houseNumber: "house number|street number|numero rue|numero voie",
  town: "town|city|ville|commune|locality|localite|district|quartier",
  position: "position|coordinates|gps|lat lon|lat lng|latitude longitude|coordonnees|coordonnees gps",
  lat: "lat|latitude",
  lon: "lon|lng|long|longitude",
  time: "time|hour|when|heure|horaire",
  arriveBy:
    "arrive|arrive by|arrival|arrival time|time arrival|start time|work start|starts work|arrivee|heure arrivee|heure debut|embauche|heure embauche",
  departAt:
    "depart|departure|departure time|time departure|leave|leaves|leave home|leaves home|leaving time|heure depart",
  car: "car|car not|voiture|voiture non|driver|drives|conducteur|conduit|vehicle|vehicule|can drive|role",
  seats:
    "seats|free seats|spare seats|seats available|available seats|passenger seats|number seats|car seats|places|places libres|places disponibles|nombre places|nb places|sieges",
  destination:
    "destination|work address|adresse travail|workplace|lieu travail|to|work|travail|site|office|bureau",
};

const FILLERS = new Set("a an at of or the has have own owns d de du l la le ou et un une".split(" "));

/** Rows that may stand above the header, such as a title. */
const MOST_ROWS_ABOVE = 20;

export type Column = keyof typeof TITLES;

export interface Header {
  table: Table;
  /** The index of its row. */
  row: number;
  columns: Map<Column, number>;
  /** The titles that mean nothing here, or give way to another. */
  unused: string[];
}

/** The indices of the rows that hold anything. */
export function filledRows({ rows }: Table): number[] {
  return rows.flatMap((cells, index) => (cells.some((cell) => cell.trim()) ? [index] : []));
}

/** The row, in any of the tables, that has the most known titles. */
export function findHeader(tables: Table[]): Header | undefined {
  let best: Header | undefined;
  for (const table of tables) {
    for (const row of filledRows(table).slice(0, MOST_ROWS_ABOVE + 1)) {
      const header = headerAt(table, row);
      if (header.columns.size > (best?.columns.size ?? 0)) best = header;
    }
  }
  return best;
}

function headerAt(table: Table, row: number): Header {
  const titles = (table.rows[row] ?? []).map((title) => title.trim());
  const keys = titles.map(keyOf);
  const columns = new Map<Column, number>();
  for (const [column, known] of KEYS) {
    const best = known.find((key) => keys.includes(key));
    if (best) columns.set(column, keys.indexOf(best));
  }
  const used = new Set(columns.values());
  return { table, row, columns, unused: titles.filter((title, index) => title && !used.has(index)) };
}

const KEYS = Object.entries(TITLES).map(
  ([column, titles]) => [column as Column, titles.split("|").map(keyOf)] as const,
);

/** A remark in brackets, as in "Car (yes/no)", does not count. Nor do spaces, as in "homeAddress". */
function keyOf(title: string): string {
  const words = foldedWords(title.replace(/[([].*/s, ""));
  return words.filter((word) => !FILLERS.has(word)).join("");
}
