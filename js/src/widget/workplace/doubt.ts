/** The search always offers its best, even for an address in another town. This judges how well that fits. */

import * as L from "leaflet";
import type { Coordinates, FoundPlace } from "../../index.js";
import type { Doubt } from "./faults.js";
import { foldedWords } from "./fold.js";

/** Metres. Places of one name that are closer are as good as each other. */
const SAME_PLACE = 1000;

/** Shorter words are mostly articles, and numbers are mostly postcodes or floors. */
const isTelling = (word: string): boolean => /^\D{4,}$/.test(word);

export function metresBetween(one: Coordinates, other: Coordinates): number {
  return L.latLng(one.lat, one.lon).distanceTo([other.lat, other.lon]);
}

/** The same word, or a short form such as "av" or "rd". */
function standsFor(typed: string, word: string): boolean {
  if (typed === word) return true;
  return /^\D{1,4}$/.test(typed) && new RegExp(`^${[...typed].join(".*")}`, "u").test(word);
}

function nameWords({ name, matchedName }: FoundPlace): string[] {
  return foldedWords(matchedName ?? name);
}

/** A street that is named by a number, as "Rua 20" is, fits the house number of any address at all. */
export function fitsByNumberOnly(text: string, place: FoundPlace): boolean {
  const name = nameWords(place);
  const numbers = name.filter((word) => /\d/.test(word)).length;
  const isNumbered = place.kind === "street" && numbers > 0 && name.length - numbers <= 1;
  const [street = ""] = text.split(",");
  return isNumbered && foldedWords(street).some((word) => isTelling(word) && !name.includes(word));
}

/** The parts of an address, between its commas, that say where it lies rather than what it is called. */
export function townsIn(text: string, place: FoundPlace): string[] {
  const name = nameWords(place);
  return text.split(",").filter((part) => {
    const words = foldedWords(part).filter(isTelling);
    return words.length > 0 && !words.some((word) => name.includes(word));
  });
}

/**
 * `surroundings` are the names of the towns that the place is known to lie in. A place that fits neither the name nor
 * the town is no match at all.
 */
export function doubtAbout(
  text: string,
  place: FoundPlace,
  others: FoundPlace[],
  surroundings: string[],
): Doubt | "noMatch" | undefined {
  const typed = foldedWords(text);
  const name = nameWords(place);
  const district = foldedWords(place.description ?? "").filter(isTelling);
  const around = [...district, ...surroundings.flatMap(foldedWords)];
  const towns = townsIn(text, place).flatMap(foldedWords).filter(isTelling);

  const lacksWord = name.some(
    (word) => (isTelling(word) || /\d/.test(word)) && !typed.some((own) => standsFor(own, word)),
  );
  const hasOtherWord = typed.some(
    (own) =>
      isTelling(own) && ![...towns, ...around].includes(own) && !name.some((word) => standsFor(own, word)),
  );
  const isElsewhere = towns.length > 0 && !towns.some((word) => around.includes(word));
  if (lacksWord || hasOtherWord) return isElsewhere ? "noMatch" : "otherName";
  if (isElsewhere) return "otherTown";

  const isToldApart = (other: FoundPlace): boolean =>
    other.description !== place.description &&
    district.some((word) => typed.includes(word) && !name.includes(word));
  const namesakes = others.filter((other) => nameWords(other).join() === name.join());
  if (namesakes.some((other) => metresBetween(other, place) > SAME_PLACE && !isToldApart(other)))
    return "namesakes";
  if (place.kind === "street") return "streetOnly";
  if (place.category === "settlement" || place.category === "district") return "townOnly";
  return place.approximate ? "estimated" : undefined;
}
