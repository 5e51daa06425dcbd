import { Random } from "@railyield/numerics";
import {
  addOuter,
  invert,
  type Likelihood,
  type Maximum,
  maximise,
  standardErrors,
} from "@railyield/numerics/internal";
import { type Control, InputError } from "@railyield/tables";
import type { Observations } from "./observations.ts";
import { Parameters } from "./parameters.ts";
import type { Settings } from "./settings.ts";

export interface Coefficient {
  estimate: number;
  /** Null for a coefficient that is fixed or at a bound. */
  std_error: number | null;
  robust_std_error: number | null;
}

export interface LatentFit extends Maximum {
  parameters: Parameters;
  /** The distinct peaks that the starts reached, best first. */
  localMaxima: { log_likelihood: number; shares: number[]; starts: number }[];
  errors: { classical: Float64Array; robust: Float64Array };
}

/** An error this many times the attribute's natural scale means that the likelihood has no peak in that direction. */
const RUNAWAY = 100;
/** An attribute is collinear if the others leave less than this share of its variation unexplained. */
const COLLINEAR = 1e-6;

/**
 * The coefficient at which each attribute moves utility by about 1 within a case, or with `acrossCases` within the data.
 * Names the attributes that do not vary or that repeat each other.
 */
function attributeScales(data: Observations, free: number[], acrossCases: boolean): Float64Array {
  const { x, available, attributes, file } = data;
  const caseStart = acrossCases ? Int32Array.of(0, available.length) : data.caseStart;
  const width = attributes.length;
  const spread = new Float64Array(width * width);
  const difference = new Float64Array(width);
  const varying = new Float64Array(width);
  for (let id = 0; id + 1 < caseStart.length; id++) {
    for (let row = caseStart[id], reference = -1; row < caseStart[id + 1]; row++) {
      if (available[row] === 0) continue;
      if (reference < 0) reference = row;
      for (let a = 0; a < width; a++) {
        difference[a] = x[row * width + a] - x[reference * width + a];
        if (difference[a] !== 0) varying[a]++;
      }
      addOuter(spread, 1, difference);
    }
  }
  const [group] = invert(spread, free, 0, COLLINEAR).dependent;
  const names = group?.sort((a, b) => a - b).map((a) => attributes[a]);
  if (names) {
    const cause =
      names.length === 1
        ? `${names[0]} does not vary among the alternatives of a case, so it has no coefficient`
        : `${names.join(", ")} are collinear; leave one out or fix its coefficient`;
    throw Object.assign(new InputError(cause, { file }), { concernsPrice: group.includes(data.price) });
  }
  return varying.map((count, a) => Math.sqrt(count / spread[a * width + a]) || 1);
}

interface LatentModel {
  likelihoodFor: (parameters: Parameters) => Likelihood;
  /** Parameters per class beyond its tastes. */
  extras: number;
  /** Whether attributes that differ only between cases are informative. */
  acrossCases: boolean;
}

/** Fits one class, then several from seeded starts around it, and keeps the best peak with finite errors. */
export function fitLatentClasses(
  data: Observations,
  settings: Settings,
  { likelihoodFor, extras, acrossCases }: LatentModel,
  control: Control,
): LatentFit {
  const classes = settings.classes ?? 1;
  const stray = [...settings.fixed, ...settings.bounds].find((limit) => (limit.class ?? 1) > classes);
  if (stray)
    throw new InputError(`${stray.attribute} is limited in class ${stray.class}, but the model has ${classes}`);
  const everywhere = {
    ...settings,
    fixed: settings.fixed.filter((limit) => !limit.class),
    bounds: settings.bounds.filter((limit) => !limit.class),
  };
  const single = new Parameters(data.attributes, 1, classes === 1 ? settings : everywhere, extras);
  const scales = attributeScales(
    data,
    [...data.attributes.keys()].filter((a) => single.lower[a] < single.upper[a]),
    acrossCases,
  );
  const pooled = maximise(likelihoodFor(single), new Float64Array(single.size), single);

  const parameters = classes === 1 ? single : new Parameters(data.attributes, classes, settings, extras * classes);
  const likelihood = likelihoodFor(parameters);
  const scaleOf = parameters.lower.map((_, k) => scales[parameters.attributeOf[k]] ?? 1);
  const peaks =
    classes === 1
      ? [pooled]
      : Array.from({ length: settings.starts }, (_, start) => {
          control.signal?.throwIfAborted();
          control.onProgress?.("starts", start, settings.starts);
          const random = new Random(settings.seed, start);
          const theta = scaleOf.map((scale, k) => {
            if (k >= parameters.firstLogit)
              return (k >= parameters.firstExtra ? pooled.theta[single.firstExtra] : 0) + 0.5 * random.normal();
            return (
              pooled.theta[parameters.attributeOf[k]] * Math.exp(0.8 * random.normal()) + 0.3 * scale * random.normal()
            );
          });
          return maximise(likelihood, theta, parameters);
        });

  let runaway: string[] | undefined;
  const ranked = peaks.filter(({ value }) => Number.isFinite(value)).sort((a, b) => b.value - a.value);
  const localMaxima: LatentFit["localMaxima"] = [];
  for (const { value, theta } of ranked) {
    const last = localMaxima.at(-1);
    if (last && last.log_likelihood - value < 1e-3) last.starts++;
    else localMaxima.push({ log_likelihood: value, shares: parameters.shares(theta), starts: 1 });
  }
  for (const peak of ranked) {
    const errors = standardErrors(likelihood, peak.theta, parameters, scaleOf);
    const unbounded = [...parameters.attributeOf.keys()].filter((k) => errors.classical[k] > RUNAWAY * scaleOf[k]);
    // Once one attribute predicts every choice, all errors are huge; the culprit is the one that has run furthest.
    const reach = (k: number): number => Math.abs(peak.theta[k]) / scaleOf[k];
    const names = unbounded
      .filter((k) => reach(k) >= Math.max(...unbounded.map(reach)) / 4)
      .map((k) => data.attributes[parameters.attributeOf[k]]);
    if (names.length === 0) return { ...peak, parameters, errors, localMaxima };
    runaway ??= [...new Set(names)];
  }
  const advice =
    classes > 1 ? "use fewer classes, or share or bound it" : "leave it out, or fix or bound its coefficient";
  throw new InputError(
    `no finite estimate exists for ${runaway?.join(", ")}: it separates the chosen alternatives from the others; ${advice}`,
    { file: data.file },
  );
}

export function coefficientAt({ theta, errors }: Pick<LatentFit, "theta" | "errors">, slot: number): Coefficient {
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    estimate: theta[slot],
    std_error: finite(errors.classical[slot]),
    robust_std_error: finite(errors.robust[slot]),
  };
}

export interface FittedClass {
  share: number;
  coefficients: Record<string, Coefficient>;
}

export function describeClasses({ attributes }: Observations, fit: LatentFit): FittedClass[] {
  return fit.parameters.shares(fit.theta).map((share, c) => ({
    share,
    coefficients: Object.fromEntries(
      attributes.map((name, a) => [name, coefficientAt(fit, fit.parameters.slots[c][a])]),
    ),
  }));
}

/** What to say about a price coefficient that cannot be trusted. */
export function priceWarnings({ estimate, std_error: error }: Coefficient, whose: string): string[] {
  return [
    error !== null &&
      error > Math.abs(estimate) / 2 &&
      `prices vary too little to give a price sensitivity for ${whose}: its error is over half its size`,
    estimate > 0 &&
      `the price sensitivity of ${whose} is positive; prices probably rose with demand, and this model cannot set prices`,
  ].filter((text) => typeof text === "string");
}

export function fitWarnings(data: Observations, fit: LatentFit): string[] {
  const prices =
    data.price < 0
      ? []
      : fit.parameters.slots.flatMap((slots, c) =>
          priceWarnings(
            coefficientAt(fit, slots[data.price]),
            fit.parameters.classes > 1 ? `class ${c + 1}` : "the model",
          ),
        );
  return fit.converged ? prices : [...prices, "the search stopped before it converged"];
}

export function criteria(
  logLikelihood: number,
  parameters: number,
  observations: number,
): Record<"log_likelihood" | "parameters" | "observations" | "aic" | "bic", number> {
  return {
    log_likelihood: logLikelihood,
    parameters,
    observations,
    aic: 2 * parameters - 2 * logLikelihood,
    bic: parameters * Math.log(observations) - 2 * logLikelihood,
  };
}
