export const percent = (share: number, digits = 2): string => `${(100 * share).toFixed(digits)}%`;
export const whole = (value: number): string => Math.round(value).toLocaleString("en");
export const seconds = (value: number): string => `${value.toFixed(value < 1 ? 3 : value < 100 ? 1 : 0)} s`;
export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Starts a Markdown table, and returns the function that prints a row, so long experiments show results as they come. */
export function startTable(title: string, ...headings: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n`);
  row(...headings);
  row(...headings.map(() => "---"));
  return row;
}

export async function timed<T>(work: () => T | Promise<T>): Promise<[result: T, seconds: number]> {
  const start = performance.now();
  const result = await work();
  return [result, (performance.now() - start) / 1000];
}
