import type { Railway } from "@railyield/railway/internal";
import { dayNumber, InputError, type Inputs, parseDate, weekdayOf } from "@railyield/tables";
import type { DemandModel } from "../demand-model.ts";
import type { ModelFile } from "../model-file.ts";
import { ReferenceSales } from "../reference-sales.ts";
import type { Settings } from "../settings.ts";
import { type EarlierDemand, earlierSizes } from "./earlier-sizes.ts";
import { gravityWeights } from "./gravity.ts";
import { type Customers, calibratedSizes, readMarketSizes } from "./market-sizes.ts";
import { withHabits, withSeasons } from "./on-date.ts";
import { fitToStations } from "./station-sizes.ts";

export interface SizeInputs extends Pick<Inputs, "market_sizes" | "station_sizes"> {
  model?: ModelFile;
  /** A run whose customers are taken over. */
  earlier?: EarlierDemand;
}

interface Found extends Customers {
  assumption?: string;
  /** Sales per customer under the assumed rivals, if they had to be worked out for just these markets. */
  reference?: ReferenceSales;
}

/** Gravity sizes, scaled over all markets with the assumed rivals. So neither the core nor real rivals change them. */
function assumedSizes(
  railway: Railway,
  model: DemandModel,
  settings: Settings,
  { station_sizes: table }: SizeInputs,
  warnings: string[],
): Found {
  const weights = gravityWeights(railway, settings);
  const reference = new ReferenceSales(railway, model, { sizes: weights }, settings);
  const scaled = (sizes: Float64Array): Float64Array => {
    const factor = settings.loadFactor / reference.meanLoad(sizes);
    return Number.isFinite(factor) ? sizes.map((size) => size * factor) : sizes;
  };
  const load = `scaled to a load of ${Math.round(settings.loadFactor * 100)}% at a reference fare`;
  if (!table)
    return { sizes: scaled(weights), reference, assumption: `Market sizes are assumed: a gravity model, ${load}.` };
  const sizes = fitToStations(railway, weights, reference.perCustomer().tickets, table, warnings);
  const assumption = "Market sizes are assumed: a gravity model, fitted to the stations' passengers";
  const implied = reference.meanLoad(sizes);
  if (implied <= 1) return { sizes, assumption: `${assumption} at a reference fare.` };
  warnings.push(
    `the station sizes would fill ${Math.round(100 * implied)}% of all seats, so they are not one day's passengers of these trains; only their proportions are used`,
  );
  return { sizes: scaled(sizes), assumption: `${assumption} in proportion, and ${load}.` };
}

function findSizes(
  railway: Railway,
  model: DemandModel,
  settings: Settings,
  inputs: SizeInputs,
  warnings: string[],
): Found {
  const sources = [
    inputs.market_sizes && "--demand",
    inputs.earlier && "--demand-from",
    inputs.station_sizes && "--station-sizes",
  ].filter(Boolean);
  if (sources.length > 1) throw new InputError(`${sources.join(" and ")} each give the market sizes; choose one`);
  if (inputs.earlier) return earlierSizes(railway, model, inputs.earlier, warnings);
  if (inputs.market_sizes) {
    const { unserved, ...given } = readMarketSizes(railway, model, inputs.market_sizes);
    return {
      ...given,
      assumption: unserved
        ? `${unserved} rows of market sizes name markets without an itinerary, and are left out.`
        : undefined,
    };
  }
  if (inputs.model?.kind !== "rail") return assumedSizes(railway, model, settings, inputs, warnings);
  const gravity = inputs.station_sizes
    ? assumedSizes(railway, model, settings, inputs, warnings).sizes
    : gravityWeights(railway, settings);
  // A scale that was fitted to other weights says nothing about these.
  const isScaleKnown = inputs.model.gravity_model === 2 && !inputs.station_sizes;
  const { sizes, sold } = calibratedSizes(railway, inputs.model, gravity, isScaleKnown, settings.date);
  const others = sizes.filter((size, market) => size > 0 && !sold.has(market)).length;
  return {
    sizes: withSeasons(railway, inputs.model, sizes, settings.date),
    sold,
    assumption:
      others > 0
        ? `The sizes of ${others} markets without a sales history are assumed: a gravity model, scaled to those with one.`
        : undefined,
  };
}

/** Sizes under the configured factor of the date's weekday. A model and an earlier run have their own. */
function onWeekday(found: Found, { weekdays, date }: Settings, { earlier }: SizeInputs, warnings: string[]): Found {
  if (!weekdays) return found;
  const obstacle = found.sold
    ? "the model has learnt its own"
    : earlier
      ? "--demand-from gives that run's customers as they were"
      : !date && "the run has no date; give --date";
  if (obstacle || !date) {
    warnings.push(`forecast.weekdays changes nothing, as ${obstacle}`);
    return found;
  }
  const factor = weekdays[weekdayOf(dayNumber(parseDate(date)))];
  return { ...found, sizes: found.sizes.map((size) => size * factor) };
}

/** Every market's customers, from the best source given. */
export function findCustomers(
  railway: Railway,
  model: DemandModel,
  settings: Settings,
  inputs: SizeInputs,
  warnings: string[],
): Found {
  const found = onWeekday(findSizes(railway, model, settings, inputs, warnings), settings, inputs, warnings);
  return inputs.model?.kind === "rail" ? withHabits(railway, inputs.model, found, settings.date) : found;
}
