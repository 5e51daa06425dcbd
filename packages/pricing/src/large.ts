/** From this many products or offers on, a solve takes seconds and its tables many megabytes. */
export const LARGE = 100_000;
