import { Ids, ids, Numbers, uncleared } from "./instance";

/** Turns the counts in `start[1..]` into the first place of each group, one position up, ready to be counted on. */
function toPlaces(start: Ids): void {
  for (let group = 1, sum = 0; group < start.length; group++) {
    const count = start[group];
    start[group] = sum;
    sum += count;
  }
}

/**
 * One period's rules, between nodes. A node is an offer under another number: itineraries that contain each other belong to
 * different markets, so in the offers' own order nearly every step along a rule would miss the cache.
 */
export class Rules {
  nodeOf: Ids;
  offerOf: Ids;
  /** Sorted by their lower node: those above node n are `aboveStart[n]` to `aboveStart[n + 1] - 1`. */
  lower: Ids;
  higher: Ids;
  gap: Numbers;
  /** Each rule's number as it was given. */
  given: Ids;
  aboveStart: Ids;
  belowStart: Ids;
  below: Ids;

  constructor(offers: i32, lower: Ids, higher: Ids, gap: Numbers) {
    this.nodeOf = uncleared<i32>(offers).fill(-1);
    this.offerOf = uncleared<i32>(offers);
    this.lower = uncleared<i32>(gap.length);
    this.higher = uncleared<i32>(gap.length);
    this.gap = uncleared<f64>(gap.length);
    this.given = uncleared<i32>(gap.length);
    this.aboveStart = ids(offers + 1);
    this.belowStart = ids(offers + 1);
    this.below = uncleared<i32>(gap.length);
    this.numberNodes(lower, higher);

    const aboveStart = this.aboveStart.fill(0);
    for (let rule = 0; rule < gap.length; rule++) aboveStart[this.nodeOf[lower[rule]] + 1]++;
    toPlaces(aboveStart);
    for (let rule = 0; rule < gap.length; rule++) {
      const node = this.nodeOf[lower[rule]];
      const at = aboveStart[node + 1];
      aboveStart[node + 1] = at + 1;
      this.lower[at] = node;
      this.higher[at] = this.nodeOf[higher[rule]];
      this.gap[at] = gap[rule];
      this.given[at] = rule;
    }
    this.groupBelow(this.higher);
  }

  private groupBelow(higher: Ids): void {
    const start = this.belowStart.fill(0);
    for (let rule = 0; rule < higher.length; rule++) start[higher[rule] + 1]++;
    toPlaces(start);
    for (let rule = 0; rule < higher.length; rule++) {
      const at = start[higher[rule] + 1];
      start[higher[rule] + 1] = at + 1;
      this.below[at] = rule;
    }
  }

  /** Each offer that has no rule above it is followed by all that lie below it. Offers on cycles come last. */
  private numberNodes(lower: Ids, higher: Ids): void {
    const nodeOf = this.nodeOf;
    const offerOf = this.offerOf;
    const hasAbove = this.aboveStart;
    this.groupBelow(higher);
    for (let rule = 0; rule < lower.length; rule++) hasAbove[lower[rule]] = 1;
    let count = 0;
    for (let pass = 0; pass < 2; pass++) {
      for (let top = 0; top < nodeOf.length; top++) {
        if (nodeOf[top] >= 0 || hasAbove[top] > pass) continue;
        nodeOf[top] = count;
        offerOf[count++] = top;
        for (let head = count - 1; head < count; head++) {
          for (let at = this.belowStart[offerOf[head]]; at < this.belowStart[offerOf[head] + 1]; at++) {
            const offer = lower[this.below[at]];
            if (nodeOf[offer] >= 0) continue;
            nodeOf[offer] = count;
            offerOf[count++] = offer;
          }
        }
      }
    }
  }
}
