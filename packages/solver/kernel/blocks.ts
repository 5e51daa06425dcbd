import { Ids, Numbers, uncleared } from "./instance";

/** A block wants to move by `pull`, and can move from `down` to `up`. Its four numbers share a cache line. */
@unmanaged
export class Block {
  weight: f64 = 0;
  pull: f64 = 0;
  down: f64 = 0;
  up: f64 = 0;
}

/**
 * One step's model of all that can move. The first blocks are those of the prices, one place for each offer. The levers follow:
 * availabilities, and the prices and availabilities of followers. Only what a step describes may be read.
 */
export class Blocks {
  /** Per offer: the block of its price, and its lever or -1. */
  blockOf: Ids;
  leverOf: Ids;
  /** The first lever of the followers. */
  firstFollower: i32;
  /** Per lever: the sales that one unit of its move sheds, or 0 while it is left out of the step. */
  yield: Numbers;
  /** Per lever: its part in the damping of its resources. */
  inertia: Numbers;
  private first: usize;

  constructor(offers: i32, mayClose: bool, followers: i32) {
    const firstFollower = mayClose ? 2 * offers : offers;
    const count = firstFollower + 2 * followers;
    this.blockOf = uncleared<i32>(offers);
    this.leverOf = uncleared<i32>(mayClose ? offers : 0);
    this.firstFollower = firstFollower;
    this.yield = uncleared<f64>(count);
    this.inertia = uncleared<f64>(count);
    this.first = (changetype<usize>(uncleared<f64>(4 * count + 4)) + 31) & ~31;
  }

  at(block: i32): Block {
    return changetype<Block>(this.first + (usize(block) << 5));
  }

  set(block: i32, weight: f64, pull: f64, down: f64, up: f64): void {
    const own = this.at(block);
    own.weight = weight;
    own.pull = pull;
    own.down = down;
    own.up = up;
  }

  /** Describes a lever that moves by `rate` for each unit of money added to its bid prices. */
  setLever(block: i32, shed: f64, rate: f64, pull: f64, down: f64, up: f64, inertia: f64): void {
    this.set(block, shed / rate, pull, down, up);
    this.yield[block] = shed;
    this.inertia[block] = inertia;
  }
}
