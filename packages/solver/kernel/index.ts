// The solver's inner loops, in AssemblyScript. As WebAssembly they run at full speed from the first call, which matters
// more than SIMD: a solve is over before a JavaScript engine has optimised them. Objects cross the border as addresses.
import { BlockAscent } from "./block-ascent";
import { Demand } from "./demand";
import { Fares } from "./fare-choice";
import { Followers } from "./followers";
import { Choices, Ids, Numbers, Resources, uncleared } from "./instance";
import { Rules } from "./rules";
import { SegmentParts } from "./segment-parts";
import { SegmentPrices } from "./segment-prices";

export { claimLane, dismiss, reportFailure, serve, setLanes } from "./thread-pool";

/** Frees everything. */
export function reset(): void {
  heap.reset();
}

/** It does not clear them. After a reset, the same sizes get the same addresses, and find there what was left. */
export function allocate(bytes: i32): StaticArray<u8> {
  return uncleared<u8>(bytes);
}

export function newChoices(
  rowStart: Ids,
  rowTerm: Ids,
  rowWeight: Numbers,
  outside: Numbers,
  isExtreme: StaticArray<u8>,
  termOffer: Ids,
  termBeta: Numbers,
  marketSegment: Ids,
  marketTerm: Ids,
  reference: Numbers,
  size: Numbers,
  availability: Numbers,
  lowest: Numbers,
  highest: Numbers,
): Choices {
  return new Choices(
    rowStart,
    rowTerm,
    rowWeight,
    outside,
    isExtreme,
    termOffer,
    termBeta,
    marketSegment,
    marketTerm,
    reference,
    size,
    availability,
    lowest,
    highest,
  );
}

export function newRules(offers: i32, lower: Ids, higher: Ids, gap: Numbers): Rules {
  return new Rules(offers, lower, higher, gap);
}

export function newResources(
  capacity: Numbers,
  ceiling: Numbers,
  constrained: Ids,
  offerStart: Ids,
  offers: Ids,
): Resources {
  return new Resources(capacity, ceiling, constrained, offerStart, offers);
}

export function setFares(
  choices: Choices,
  purposes: i32,
  kinds: i32,
  quotas: i32,
  termType: Ids,
  values: Numbers,
  menuStart: Ids,
  tickets: Numbers,
  onSale: Numbers,
  menuOf: Ids,
  flexible: Numbers,
  periodOf: Ids,
  quotaOpen: Numbers,
  quotaCharge: Numbers,
  shift: Numbers,
  slope: Numbers,
): void {
  choices.fares = changetype<usize>(
    new Fares(
      purposes,
      kinds,
      quotas,
      termType,
      values,
      menuStart,
      tickets,
      onSale,
      menuOf,
      flexible,
      periodOf,
      quotaOpen,
      quotaCharge,
      shift,
      slope,
    ),
  );
}

export function newDemand(
  choices: Choices,
  prices: Numbers,
  unitCost: Numbers,
  openSales: Numbers,
  openResponse: Numbers,
  openGradient: Numbers,
  margin: Numbers,
  total: Numbers,
  openTakings: Numbers,
): Demand {
  return new Demand(choices, prices, unitCost, openSales, openResponse, openGradient, margin, total, openTakings);
}

export function evaluateDemand(demand: Demand): f64 {
  return demand.evaluate();
}

export function singleMoveGains(demand: Demand, trial: Numbers, gains: Numbers, leastTakings: f64): void {
  demand.singleMoveGains(trial, gains, leastTakings);
}

export function newSegmentPrices(
  choices: Choices,
  mayClose: bool,
  unitCost: Numbers,
  sales: Numbers,
  takings: Numbers,
  response: Numbers,
  margin: Numbers,
  rowPrices: Numbers,
): SegmentPrices {
  return new SegmentPrices(choices, mayClose, unitCost, sales, takings, response, margin, rowPrices);
}

export function evaluateSegmentPrices(segments: SegmentPrices): f64 {
  return segments.evaluate();
}

export function newFollowers(
  sales: Numbers,
  sensitivity: Numbers,
  price: Numbers,
  markup: Numbers,
  lowest: Numbers,
  highest: Numbers,
  closesAt: Numbers,
  fade: Numbers,
  start: Ids,
  members: Ids,
  baseLoad: Numbers,
): Followers {
  return new Followers(sales, sensitivity, price, markup, lowest, highest, closesAt, fade, start, members, baseLoad);
}

export function newAscent(
  demand: Demand,
  rules: Rules,
  resources: Resources,
  cost: Numbers,
  bidPrices: Numbers,
  sales: Numbers,
  fullyOpen: Numbers,
  staysOnSale: StaticArray<u8>,
  followers: Followers,
  negligible: f64,
): BlockAscent {
  return new BlockAscent(
    demand,
    rules,
    resources,
    cost,
    bidPrices,
    sales,
    fullyOpen,
    staysOnSale,
    followers,
    negligible,
  );
}

export function copyMultipliers(ascent: BlockAscent, period: i32, into: Numbers): void {
  ascent.period(period).copyMultipliers(into);
}

export function stepAscent(ascent: BlockAscent, findings: Numbers): void {
  ascent.step();
  findings[0] = ascent.scale;
  findings[1] = ascent.overload;
  findings[2] = ascent.slack;
  findings[3] = ascent.gain;
  findings[4] = ascent.largestMove;
}

export function newSegmentParts(
  choices: Choices,
  start: Ids,
  gain: Numbers,
  bestLow: Ids,
  termStart: Ids,
  curves: Numbers,
  availability: Numbers,
  least: Numbers,
  most: Numbers,
  share: Numbers,
  excess: Numbers,
  weight: Numbers,
  points: Ids,
): SegmentParts {
  return new SegmentParts(
    choices,
    start,
    gain,
    bestLow,
    termStart,
    curves,
    availability,
    least,
    most,
    share,
    excess,
    weight,
    points,
  );
}

export function evaluateSegmentPart(parts: SegmentParts, segment: i32, outside: f64, x: f64, theta: f64): f64 {
  return parts.evaluate(segment, outside, x, theta);
}

export function slopeOfSegmentPart(parts: SegmentParts): f64 {
  return parts.slope;
}
