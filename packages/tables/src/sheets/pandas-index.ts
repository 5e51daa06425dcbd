import { z } from "zod";

const rangeIndex = z.object({
  kind: z.literal("range"),
  name: z.string().min(1),
  start: z.int(),
  stop: z.int(),
  step: z.int(),
});

/** The columns that pandas keeps only in a file's metadata: a named index of evenly spaced numbers. */
export function pandasIndex(metadata: string | undefined, rowCount: number): Map<string, Float64Array> {
  let indices: unknown;
  try {
    indices = JSON.parse(metadata ?? "{}").index_columns;
  } catch {
    // The columns themselves may still be sound.
  }
  return new Map(
    (Array.isArray(indices) ? indices : [])
      .flatMap((index) => rangeIndex.safeParse(index).data ?? [])
      // A tool that filters the rows may leave the metadata as it was.
      .filter(({ start, stop, step }) => Math.ceil((stop - start) / step) === rowCount)
      .map(({ name, start, step }) => [name, Float64Array.from({ length: rowCount }, (_, row) => start + row * step)]),
  );
}
