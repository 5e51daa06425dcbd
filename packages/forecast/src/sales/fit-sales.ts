import { evaluate, sumOf } from "@railyield/numerics/internal";
import { type Control, InputError, parseSettings, type SheetOrArrow, toSheet } from "@railyield/tables";
import { CaseLogit } from "../estimation/case-logit.ts";
import {
  type Coefficient,
  coefficientAt,
  criteria,
  describeClasses,
  type FittedClass,
  fitLatentClasses,
  fitWarnings,
  type LatentFit,
} from "../estimation/latent-fit.ts";
import { type Observations, readObservations } from "../estimation/observations.ts";
import { type FitSettings, fitSettings, type Settings } from "../estimation/settings.ts";
import { type Outside, SalesModel } from "./likelihood.ts";

export interface SalesFit extends ReturnType<typeof criteria> {
  format_version: 1;
  kind: "logit";
  /** `weights` is each alternative's attraction over the outside option's, at its mean attributes in the first market. */
  classes: (FittedClass & { outside_utility?: Coefficient; weights?: Record<string, number> })[];
  outside_option: "anchored" | "estimated" | "unknown";
  /** Customers in all, buyers or not; null where the outside option is unknown. */
  arrivals: number | null;
  /** Customers per unit of duration, by market or by case. */
  arrival_rates: Record<string, number> | null;
  market_share: number | null;
  warnings: string[];
}

/** An error above this leaves the odds of buying open by more than a factor of seven each way. */
const LARGEST_USEFUL_ERROR = 1;

const UNKNOWN_OUTSIDE =
  "these data do not reveal how many customers bought nothing, so the outside option and arrivals are unknown and only the choice among the offers is fitted; give --market-share, or periods with and without sales at varying prices";

/** A file with one purchase in every case lists bookings, not periods, so its totals say nothing about arrivals. */
function listsOnlyPurchases({ caseStart, count, cases }: Observations): boolean {
  return cases.every((_, id) => sumOf(count.subarray(caseStart[id], caseStart[id + 1])) === 1);
}

function weightsOf(model: SalesModel, { parameters, theta }: LatentFit, c: number): Record<string, number> {
  const { alternative, alternatives, caseStart } = model.assortments;
  const logit = new CaseLogit(model.assortments);
  logit.compute(0, parameters.tastes(theta)[c], model.outsideUtilities(parameters, theta, c)[0].utility);
  return Object.fromEntries(
    Array.from(alternative.subarray(0, caseStart[1]), (id, j) => [
      alternatives[id],
      logit.shares[j] / logit.outsideShare,
    ]),
  );
}

/** Fits a logit model to sales per period and offer set, in which customers who bought nothing are unseen. */
export function fitSales(sales: SheetOrArrow, options: FitSettings, control: Control = {}): SalesFit {
  const settings = parseSettings(fitSettings, options);
  const data = readObservations(toSheet(sales, "sales"), settings, "sales");
  try {
    return fitObservedSales(data, settings, control);
  } catch (error) {
    if (!(error as { concernsPrice?: boolean }).concernsPrice) throw error;
    const fit = fitObservedSales(
      data,
      { ...settings, fixed: [...settings.fixed, { attribute: data.attributes[data.price], value: 0 }] },
      control,
    );
    return {
      ...fit,
      warnings: [
        "prices vary too little to give a price sensitivity; it is held at 0, and this model cannot set prices",
        ...fit.warnings,
      ],
    };
  }
}

function fitObservedSales(data: Observations, settings: Settings, control: Control): SalesFit {
  const attempt = (
    outside: Outside,
    sharedRates: boolean,
  ): { model: SalesModel; fit: LatentFit; outside: Outside; sharedRates: boolean } => {
    const model = new SalesModel(data, outside, sharedRates);
    const fit = fitLatentClasses(
      data,
      settings,
      {
        likelihoodFor: (parameters) => model.likelihood(parameters),
        extras: outside === "estimated" ? 1 : 0,
        acrossCases: sharedRates,
      },
      control,
    );
    evaluate(model.likelihood(fit.parameters), fit.theta);
    return { model, fit, outside, sharedRates };
  };
  const estimateOutside = (): ReturnType<typeof attempt> | undefined => {
    if (listsOnlyPurchases(data)) return undefined;
    try {
      const result = attempt("estimated", true);
      return result.fit.errors.classical
        .subarray(result.fit.parameters.firstExtra)
        .every((error) => error < LARGEST_USEFUL_ERROR)
        ? result
        : undefined;
    } catch (error) {
      // The fit without an outside option reports any fault that is in the data.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const { marketShare } = settings;
  const { model, fit, outside, sharedRates } = marketShare
    ? attempt({ marketShare }, settings.market !== undefined)
    : (estimateOutside() ?? attempt("absent", false));

  const isKnown = outside !== "absent";
  const arrivals = sumOf(data.weight.map((duration, id) => duration * model.rates[sharedRates ? data.unit[id] : id]));
  const groups = !sharedRates ? data.cases : data.units.length > 0 ? data.units : ["all"];
  return {
    format_version: 1,
    kind: "logit",
    ...criteria(fit.value, fit.parameters.freeCount, sumOf(data.count)),
    classes: describeClasses(data, fit).map((fitted, c) => ({
      ...fitted,
      ...(outside === "estimated" && { outside_utility: coefficientAt(fit, fit.parameters.firstExtra + c) }),
      ...(isKnown && { weights: weightsOf(model, fit, c) }),
    })),
    outside_option: marketShare ? "anchored" : isKnown ? "estimated" : "unknown",
    arrivals: isKnown ? arrivals : null,
    arrival_rates: isKnown ? Object.fromEntries(groups.map((name, k) => [name, model.rates[k]])) : null,
    market_share: isKnown ? sumOf(data.count) / arrivals : null,
    warnings: [...fitWarnings(data, fit), ...(isKnown ? [] : [UNKNOWN_OUTSIDE])],
  };
}
