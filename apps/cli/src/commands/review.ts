import { describePilot } from "@railyield/pipeline/selling";
import * as server from "@railyield/server";
import { InputError, parseDate, quote } from "@railyield/tables";
import type { Action } from "../invocation.ts";
import { numberOf } from "../invocation.ts";
import { columns, lines, money, percent, signed, whole } from "../text.ts";

export const review: Action = async ({ options, flags: { from, to, today, lastYear, budget, journal } }, path) => {
  const json = await server.review(path, {
    ...options,
    from,
    to,
    today: today && parseDate(today),
    lastYear,
    budget,
    journal,
  });
  const { shadow, forecast_errors: errors } = json;
  const text = lines(
    `${json.from} to ${json.to}: ${whole(json.tickets)} tickets and ${money(json.revenue)} ${json.currency} on ${json.days} departure days, as sold`,
    json.over_last_year !== undefined && `  ${signed(percent(json.over_last_year))} over last year's matching weekdays`,
    json.over_budget !== undefined && `  ${signed(percent(json.over_budget))} over the budget`,
    errors.length > 0 &&
      `\n${columns([["forecast, days before", "trains", "error", "bias", "80% intervals held"], ...errors.map((own) => [String(own.days_before), whole(own.trains), percent(own.error), signed(percent(own.bias)), percent(own.coverage, 0)])])}`,
    shadow &&
      lines(
        `\nThe other system's prices averaged ${money(shadow.incumbent_price)}, and ours would have averaged ${money(shadow.our_price)}.`,
        `At its prices, our forecast was off by ${percent(shadow.error)} per train, with a bias of ${signed(percent(shadow.bias))}.`,
        `By the model's estimate, which only a pilot can confirm, ours would have added ${signed(percent(shadow.estimated_gain / shadow.revenue))}.`,
      ),
    ...json.pilots.map((pilot) => `\nPilot from ${pilot.from}: ${describePilot(pilot)}`),
    `\nReview: ${json.files[0]}`,
  );
  return { json, text };
};

export const pilot: Action = async ({ options, flags: { from, to, today, gain, seed, journal } }, step, path) => {
  if (step === "result") {
    const json = await server.pilotResult(path, { ...options, from, today, journal });
    const sums = `Since the draw, the operator's customers paid ${money(json.revenue.ours)} on our departures and ${money(json.revenue.control)} on the control's.`;
    return { json, text: lines(describePilot(json), json.pairs > 0 && sums) };
  }
  if (step !== "plan") throw new InputError(`pilot takes "plan" or "result", not ${quote(step)}`);
  const json = await server.pilotPlan(path, {
    ...options,
    from,
    to,
    today,
    journal,
    gain: numberOf("--gain", gain),
    seed: numberOf("--seed", seed),
  });
  const dates = [...new Set(json.departures.map(({ date }) => date))];
  const armOf = (date: string, group: number): string =>
    json.departures.find((own) => own.date === date && own.group === group)?.arm ?? "-";
  const groups = json.groups.slice(0, 6);
  const text = lines(
    `${json.pairs} pairs from ${json.from} to ${json.to}, drawn for the sales from ${json.drawn_on} on`,
    ...groups.map((name, group) => `  group ${group}: ${name}`),
    json.groups.length > groups.length && `  and ${json.groups.length - groups.length} more groups, which --json lists`,
    `\n${columns([["date", ...groups.map((_, group) => `group ${group}`)], ...dates.map((date) => [date, ...groups.map((_, group) => armOf(date, group))])], Infinity)}\n`,
    json.weeks_needed !== null &&
      `By past sales, a gain of ${percent(json.gain)} takes about ${json.weeks_needed} weeks to be seen.`,
    "The service and the exports mark the control departures from now on, and each day's price_list.csv does after the next batch.",
    `Lot: ${json.file}`,
  );
  return { json, text };
};
