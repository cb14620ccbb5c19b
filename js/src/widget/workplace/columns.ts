/** Finds a list's header, and what each of its columns holds. */

import { foldedWords } from "./fold.js";
import type { Table } from "./spreadsheet/table.js";

/** The titles of each column in English and French, folded and without `FILLERS`. */
const TITLES = {
  name: "name|full name|last name|surname|person|employee|employee name|who|nom|nom complet|nom famille|nom prenom|prenom nom|personne|salarie|collaborateur",
  firstName: "first name|given name|prenom",
  address:
    "address|home|home address|street|street address|from|origin|address position|adresse|domicile|adresse domicile|adresse personnelle|adresse postale|rue|origine|adresse depart|lieu depart|adresse position",
  houseNumber: "house number|street number|numero rue|numero voie",
  town: "town|city|district|locality|ville|commune|quartier|localite",
  position:
    "position|coordinates|location|gps|lat lon|lat lng|latitude longitude|coordonnees|coordonnees gps",
  lat: "lat|latitude",
  lon: "lon|lng|long|longitude",
  time: "time|hour|when|heure|horaire",
  arriveBy:
    "arrive|arrive by|arrival|arrival time|time arrival|start time|work start|starts work|arrivee|heure arrivee|heure debut|embauche|heure embauche",
  departAt:
    "depart|departure|departure time|time departure|leave|leaves|leave home|leaves home|leaving time|heure depart",
  car: "car|car not|driver|drives|can drive|vehicle|role|voiture|voiture non|conducteur|conduit|vehicule",
  seats:
    "seats|free seats|spare seats|seats available|available seats|passenger seats|number seats|car seats|places|places libres|places disponibles|nombre places|nb places|sieges",
  destination:
    "destination|to|work|workplace|work address|office|site|travail|lieu travail|adresse travail|bureau",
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
  /** The titles that mean nothing here, or repeat another. */
  unused: string[];
}

/** The row, in any of the tables, that has the most known titles. */
export function findHeader(tables: Table[]): Header | undefined {
  let best: Header | undefined;
  for (const table of tables) {
    const filled = [...table.rows.keys()].filter((row) => table.rows[row]?.some((cell) => cell.trim()));
    for (const row of filled.slice(0, MOST_ROWS_ABOVE + 1)) {
      const header = headerAt(table, row);
      if (header.columns.size > (best?.columns.size ?? 0)) best = header;
    }
  }
  return best;
}

function headerAt(table: Table, row: number): Header {
  const header: Header = { table, row, columns: new Map(), unused: [] };
  for (const [index, title] of (table.rows[row] ?? []).entries()) {
    const column = columnTitled(title);
    if (column && !header.columns.has(column)) header.columns.set(column, index);
    else if (title.trim()) header.unused.push(title.trim());
  }
  return header;
}

const COLUMNS = new Map(
  Object.entries(TITLES).flatMap(([column, titles]) =>
    titles.split("|").map((title) => [title.replaceAll(" ", ""), column as Column]),
  ),
);

/** A remark in brackets, as in "Car (yes/no)", does not count. Nor do spaces, as in "homeAddress". */
function columnTitled(title: string): Column | undefined {
  const words = foldedWords(title.replace(/[([].*/s, ""));
  return COLUMNS.get(words.filter((word) => !FILLERS.has(word)).join(""));
}
