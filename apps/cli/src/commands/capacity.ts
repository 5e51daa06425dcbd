import * as pipeline from "@railyield/pipeline";
import type { Action } from "../invocation.ts";
import { numberOf } from "../invocation.ts";
import { assumed, columns, lines, signed, whole } from "../text.ts";

export const capacity: Action = async ({ options, flags: { unitCost, date, solves } }, path) => {
  const json = await pipeline.capacity(path, {
    ...options,
    date,
    unitCost: numberOf("--unit-cost", unitCost) ?? NaN,
    solves: solves === undefined || solves === "all" ? solves : Number(solves),
  });
  const rows = json.advice.map((own) => [
    `${own.date} ${own.train}, ${own.departure} from ${own.origin}`.trim(),
    ...[own.units, own.passengers, own.revenue, own.cost, own.net_gain].map((value) => signed(whole(value))),
    own.valued_by === "solve" ? "solve" : "estimate",
  ]);
  const text = lines(
    `One unit more or fewer, in ${json.currency}, among the model's customers`,
    columns([["train", "units", "passengers", "revenue", "cost", "net gain", "from"], ...rows]),
    !json.advice.some(({ net_gain }) => net_gain > 0) && "At this cost, no change pays.",
    `${json.solved} of ${json.candidates} candidates were solved${json.complete ? ", and no other can be among these" : "; others may be as good, and --solves values more"}.`,
    "Each row holds on its own. Rotations are not planned: a unit must also get to its train, and back.",
    assumed(json.assumptions),
    `Advice: ${json.file}`,
  );
  return { json, text };
};
