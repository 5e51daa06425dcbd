import { Blocks } from "./blocks";
import { Demand } from "./demand";
import { clamp, copy, Numbers, uncleared } from "./instance";

/** Strides, in availability per unit of utility. */
const FIRST_STRIDE = 4.0;
const MIN_STRIDE = 0.05;
const MAX_STRIDE = 300.0;
/** At a price that is free to move, an offer's surplus is one unit of utility. Below this much, closing is in reach. */
const IN_REACH = 0.6;

/**
 * Chooses what to sell. The Lagrangian's derivative in an availability a_j is Σ_i ω_i (π_ij / a_j) (p_j - c_j - R_i): the
 * offer's surplus over its seats and over what its customers would otherwise bring. Each step moves a_j in proportion to
 * that surplus. It comes to rest at 0, at fully open, or between where the bid prices leave no surplus.
 */
export class Closing {
  planned: Numbers;
  /** Per offer: it grows while the moves keep their sign, and shrinks when they change it. */
  private stride: StaticArray<f32>;
  private lastDirection: StaticArray<i8>;

  constructor(
    public demand: Demand,
    public fullyOpen: Numbers,
    private staysOnSale: StaticArray<u8>,
  ) {
    this.planned = uncleared<f64>(fullyOpen.length);
    this.stride = uncleared<f32>(fullyOpen.length).fill(f32(FIRST_STRIDE));
    this.lastDirection = new StaticArray<i8>(fullyOpen.length);
    if (fullyOpen.length > 0) copy(this.planned, demand.choices.availability);
  }

  /** Availability per unit of money. */
  private speed(offer: i32): f64 {
    const sensitivity = this.demand.openResponse[offer] / this.demand.openSales[offer];
    return f64(this.stride[offer]) * sensitivity * (this.demand.choices.availability[offer] + 0.2);
  }

  /** Per buyer. An offer that must stay on sale while it has seats counts only their worth, and not its rivals' loss. */
  private surplus(offer: i32): f64 {
    const demand = this.demand;
    if (this.staysOnSale.length > 0 && this.staysOnSale[offer]) return demand.prices[offer] - demand.unitCost[offer];
    return demand.openSurplus[offer] / demand.openSales[offer];
  }

  private isFixed(offer: i32): bool {
    return this.fullyOpen[offer] === 0 || !(this.demand.openSales[offer] > 1e-200);
  }

  /**
   * Describes an offer's availability as a lever, unless closing is out of reach. A move up closes it. `gained` is what its
   * price will have gained on its unit cost since demand was evaluated.
   */
  describe(offer: i32, gained: f64, blocks: Blocks, lever: i32): bool {
    const demand = this.demand;
    if (this.isFixed(offer)) return false;
    const availability = demand.choices.availability[offer];
    const sales = demand.openSales[offer];
    const surplus = this.surplus(offer) + gained;
    if (availability === this.fullyOpen[offer] && surplus * demand.openResponse[offer] > IN_REACH * sales) return false;
    const speed = this.speed(offer);
    const inertia = 0.1 * demand.openResponse[offer] * min(1, availability + 0.01);
    blocks.setLever(lever, sales, speed, -surplus * speed, availability - this.fullyOpen[offer], availability, inertia);
    return true;
  }

  /** Plans an offer's next availability, and returns the revenue that this promises. */
  plan(offer: i32, gained: f64): f64 {
    const demand = this.demand;
    if (this.isFixed(offer)) {
      // Without customers there is nothing to ration, whatever a warm start had closed.
      this.planned[offer] = this.fullyOpen[offer];
      return 0;
    }
    const availability = demand.choices.availability[offer];
    const surplus = this.surplus(offer) + gained;
    if (surplus >= 0 && availability === this.fullyOpen[offer]) {
      this.planned[offer] = availability;
      return 0;
    }
    this.planned[offer] = clamp(availability + surplus * this.speed(offer), 0, this.fullyOpen[offer]);
    const move = this.planned[offer] - availability;
    const trend = move * f64(this.lastDirection[offer]);
    if (trend > 0) this.stride[offer] = f32(min(MAX_STRIDE, f64(this.stride[offer]) * 1.25));
    else if (trend < 0) this.stride[offer] = f32(max(MIN_STRIDE, f64(this.stride[offer]) / 2));
    if (move !== 0) this.lastDirection[offer] = move > 0 ? 1 : -1;
    // What the offer could still gain or lose, not what this step does: a short stride must not pass for convergence.
    const room = surplus > 0 ? this.fullyOpen[offer] - availability : availability;
    return demand.openSales[offer] * abs(surplus) * max(abs(move), 0.02 * min(room, availability + 0.01));
  }
}
