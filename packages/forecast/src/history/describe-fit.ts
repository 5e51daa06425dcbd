import { sumOf } from "@railyield/numerics/internal";
import { normalised, wholePurposes } from "../demand-model.ts";
import type { Coefficient, FittedClass } from "../estimation/latent-fit.ts";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import type { Offers } from "../records/cells.ts";
import { type FittedMarket, plainTastes } from "./describe-model.ts";
import type { TasteFit } from "./fit-tastes.ts";
import { DISLIKES, FAMILIES, type FamilyName } from "./layout.ts";
import type { PriceVariation } from "./price-variation.ts";

/** Below this relative spread, price changes between days say next to nothing. */
const MIN_PRICE_VARIATION = 0.02;
/** A coefficient whose error is still this share of its prior's rests mostly on the starting model. */
const OPEN = 0.7;
/** A purpose whose tickets answer to the price level less than this would be charged ever more. */
const MIN_ELASTICITY = 0.15;

export interface Purpose extends FittedClass {
  name: string;
  /** The % change in its tickets if all prices rise by 1%, with a 95% interval. */
  elasticity: { estimate: number; low: number; high: number };
}

/** By purpose, over the days that the tastes rest on. */
function elasticitiesOf(fit: TasteFit, markets: FittedMarket[], file: RailModelFile): number[] {
  const STEP = 1.02;
  const [usual, dearer] = [0, 1].map(() => new Float64Array(fit.layout.purposes));
  for (const [m, { likelihood }] of markets.entries()) {
    if (!fit.markets.includes(likelihood)) continue;
    const market = new LearntMarket(file, file.markets[m]);
    for (const { day, weight } of likelihood.days) {
      const [logit, customers] = [market.logit(day.shape, day.day), weight * market.customers(day.day)];
      const add = (into: Float64Array, offers: Offers): void => {
        for (const span of day.spans.keys())
          logit.forChoices(offers, span, ({ purpose, scale, own }) => {
            into[purpose] += customers * scale * own;
          });
      };
      add(usual, day);
      add(dearer, { ...day, price: day.price.map((price) => STEP * price) });
    }
  }
  return Array.from(dearer, (tickets, purpose) => Math.log(tickets / usual[purpose]) / Math.log(STEP) || 0);
}

/** Each purpose's estimates as a mean over the markets, and the coefficients that the records leave open. */
export function describePurposes(
  fit: TasteFit,
  markets: FittedMarket[],
  file: RailModelFile,
): { classes: Purpose[]; open: string[] } {
  const { layout } = fit;
  const { model, class_names: classNames = [] } = file;
  const covariance = fit.covariance();
  const elasticities = elasticitiesOf(fit, markets, file);
  const weights = normalised(markets.map(({ tickets }) => tickets));
  const tastes = markets.map((market) => plainTastes(fit, market));
  const open: string[] = [];
  const classes = wholePurposes(model).map(({ name, levels: positions }, purpose) => {
    const levels = positions.map((s) => model.purposes[s]);
    const share = sumOf(levels.map((level) => level.share));
    const mean = (key: "switching" | "bySwitching"): number =>
      sumOf(weights.map((weight, m) => weight * tastes[m][purpose][key]));
    const [switching, bySwitching] = [mean("switching"), mean("bySwitching")];
    /** The error of a weighted sum of parameters, and its share of the prior's. */
    const errorOf = (terms: Partial<Record<FamilyName, number>>, comfort = 0): [number, number] => {
      const list = Object.entries(terms).map(([family, weight]) => {
        const at = layout.indexOf(family as FamilyName, { purpose, class: Math.max(0, comfort - 1) });
        return { at, weight, spread: FAMILIES[family as FamilyName].spread };
      });
      const variance = sumOf(
        list.flatMap((a) => list.map((b) => a.weight * b.weight * covariance[a.at * layout.pooled + b.at])),
      );
      return [Math.sqrt(variance), Math.sqrt(variance) / Math.hypot(...list.map((each) => each.weight * each.spread))];
    };
    const unsure: string[] = [];
    const coefficient = (
      taste: string,
      estimate: number,
      [error, left]: number[],
      scale = 1,
    ): [string, Coefficient] => {
      if (left > OPEN && !["outside", "switching"].includes(taste)) unsure.push(taste);
      return [taste, { estimate, std_error: Math.abs(scale) * error || null, robust_std_error: null }];
    };
    const [first] = levels;
    const response = { response: 1, purposeResponse: 1 };
    const nesting = { switching: bySwitching, purposeSwitching: bySwitching };
    const outside = sumOf(levels.map((level) => level.share * level.outside)) / share || 0;
    const coefficients = Object.fromEntries([
      coefficient("price", first.price, errorOf({ ...response, ...nesting }), first.price),
      ...(Object.keys(DISLIKES) as (keyof typeof DISLIKES)[]).map((key) =>
        coefficient(key, first[key], errorOf({ [key]: 1 })),
      ),
      coefficient("outside", outside, errorOf({ staying: 1, purposeStaying: 1 }), switching),
      coefficient("switching", switching, errorOf(nesting), switching),
      ...classNames.map((comfort, c) =>
        coefficient(comfort, first.classes[comfort], c === 0 ? [0, 0] : errorOf({ classes: 1, purposeClasses: 1 }, c)),
      ),
    ]);
    if (unsure.length > 0) open.push(`${unsure.join(", ")} of ${name}`);
    const [estimate, margin] = [elasticities[purpose], Math.exp(1.96 * errorOf(response)[0])];
    return { name, share, coefficients, elasticity: { estimate, low: estimate * margin, high: estimate / margin } };
  });
  return { classes, open };
}

/** The constants of the rival operators, if there are any. */
export function describeOperators(
  fit: TasteFit,
  { model }: RailModelFile,
): Record<string, { estimate: number; std_error: number }> | undefined {
  const { layout } = fit;
  if (layout.operators.length === 0) return undefined;
  const covariance = fit.covariance();
  return Object.fromEntries(
    layout.operators.map((name, operator) => [
      name,
      {
        estimate: model.operators[name],
        std_error: Math.sqrt(covariance[layout.indexOf("operators", { operator }) * (layout.pooled + 1)]),
      },
    ]),
  );
}

export const isOutsideKnown = (purposes: Purpose[]): boolean =>
  purposes.every(({ coefficients: { outside, switching } }) => (outside.std_error ?? 0) < 0.4 * switching.estimate);

/** What the records left open, in words. */
export function tasteWarnings(
  purposes: Purpose[],
  open: string[],
  prices: PriceVariation,
  converged: boolean,
): string[] {
  return [
    open.length > 0 && `the records leave these open, so they stay near the starting model: ${open.join("; ")}`,
    ...purposes
      .filter(({ elasticity }) => elasticity.estimate > -MIN_ELASTICITY)
      .map(
        ({ name }) =>
          `by these records, ${name} customers hardly mind prices, which probably rose with demand; their sensitivity needs price tests`,
      ),
    prices.spread < MIN_PRICE_VARIATION &&
      "prices vary too little between departure days to give a price sensitivity; the estimate rests on the model's form and its start",
    prices.spread >= MIN_PRICE_VARIATION &&
      prices.beyondCalendar < MIN_PRICE_VARIATION &&
      "prices vary only by weekday, as demand does, so the price sensitivity rests on the model's form and its start; price tests would settle it",
    !converged && "the search stopped before it converged",
  ].filter((text) => typeof text === "string");
}
