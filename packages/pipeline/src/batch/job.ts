import { createHash } from "node:crypto";
import { FORMAT_VERSION } from "@railyield/tables";
import { z } from "zod";
import { configSchema } from "../config.ts";

export const HASH = /^[0-9a-f]{32}$/;
export const DAY_NAME = /^\d{4}-\d\d-\d\d$/;
export const jobKey = z.string().regex(HASH, "is not a job key");

/** A path under the batch's `inputs`, which cannot lead out of it. */
const storedInput = z.string().regex(/^inputs\/[0-9a-f]{32}\/(?!\.\.?$)[^/\\]+$/, "must be a file stored in the batch");

/** A job is a file in the batch's folder, named by the hash of its content. A queue carries only that key. */
export const jobSchema = z
  .strictObject({
    format_version: z.literal(FORMAT_VERSION),
    /** The folder of its results: a date, a range of replications, or a live plan. */
    name: z.string().regex(/^(?:\d{4}-\d\d-\d\d|replications-\d+-\d+|service\/plans\/[\d-]{11}[0-9a-f]{12})$/),
    /** For a live plan: its day, the night's plan that it builds on, and the days that its tickets cover. */
    live: z
      .strictObject({ date: z.string().regex(DAY_NAME), base: z.string(), today: z.string(), completeFrom: z.string() })
      .optional(),
    /** A timetable, or for a study a run folder. */
    source: storedInput,
    format: z.enum(["arrow", "csv", "parquet"]),
    withReport: z.boolean(),
    /** Prices the day even if it is not due. */
    allDays: z.boolean().optional(),
    lean: z.boolean().optional(),
    /** In a long batch: prices it whenever whole weeks are left, so that the far days do not all fall due in one night. */
    takesTurns: z.boolean().optional(),
    /** The id of the pilot that covers its day. */
    pilot: z.string().optional(),
    /** How many of the service's rival prices hold for its day. */
    postedRivals: z.int().optional(),
    /** The day of pricing, if one was given. */
    today: z.string().regex(DAY_NAME).optional(),
    /** Of the product that planned it, so that a new one prices the days again. */
    versions: z.record(z.string(), z.string()).optional(),
    config: z.record(z.string(), z.unknown()),
  })
  .refine(
    ({ config }) =>
      Object.values(configSchema.safeParse(config).data?.inputs ?? { invalid: "" })
        .flat()
        .every((path) => storedInput.safeParse(path).success),
    "its configuration is invalid or names files outside the batch",
  );

export type Job = z.output<typeof jobSchema>;

export const shortHash = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);
