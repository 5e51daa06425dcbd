import { renderReview } from "@railyield/report";
import type { CalibrateResult } from "../results/calibration.ts";
import { percent } from "./page.ts";

type Fit = Pick<
  CalibrateResult,
  "log_likelihood" | "null_log_likelihood" | "observations" | "parameters" | "aic" | "bic" | "classes" | "holdout"
> & {
  warnings: string[];
};

const digits = (value: number): string => String(Number(value.toPrecision(4)));

/** The estimates of a model of choices or of sales, with their intervals and its fit. */
export function surveyPage(fit: Fit, name: string): string {
  const { log_likelihood: reached, null_log_likelihood: byChance, holdout, classes } = fit;
  const figures = [
    {
      label: "Observations",
      value: Math.round(fit.observations).toLocaleString("en"),
      note: `${fit.parameters} parameters`,
    },
    {
      label: "Log-likelihood",
      value: reached.toFixed(1),
      note: `AIC ${fit.aic.toFixed(1)}, BIC ${fit.bic.toFixed(1)}`,
    },
  ];
  if (byChance)
    figures.push({
      label: "Rho-squared",
      value: (1 - reached / byChance).toFixed(3),
      note: "0 is no better than chance",
    });
  if (holdout)
    figures.push({
      label: "Choices predicted",
      value: percent(holdout.hit_rate),
      note: "of those left out of a second fit",
    });
  const sections = classes.map(({ share, coefficients }, k) => ({
    id: `class-${k + 1}`,
    title: classes.length > 1 ? `Class ${k + 1}: ${percent(share)} of the customers` : "Estimates",
    lead: "An interval reaches 1.96 standard errors to either side. A coefficient that is fixed or at a bound has none.",
    headings: ["Attribute", "Estimate", "Standard error", "95% interval"],
    rows: Object.entries(coefficients).map(([attribute, { estimate, std_error: error }]) => [
      attribute,
      digits(estimate),
      ...(error === null
        ? ["–", "–"]
        : [digits(error), `${digits(estimate - 1.96 * error)} to ${digits(estimate + 1.96 * error)}`]),
    ]),
    firstNumeric: 1,
  }));
  return renderReview({
    title: `Calibration on ${name}`,
    currency: "",
    figures,
    warnings: fit.warnings,
    assumptions: [],
    days: [],
    sections,
  });
}
