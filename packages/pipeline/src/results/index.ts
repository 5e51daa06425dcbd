import { trainResult } from "@railyield/selling";
import type { z } from "zod";
import { batchResult, pruneResult, studyResult, workerResult } from "./batch.ts";
import { calibrateResult } from "./calibration.ts";
import { capacityResult } from "./capacity.ts";
import { checkResult } from "./check.ts";
import { diffResult, explainResult, exportResult, reportResult } from "./insight.ts";
import { predictResult } from "./prediction.ts";
import { pilotOutcome, pilotPlanResult, reviewResult } from "./review.ts";
import { journalResult, serveResult } from "./service.ts";
import { historyResult, simulationResult } from "./simulation.ts";
import { forecastResult, ingestResult, networkResult, priceResult, runResult } from "./stages.ts";
import { whatIfResult } from "./whatif.ts";

/** What each command prints with `--json`, which is what its function returns. */
export const resultSchemas: Record<string, z.ZodObject> = {
  run: runResult,
  check: checkResult,
  ingest: ingestResult,
  network: networkResult,
  forecast: forecastResult,
  price: priceResult,
  simulate: simulationResult,
  "simulate --history": historyResult,
  calibrate: calibrateResult,
  predict: predictResult,
  explain: explainResult,
  "explain --train": trainResult,
  diff: diffResult,
  whatif: whatIfResult,
  capacity: capacityResult,
  review: reviewResult,
  "pilot plan": pilotPlanResult,
  "pilot result": pilotOutcome,
  report: reportResult,
  export: exportResult,
  batch: batchResult,
  "batch --study": studyResult,
  worker: workerResult,
  prune: pruneResult,
  serve: serveResult,
  journal: journalResult,
};
