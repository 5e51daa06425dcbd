import { sumOf } from "@railyield/numerics/internal";
import { Inventory } from "@railyield/railway";
import { oversellOf } from "@railyield/railway/internal";
import { networkTables, planTables, solutionTables } from "@railyield/tables";
import { readTables } from "../folders.ts";
import type { CapacityAdvice } from "../results/capacity.ts";
import type { DayFolder } from "../selling/day-folder.ts";
import { NAMING_TABLES, only } from "../stage-tables.ts";

/** A piece of advice as the bid prices estimate it. No solve finds more than its `ceiling`. */
export interface Candidate extends CapacityAdvice {
  ceiling: number;
}

const TABLES = {
  ...NAMING_TABLES,
  ...only(networkTables, "legs", "capacities"),
  ...only(planTables, "rail_resources"),
  ...only(solutionTables, "bid_prices"),
};

/** A leg's load is taken to grow by this share when its price falls by one mean fare. Assumed; it only orders the solves. */
const ELASTICITY = 1.5;

/**
 * What more or fewer seats on one leg earn, if its load grows by the factor e for each `scale` that its bid price falls.
 * Seats that are free cost nothing to give up.
 */
function onLeg(
  bid: number,
  load: number,
  forSale: number,
  seats: number,
  scale: number,
): { revenue: number; tickets: number } {
  const wanted = load * Math.exp(bid / scale);
  const after = Math.max(1e-9, Math.min(wanted, Math.max(forSale, load) + seats));
  const earned = (tickets: number): number => scale * tickets * (1 + Math.log(wanted / tickets));
  return load > 0 ? { revenue: earned(after) - earned(load), tickets: after - load } : { revenue: 0, tickets: 0 };
}

/** One unit more for each train of a day, and one fewer for each that has two and the room. */
export async function candidatesOf(day: DayFolder, unitCost: number): Promise<Candidate[]> {
  const tables = await readTables(day.folder, TABLES);
  const { trains, legs, capacities, rail_resources: resources, bid_prices: bids } = tables;
  const inventory = new Inventory(tables);
  const { flexibleShare, standingRoom, refundShare, tariff } = day.settings;
  const perSeat = ((standingRoom - flexibleShare) * oversellOf(day.settings)) / (1 - refundShare);
  const [bid, load, seats, taken] = [0, 1, 2, 3].map(() => new Float64Array(inventory.legClassCount));
  const ofUnit = inventory.unitSeats(capacities);
  seats.set(inventory.byLegClass(capacities, capacities.seats));
  for (const [row, resource] of bids.resource_id.entries()) {
    const legClass = inventory.legClass(resources.leg_id[resource], resources.class_id[resource]);
    [bid[legClass], load[legClass]] = [bids.bid_price[row], bids.expected_load[row] + resources.others[resource]];
    [seats[legClass], taken[legClass]] = [resources.seats[resource], resources.taken[resource]];
  }
  return trains.train_no.flatMap((train, id) => {
    if (trains.connects_only[id] || trains.service_day[id] !== 0) return [];
    const ride = inventory.wholeTrain(id);
    const { from: origin, to: destination, departure } = inventory.describe(ride);
    const kilometres = sumOf(legs.distance.subarray(ride[0], ride[1] + 1));
    const byClass = tables.classes.name.map((_, comfort) => [...inventory.legClasses([ride], comfort)]);
    const scale = (tariff.base + (tariff.perKm * kilometres) / 2) / 2 / ELASTICITY;
    const hasRoom = (legClass: number): boolean =>
      seats[legClass] >= 2 * ofUnit[legClass] &&
      (seats[legClass] - ofUnit[legClass]) * standingRoom >= taken[legClass] - flexibleShare * ofUnit[legClass];
    return [1, ...(byClass.flat().every(hasRoom) ? [-1] : [])].map((units): Candidate => {
      const change = (legClass: number): number => units * perSeat * ofUnit[legClass];
      const effects = byClass.map((own) =>
        own.map((at) => onLeg(bid[at], load[at], seats[at] * standingRoom - taken[at], change(at), scale)),
      );
      const [revenue, cost] = [sumOf(effects.flat().map((each) => each.revenue)), units * unitCost * kilometres];
      return {
        ...{
          date: day.date,
          train,
          origin,
          destination,
          departure,
          units,
          kilometres,
          revenue,
          cost,
          net_gain: revenue - cost,
        },
        seats: units * sumOf(byClass.map((own) => Math.max(...own.map((at) => ofUnit[at])))),
        passengers: units * sumOf(effects.map((own) => Math.max(...own.map(({ tickets }) => Math.abs(tickets))))),
        valued_by: "bid_prices",
        ceiling: sumOf(byClass.flat().map((at) => bid[at] * change(at))) - cost,
      };
    });
  });
}
