/** Quantities and dates, written as a locale writes them. */
interface Formats {
  duration(seconds: number): string;
  /** To the second, for costs that differ by no more. */
  exactDuration(seconds: number): string;
  distance(metres: number): string;
  /** To the metre. */
  height(metres: number): string;
  area(squareMetres: number): string;
  size(bytes: number): string;
  /** Such as "A, B and C". */
  list(items: string[]): string;
  day(iso: string): string;
  /** Without the year. */
  shortDay(iso: string): string;
}

export function formats(locale: string): Formats {
  const unit = (value: number, unit: string): string =>
    value.toLocaleString(locale, { style: "unit", unit, maximumFractionDigits: 1 });
  const date = (iso: string, year?: "numeric"): string =>
    new Date(iso.slice(0, 10))
      .toLocaleDateString(locale, { weekday: "short", day: "numeric", month: "short", year, timeZone: "UTC" })
      .replace(",", "");
  return {
    duration(seconds) {
      const minutes = Math.max(1, Math.round(seconds / 60));
      const hours = `${Math.floor(minutes / 60)} h`;
      return minutes < 60 ? `${minutes} min` : minutes % 60 ? `${hours} ${minutes % 60} min` : hours;
    },
    exactDuration: (seconds) =>
      seconds < 60
        ? `${seconds} s`
        : `${Math.floor(seconds / 60)} min ${String(seconds % 60).padStart(2, "0")} s`,
    distance(metres) {
      const rounded = Math.round(metres < 20 ? metres : Math.round(metres / 10) * 10);
      return rounded < 1000 ? unit(rounded, "meter") : unit(rounded / 1000, "kilometer");
    },
    // Adding 0 turns a rounded -0 into 0.
    height: (metres) => unit(Math.round(metres) + 0, "meter"),
    area: (squareMetres) =>
      `${(squareMetres / 1e6).toLocaleString(locale, { maximumSignificantDigits: squareMetres < 1e7 ? 2 : 3 })} km²`,
    size: (bytes) => unit(bytes / 1e6, "megabyte"),
    list: (items) => new Intl.ListFormat(locale).format(items),
    day: (iso) => date(iso, "numeric"),
    shortDay: (iso) => date(iso),
  };
}
