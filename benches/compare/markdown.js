/** Numbers and tables, as the report writes them. */

/**
 * To three significant digits, which is more than repeats.
 * @param {number} value
 */
export function figure(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** @param {number} ratio */
export function times(ratio) {
  return `${figure(ratio)}×`;
}

/** @param {number | undefined} bytes */
export function megabytes(bytes) {
  return bytes === undefined ? "" : figure(bytes / 1e6);
}

/**
 * Nothing if it has no rows.
 * @param {string[]} header
 * @param {(string | number)[][]} rows may be shorter than the header
 */
export function table(header, rows) {
  const line = (/** @type {(string | number)[]} */ cells) =>
    `| ${header.map((_, index) => String(cells[index] ?? "").replaceAll("|", "\\|")).join(" | ")} |`;
  return rows.length > 0 ? [header, header.map(() => "---"), ...rows].map(line).join("\n") : "";
}

/** @param {(string | undefined | false)[]} blocks */
export function paragraphs(blocks) {
  return blocks.filter(Boolean).join("\n\n");
}
