type Comparison = Record<"actual" | "fitted", number[]>;

/** What the page of a calibration shows. */
export interface CalibrationData {
  title: string;
  figures: { label: string; value: string; note: string }[];
  warnings: string[];
  dates: string[];
  /** Days before departure on which the booking periods start. */
  periodStarts: number[];
  byDay: Comparison;
  byPeriod: Comparison;
  byHour: Comparison;
  elasticities: { name: string; share: number; estimate: number; low: number; high: number }[];
  /** Rows of text, each list with its heading first. */
  backtest?: string[][];
  promises?: string[][];
  estimates?: string[][];
  /** A train's mean tickets so far on each day up to departure. */
  curves?: { market: string; actual: number[]; forecast: number[] }[];
}
