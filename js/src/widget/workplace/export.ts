/** The files that the view gives: the outcome for every row, and a template for a list. */

import type { App } from "../app.js";
import { standingAt } from "../carpool/instructions.js";
import { linkFields } from "../carpool/personal.js";
import { minutesWon } from "../carpool/verdict.js";
import { saveFile } from "../download.js";
import { linkTo } from "../share/link.js";
import { dateOf, formatClock } from "../time.js";
import type { Words } from "../words/index.js";
import { doubtsOf } from "./checklist.js";
import { faultText } from "./faults.js";
import { nameOf } from "./list.js";
import type { Car, Pairing } from "./pairing.js";
import { sampleTable } from "./sample.js";
import { spreadsheets } from "./source.js";

const TEMPLATE_ROWS = 3;

type Cell = string | number | undefined;
type Outcome = Partial<Record<keyof Words["workplace"]["headings"], Cell>>;

/** One line for each row of the list, in its order. It resolves to false if the writer could not be loaded. */
export function saveOutcome({ rows, cars, alone }: Pairing, app: App): Promise<boolean> {
  const { words } = app;
  const text = words.workplace;
  const outcomes = new Map<number, Outcome>();
  for (const [index, car] of cars.entries()) {
    for (const [person, { line }] of car.members.entries())
      outcomes.set(line, { car: index + 1, ...part(car, person, app) });
  }
  for (const { row, reason, stranded } of alone) {
    const sentences = stranded ? [text.reasons[reason], text.stranded] : [text.reasons[reason]];
    outcomes.set(row.line, { role: text.roles.alone, reason: sentences.join(" ") });
  }

  const columns = Object.keys(text.headings) as (keyof Outcome)[];
  const lines = rows.map((row) => {
    const outcome: Outcome = {
      line: row.line,
      name: row.name,
      address: row.address || row.position,
      found: row.home?.name,
      doubt: doubtsOf(row, words).join(" "),
      ...(row.fault
        ? { role: text.roles.unplaced, reason: faultText(row.fault, words) }
        : outcomes.get(row.line)),
    };
    return columns.map((column) => outcome[column]);
  });
  return saveCsv(text.files.outcome, [Object.values(text.headings), ...lines], words);
}

function part({ members, agreement }: Car, person: number, app: App): Outcome {
  const { words } = app;
  const { carpool } = agreement;
  const passenger = carpool.passengers[person - 1];
  const traveller = passenger ?? carpool.driver;
  const { itinerary } = traveller;
  const { pickup, dropoff } = passenger ?? carpool;
  const others = members.filter((_, other) => other !== person);
  return {
    role: words.workplace.roles[passenger ? "passenger" : "driver"],
    with: others.map((row) => nameOf(row, words)).join(", "),
    date: dateOf(itinerary.startTime),
    leaves: formatClock(itinerary.startTime),
    pickup: pickup.name,
    pickupAt: `${pickup.lat}, ${pickup.lon}`,
    meets: formatClock(standingAt(pickup, itinerary).arrival),
    carLeaves: formatClock(pickup.time),
    dropoff: dropoff.name,
    dropoffTime: formatClock(dropoff.time),
    arrives: formatClock(itinerary.endTime),
    saved: minutesWon(traveller),
    link: linkTo(linkFields(agreement, person), app),
  };
}

export async function saveTemplate(app: App): Promise<boolean> {
  const { rows } = await sampleTable(TEMPLATE_ROWS, app);
  // A position would count before the address that the reader then writes beside it.
  const position = rows[0]?.indexOf(app.words.workplace.columns.position);
  const cells = rows.map((row) => row.filter((_, column) => column !== position));
  return saveCsv(app.words.workplace.files.template, cells, app.words);
}

async function saveCsv(name: string, rows: Cell[][], words: Words): Promise<boolean> {
  const writer = await spreadsheets();
  if (writer)
    saveFile(`${name}.csv`, "text/csv;charset=utf-8", writer.toCsv(rows, words.workplace.delimiter));
  return Boolean(writer);
}
