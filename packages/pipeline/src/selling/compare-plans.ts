import { diffRuns } from "@railyield/report";
import { departuresOf } from "@railyield/selling";
import { standingAtStart } from "@railyield/selling/internal";
import type { WhatIfResult } from "../results/whatif.ts";
import type { DayFolder } from "./day-folder.ts";

type Plan = Awaited<ReturnType<DayFolder["sheet"]>>;

const LISTED = 10;

/** What differs between two live plans of one day. */
export function comparePlans(before: Plan, after: Plan): WhatIfResult {
  const [earlier, later] = [before, after].map(({ sheet, routes }) => {
    // A sheet has the night's bookings alone, while the plan has counted every sale. Seats that are not for sale are taken too.
    const booked = sheet.booked.map((count, id) =>
      Number.isNaN(sheet.plannedBooked[id]) ? count : sheet.plannedBooked[id],
    );
    return departuresOf(sheet, routes, { ...standingAtStart(sheet), booked });
  });
  const moved = ({ before: a, after: b }: { before: number; after: number }): number => Math.abs(b - a);
  const trains = earlier
    .map((then, k) => ({
      train: then.train,
      load: { before: then.expected_load, after: later[k].expected_load },
      tickets: { before: then.tickets_ahead, after: later[k].tickets_ahead },
      revenue: { before: then.revenue_ahead, after: later[k].revenue_ahead },
    }))
    .filter(({ load, tickets }) => moved(tickets) >= 0.5 || moved(load) >= 0.01)
    .sort((a, b) => moved(b.tickets) + 100 * moved(b.load) - moved(a.tickets) - 100 * moved(a.load));
  const { network_revenue, prices_changed, markets, prices } = diffRuns(before.run, after.run, LISTED);
  return {
    date: after.sheet.date,
    gain: network_revenue.after - network_revenue.before,
    network_revenue,
    prices_changed,
    markets: markets.filter(({ revenue }) => moved(revenue) >= 0.5),
    prices,
    trains: trains.slice(0, LISTED),
    lapsed: after.sheet.lapsed
      .filter(({ key }) => !before.sheet.lapsed.some((known) => known.key === key))
      .map(({ label, reason }) => ({ label, reason })),
    warnings: after.sheet.warnings.filter((warning) => !before.sheet.warnings.includes(warning)),
    assumptions: after.sheet.assumptions,
  };
}
