import type { Routes } from "@railyield/railway";
import { weightedSum } from "./sales-curve.ts";
import type { TrainPlan } from "./sheet.ts";
import type { Departure } from "./train-results.ts";

type Alert = Departure["alerts"][0];

/** Where selling stands, against a plan. */
export interface Standing {
  /** By leg class. */
  booked: Float64Array;
  /** By train: the tickets since the plan's first day. */
  recent: Float64Array;
  /** By period: the share of its customers who were due in that time, and the share still to come. */
  gone: number[];
  left: number[];
  /** Why the plan is out of date, if it is. */
  stale?: string;
}

/** Parties make the variance of a count this many times its mean. */
const DISPERSION = 2;
/** Without a calibrated model, a train is taken to stray from its forecast by a tenth. */
const ASSUMED_SPREAD = 0.1;

/** A scale for a train's tickets on which chance and its learnt spread together make a deviation of 1, and the way back. */
export function paceScale({ pace }: TrainPlan, train: number): Record<"to" | "from", (value: number) => number> {
  const spread = Math.max(1e-3, pace.spread[pace.train_id.indexOf(train)] ?? ASSUMED_SPREAD);
  return {
    to: (tickets) => (2 / spread) * Math.asinh(spread * Math.sqrt((Math.max(0, tickets) + 1) / DISPERSION)),
    from: (score) => Math.max(0, DISPERSION * (Math.sinh((Math.max(0, score) * spread) / 2) / spread) ** 2 - 1),
  };
}

const ALARM = 3;
/** A bound is worth an alert from this share of a train's revenue. */
const NOTABLE_COST = 0.1;
/** A rival's move is worth one from this share. */
const NOTABLE_MOVE = 0.02;
/** Taken to be at stake under a stale plan. */
const STALE_SHARE = 0.01;

function loadsOf(
  plan: TrainPlan,
  routes: Routes,
  { booked, left }: Standing,
  train: number,
  pace: number,
): Record<"booked" | "expected" | "atPace" | "expectedAtPace" | "fillingClass" | "oversold", number> {
  const loads = { booked: 0, expected: 0, atPace: 0, expectedAtPace: 0, fillingClass: 0, oversold: 0 };
  for (let leg = routes.firstLeg[train]; leg < routes.firstLeg[train + 1]; leg++) {
    let [room, sold, ahead, aheadAtPace] = [0, 0, 0, 0];
    for (let comfort = 0; comfort < routes.classCount; comfort++) {
      const legClass = routes.legClass(leg, comfort);
      const [own, coming] = [Math.max(0, booked[legClass]), weightedSum(plan.load, left, legClass)];
      room += plan.room[legClass];
      sold += own;
      ahead += Math.min(coming, Math.max(0, plan.room[legClass] - own));
      aheadAtPace += Math.min(pace * coming, Math.max(0, plan.room[legClass] - own));
      const atPace = (own + pace * coming) / Math.max(1, plan.room[legClass]);
      if (atPace > loads.atPace) [loads.atPace, loads.fillingClass] = [atPace, comfort];
      loads.oversold = Math.max(loads.oversold, own - plan.room[legClass]);
    }
    loads.expectedAtPace = Math.max(loads.expectedAtPace, (sold + aheadAtPace) / Math.max(1, room));
    loads.booked = Math.max(loads.booked, sold / Math.max(1, room));
    loads.expected = Math.max(loads.expected, (sold + ahead) / Math.max(1, room));
  }
  return loads;
}

/** Every train of a day, or `only` some, with what needs an analyst. */
export function departuresOf(plan: TrainPlan, routes: Routes, standing: Standing, only?: number[]): Departure[] {
  const { trains } = routes.tables;
  const { gone, left, stale } = standing;
  const sold = standing.recent.slice();
  const due = sold.map((_, train) => weightedSum(plan.tickets, gone, train));
  for (const [row, train] of plan.pace.train_id.entries()) {
    sold[train] += plan.pace.sold[row];
    due[train] += plan.pace.expected[row];
  }
  const all = left.map(() => 1);
  const departureOf = (train: number): Departure => {
    const [tickets, revenue] = [weightedSum(plan.tickets, left, train), weightedSum(plan.revenue, left, train)];
    const fare = weightedSum(plan.revenue, all, train) / weightedSum(plan.tickets, all, train) || 0;
    // A few tickets say little, so the pace that is carried forward leans toward 1.
    const pace = Math.min(3, (Math.max(0, sold[train]) + 10) / (due[train] + 10));
    const loads = loadsOf(plan, routes, standing, train, pace);
    const { to } = paceScale(plan, train);
    const surprise = to(sold[train]) - to(due[train]);
    const counts = `${Math.round(sold[train])} sold, ${Math.round(due[train])} due`;
    const { cost: moved = 0, move = "" } = plan.rivalMoves?.get(train) ?? {};
    const found: (Alert | false)[] = [
      move !== "" &&
        moved > NOTABLE_MOVE * weightedSum(plan.revenue, all, train) && {
          kind: "rival_move",
          text: `A rival's move: ${move}`,
          stake: moved,
        },
      loads.oversold > 0 && {
        kind: "oversold",
        text: `Oversold by ${Math.ceil(loads.oversold)}`,
        stake: loads.oversold * fare,
      },
      surprise > ALARM &&
        loads.atPace >= 1 && {
          kind: "selling_fast",
          text: `Selling out early: ${counts}; ${routes.tables.classes.name[loads.fillingClass]} class fills at this pace`,
          stake: (pace - 1) * revenue,
        },
      surprise < -ALARM && { kind: "far_behind", text: `Far behind: ${counts}`, stake: (1 - pace) * revenue },
      plan.overrideCost[train] >= 0 && {
        kind: "held_by_override",
        text: `Held by an override${plan.decided?.has(train) ? `: ${plan.decided.get(train)?.slice(0, 2).join("; ")}` : ""}`,
        stake: plan.overrideCost[train],
      },
      plan.boundCost[train] > NOTABLE_COST * weightedSum(plan.revenue, all, train) && {
        kind: "held_at_bound",
        text: "Held at the bounds of its fares",
        stake: plan.boundCost[train],
      },
      stale !== undefined && { kind: "stale_plan", text: "Stale plan", stake: STALE_SHARE * revenue },
    ];
    const alerts = found.filter((alert) => alert !== false).sort((a, b) => b.stake - a.stake);
    const { from: origin, to: destination, departure } = routes.describe(routes.wholeTrain(train));
    return {
      train: trains.train_no[train],
      other_names: trains.other_names[train],
      origin,
      destination,
      departure,
      booked_load: loads.booked,
      expected_load: alerts.some(({ kind }) => kind === "selling_fast") ? loads.expectedAtPace : loads.expected,
      sold: sold[train],
      due: due[train],
      pace: due[train] >= 5 ? sold[train] / due[train] : null,
      tickets_ahead: tickets,
      revenue_ahead: revenue,
      alerts,
      stake: alerts[0]?.stake ?? 0,
    };
  };
  return (only ?? [...trains.train_no.keys()].filter((train) => !trains.connects_only[train])).map(departureOf);
}

/** Where selling stands when a plan has just been made. */
export function standingAtStart({ booked, tickets }: TrainPlan): Standing {
  return { booked, recent: tickets[0].map(() => 0), gone: tickets.map(() => 0), left: tickets.map(() => 1) };
}
