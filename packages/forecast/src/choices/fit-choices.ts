import { Random } from "@railyield/numerics";
import { evaluate, maximise, sumOf } from "@railyield/numerics/internal";
import { type Control, parseSettings, quote, type SheetOrArrow, simplify, toSheet } from "@railyield/tables";
import { CaseLogit } from "../estimation/case-logit.ts";
import {
  criteria,
  describeClasses,
  type FittedClass,
  fitLatentClasses,
  fitWarnings,
  type LatentFit,
} from "../estimation/latent-fit.ts";
import { type Observations, readObservations } from "../estimation/observations.ts";
import { type FitSettings, fitSettings, type Settings } from "../estimation/settings.ts";
import { ATTRIBUTE_NAMES } from "../model-file.ts";
import { choiceLikelihood } from "./likelihood.ts";

export interface ChoiceFit extends ReturnType<typeof criteria> {
  format_version: 1;
  kind: "logit";
  /** With every available alternative equally likely. */
  null_log_likelihood: number;
  /** `value_of_time` is in the data's units of money per unit of time. */
  classes: (FittedClass & { value_of_time?: number })[];
  local_maxima: LatentFit["localMaxima"];
  /** By attribute and alternative: the % change in its demand when its own attribute rises by 1%. */
  elasticities: Record<string, Record<string, number>>;
  /** A second fit without these cases, judged on them. */
  holdout?: { observations: number; log_likelihood: number; null_log_likelihood: number; hit_rate: number };
  /** Spent on the estimates and their errors. */
  seconds: number;
  warnings: string[];
}

/** Beyond this many alternatives, elasticities are pooled. */
const MAX_LISTED = 30;

function choicesIn({ count, caseStart }: Observations, id: number): number {
  let sum = 0;
  for (let row = caseStart[id]; row < caseStart[id + 1]; row++) sum += count[row];
  return sum;
}

function elasticities(data: Observations, { parameters, theta }: LatentFit): ChoiceFit["elasticities"] {
  const width = data.attributes.length;
  const labels = data.alternatives.length > MAX_LISTED ? ["all"] : data.alternatives;
  const demand = new Float64Array(labels.length);
  const response = new Float64Array(labels.length * width);
  const logit = new CaseLogit(data);
  const shares = parameters.shares(theta);
  parameters.tastes(theta).forEach((tastes, c) => {
    for (let id = 0; id < data.cases.length; id++) {
      logit.compute(id, tastes);
      const customers = shares[c] * data.weight[id] * choicesIn(data, id);
      for (let row = data.caseStart[id]; row < data.caseStart[id + 1]; row++) {
        const [label, share] = [data.alternative[row] % labels.length, logit.shares[row - data.caseStart[id]]];
        demand[label] += customers * share;
        for (let a = 0; a < width; a++)
          response[label * width + a] += customers * share * (1 - share) * tastes[a] * data.x[row * width + a];
      }
    }
  });
  const isContinuous = (a: number): boolean =>
    data.count.some((_, row) => data.x[row * width + a] !== 0 && data.x[row * width + a] !== 1);
  return Object.fromEntries(
    data.attributes.flatMap((name, a) =>
      isContinuous(a)
        ? [[name, Object.fromEntries(labels.map((label, k) => [label, response[k * width + a] / demand[k] || 0]))]]
        : [],
    ),
  );
}

function judgeOnHoldout(data: Observations, fit: LatentFit, settings: Settings): ChoiceFit["holdout"] {
  const { parameters } = fit;
  const random = new Random(settings.seed, -1);
  const drawn = Uint8Array.from(data.units.length > 0 ? data.units : data.cases, () =>
    Number(random.uniform() < settings.holdout),
  );
  if (!drawn.includes(0) || !drawn.includes(1)) return undefined;
  const isHeld = (id: number): boolean => drawn[data.units.length > 0 ? data.unit[id] : id] === 1;
  const { theta } = maximise(
    choiceLikelihood(data, parameters, (id) => !isHeld(id)),
    fit.theta,
    parameters,
    { tolerance: 1e-4 },
  );
  const [tastes, shares, logit] = [parameters.tastes(theta), parameters.shares(theta), new CaseLogit(data)];
  let [observations, hits] = [0, 0];
  for (let id = 0; id < data.cases.length; id++) {
    if (!isHeld(id)) continue;
    const mixed = new Array<number>(data.caseStart[id + 1] - data.caseStart[id]).fill(0);
    tastes.forEach((own, c) => {
      logit.compute(id, own);
      for (let j = 0; j < mixed.length; j++) mixed[j] += shares[c] * logit.shares[j];
    });
    observations += choicesIn(data, id);
    hits += data.count[data.caseStart[id] + mixed.indexOf(mixed.reduce((a, b) => Math.max(a, b)))];
  }
  const held = choiceLikelihood(data, parameters, isHeld);
  return {
    observations,
    log_likelihood: evaluate(held, theta).value,
    null_log_likelihood: evaluate(
      held,
      theta.map(() => 0),
    ).value,
    hit_rate: hits / observations,
  };
}

/** A case with no choice, or nothing to choose from, says nothing. It often means a mistyped case id. */
function idleCases(data: Observations): string[] {
  const idle = data.cases.filter(
    (_, id) => choicesIn(data, id) === 0 || data.caseStart[id + 1] - data.caseStart[id] < 2,
  );
  return idle.length > 0
    ? [`${idle.length} cases have no choice or only one alternative, such as ${quote(idle[0])}`]
    : [];
}

/** Fits a multinomial or latent class logit to observed choices by maximum likelihood. */
export function fitChoices(choices: SheetOrArrow, options: FitSettings, control: Control = {}): ChoiceFit {
  const settings = parseSettings(fitSettings, options);
  const data = readObservations(toSheet(choices, "choices"), settings, "chosen");
  const started = performance.now();
  const fit = fitLatentClasses(
    data,
    settings,
    { likelihoodFor: (parameters) => choiceLikelihood(data, parameters), extras: 0, acrossCases: false },
    control,
  );
  const seconds = (performance.now() - started) / 1000;
  const time = data.attributes.find((name) => ATTRIBUTE_NAMES.travelTime.includes(simplify(name)));
  const classes = describeClasses(data, fit).map((fitted) => {
    const perMoney = fitted.coefficients[data.attributes[data.price]]?.estimate;
    return time && perMoney ? { ...fitted, value_of_time: fitted.coefficients[time].estimate / perMoney } : fitted;
  });
  return {
    format_version: 1,
    kind: "logit",
    ...criteria(fit.value, fit.parameters.freeCount, sumOf(data.count)),
    null_log_likelihood: evaluate(
      choiceLikelihood(data, fit.parameters),
      fit.theta.map(() => 0),
    ).value,
    classes,
    local_maxima: fit.localMaxima,
    elasticities: elasticities(data, fit),
    holdout: judgeOnHoldout(data, fit, settings),
    seconds,
    warnings: [...fitWarnings(data, fit), ...idleCases(data)],
  };
}
