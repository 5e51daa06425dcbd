import { z } from "zod";

const METHODS = ["default", "three-step", "approximate", "outer-approximation"] as const;
const BOUNDS = ["auto", "split", "rel1", "rel2", "rel3-bnd", "rel3-log", "rel3-mccormick", "none"] as const;
const share = z.number().min(0).max(1);

export const solverSettings = z.strictObject({
  method: z.enum(METHODS).default("default").describe("How prices are found."),
  bound: z
    .enum(BOUNDS)
    .default("auto")
    .describe(
      "How the optimum is bounded. auto is split, with branching on a few steep markets, and rel1 when overloaded.",
    ),
  intervals: z.int().min(1).max(200).default(3).describe("Price intervals of the rel3 bounds."),
  gap: z
    .number()
    .min(0)
    .optional()
    .describe("Keep improving prices and bound until bound / revenue - 1 is at most this."),
  timeLimit: z
    .number()
    .positive()
    .optional()
    .describe("Seconds. Without it a solve runs to its end, and gap, rel2 and rel3 stop after 570."),
  capacityTolerance: z
    .number()
    .min(1e-7)
    .max(1)
    .default(0.001)
    .describe("How far an expected load may exceed its capacity, as a share of it."),
  priceTolerance: z
    .number()
    .positive()
    .optional()
    .describe(
      "Solve until no price moves by more than this. Run folders use 0.002, so that explanations are exact to the cent. Problems of over 100,000 prices may stop short of it.",
    ),
  ration: z
    .boolean()
    .optional()
    .describe(
      "Also choose what to sell: close or ration offers where that earns more or no price fits the seats. On for run folders, off for bare problems.",
    ),
  threeStep: z
    .strictObject({
      firstDrop: share.default(0.7).describe("Legs no fuller than this in RAIL_INV are left out of RAIL_INV_LOG."),
      secondDrop: share
        .default(0.9)
        .describe("Resources no fuller than this in RAIL_INV_LOG are left out of RAIL_ORG."),
      overlap: z
        .number()
        .min(0)
        .default(5)
        .describe("Money by which the price ranges of two offers under a rule must overlap."),
      tolerance: z.number().positive().default(1e-4).describe("Relative accuracy of RAIL_INV_LOG."),
    })
    .prefault({}),
});

export type SolverSettings = z.input<typeof solverSettings>;
export type Settings = z.output<typeof solverSettings>;
