export interface Table {
  /** Every row, the empty ones too, so that row `n` of the spreadsheet is at `n - 1`. */
  rows: string[][];
  /** The sheet's name, in a workbook of several. */
  sheet?: string;
  /** The first line with a stray quotation mark, which may have swallowed the lines after it. */
  strayQuote?: number;
}

export type Unreadable = "otherFormat" | "hugeWorkbook";
