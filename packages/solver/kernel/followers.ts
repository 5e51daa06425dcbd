import { Blocks } from "./blocks";
import { clamp, Ids, Numbers, numbers } from "./instance";

/** Offers that are not optimised, but follow the bid prices by a rule. src/model/followers.ts describes the fields. */
export class Followers {
  private cost: Numbers;
  private sold: Numbers;

  constructor(
    public sales: Numbers,
    public sensitivity: Numbers,
    public price: Numbers,
    public markup: Numbers,
    public lowest: Numbers,
    public highest: Numbers,
    public closesAt: Numbers,
    public fade: Numbers,
    public start: Ids,
    public members: Ids,
    public baseLoad: Numbers,
  ) {
    this.cost = numbers(sales.length);
    this.sold = numbers(sales.length);
  }

  /** Finds their sales at these bid prices. Each follower has two levers: its price, and closing. */
  describe(bidPrices: Numbers, blocks: Blocks): void {
    const first = blocks.firstFollower;
    this.cost.fill(0);
    for (let resource = 0; resource < this.baseLoad.length; resource++) {
      if (bidPrices[resource] === 0) continue;
      for (let at = this.start[resource]; at < this.start[resource + 1]; at++)
        this.cost[this.members[at]] += bidPrices[resource];
    }
    for (let k = 0; k < this.cost.length; k++) {
      const wanted = this.cost[k] + this.markup[k];
      const price = clamp(wanted, this.lowest[k], this.highest[k]);
      const sales = this.sales[k] * Math.exp(-this.sensitivity[k] * (price - this.price[k]));
      const unclamped = (this.closesAt[k] - this.cost[k]) / this.fade[k];
      const open = clamp(unclamped, 0, 1);
      const response = sales * this.sensitivity[k];
      this.sold[k] = sales * open;
      const down = this.lowest[k] - price;
      blocks.setLever(
        first + 2 * k,
        response * open,
        1,
        wanted - price,
        down,
        this.highest[k] - price,
        response * open,
      );
      const closing = unclamped < Infinity ? sales : 0.0;
      blocks.setLever(first + 2 * k + 1, closing, 1 / this.fade[k], open - unclamped, open - 1, open, 0.001 * response);
    }
  }

  loadOn(resource: i32): f64 {
    if (this.baseLoad.length === 0) return 0;
    let load = this.baseLoad[resource];
    for (let at = this.start[resource]; at < this.start[resource + 1]; at++) load += this.sold[this.members[at]];
    return load;
  }
}
