import * as pipeline from "@railyield/pipeline";
import type { Action } from "../invocation.ts";
import { assumed, lines, money, whole } from "../text.ts";

export const predict: Action = async ({ options, flags: { network, today } }, file) => {
  const json = await pipeline.predict(file, { ...options, network, today });
  const text = lines(
    `Offers:      ${whole(json.offers)} for ${whole(json.departures)} departures, each for ${json.row_covers === "day" ? "one day of sale" : "a booking period"}`,
    `Expected:    ${whole(json.expected_sales)} tickets and ${money(json.expected_revenue)} ${json.currency} from the model's customers, with seats for all`,
    assumed(json.assumptions),
    `Predictions: ${json.files.predictions}`,
    `Totals:      ${json.files.predicted_totals}`,
  );
  return { json, text };
};
