// Numbers as JavaScript prints them, straight into bytes. Through a string, a large CSV file takes three times as long.

const [MINUS, POINT, ZERO, EXPONENT] = Buffer.from("-.0e");

/** Each of these writes at a position, and returns the one after it. This one is for 0 to 2³¹ - 1. */
export function putWhole(bytes: Buffer, at: number, whole: number): number {
  let end = at + 1;
  for (let limit = 10; whole >= limit; limit *= 10) end++;
  putDigits(bytes, at, end, whole);
  return end;
}

function putDigits(bytes: Buffer, from: number, to: number, whole: number): void {
  for (let place = to - 1, rest = whole | 0; place >= from; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - 10 * tens;
    rest = tens;
  }
}

function putCents(bytes: Buffer, at: number, cents: number): number {
  let end = putWhole(bytes, at, (cents / 100) | 0);
  const fraction = (cents | 0) % 100;
  if (fraction === 0) return end;
  bytes[end++] = POINT;
  bytes[end++] = ZERO + ((fraction / 10) | 0);
  if (fraction % 10 > 0) bytes[end++] = ZERO + (fraction % 10);
  return end;
}

const [SMALLEST, LARGEST] = [1e-60, 1e15];
/** The powers of ten, each as the sum of two numbers. */
const POWERS = Float64Array.from({ length: 80 }, (_, k) => Number(10n ** BigInt(k)));
const POWER_RESTS = POWERS.map((power, k) => Number(10n ** BigInt(k) - BigInt(power)));
/** Cuts a number into two halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;
/** A decision that is closer than this, in units of the 17th digit, is left to the engine. */
const DOUBT = 1e-6;
const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

/** What the rounded product of two numbers lacks. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The roundest whole number within `reach` of a value, or NaN in doubt. The reach is between 0.5 and 12. */
function roundest(value: number, reach: number): number {
  for (let unit = 100; unit >= 1; unit /= 10) {
    const rounded = unit * Math.floor(value / unit + 0.5);
    const distance = Math.abs(rounded - value);
    if (distance > reach + DOUBT) continue;
    return distance < Math.min(reach, unit / 2) - DOUBT ? rounded : NaN;
  }
  return NaN;
}

/** Nine and eight digits, of which the first stands for 10 to the `exponent`. */
function putDecimal(bytes: Buffer, at: number, first: number, last: number, exponent: number): number {
  const isSmall = exponent < 0 && exponent >= -6;
  const start = at + 1 - (isSmall ? exponent : 0);
  putDigits(bytes, start, start + 9, first);
  putDigits(bytes, start + 9, start + 17, last);
  const point = at + 1 + Math.max(0, exponent);
  if (isSmall) for (let place = at; place < start; place++) bytes[place] = ZERO;
  else for (let place = at; place < point; place++) bytes[place] = bytes[place + 1];
  bytes[point] = POINT;
  let end = start + 17;
  while (bytes[end - 1] === ZERO) end--;
  if (end - 1 === point) end--;
  if (exponent >= -6) return end;
  bytes[end++] = EXPONENT;
  bytes[end++] = MINUS;
  return putWhole(bytes, end, -exponent);
}

/** The fewest digits that read back as this positive value. Returns -1 for the rare one that it cannot decide. */
function putShortest(bytes: Buffer, at: number, value: number): number {
  number[0] = value;
  const twos = words[1] >>> 20;
  // Below a power of two, numbers lie twice as close as above it.
  if (!(value > SMALLEST && value < LARGEST) || (words[0] === 0 && words[1] << 12 === 0)) return -1;
  let shift = 16 - Math.floor((twos - 1023) * Math.LOG10E * Math.LN2);
  if (value * POWERS[shift] >= 1e17) shift--;
  const scaled = value * POWERS[shift];
  const first = Math.floor(scaled / 1e8);
  const rest = scaled - first * 1e8 + (productError(value, POWERS[shift]) + value * POWER_RESTS[shift]);
  // Half the way to the next number.
  words[0] = 0;
  words[1] = (twos - 53) << 20;
  const last = roundest(rest, number[0] * POWERS[shift]);
  const carry = Math.floor(last / 1e8);
  if (!(first + carry >= 1e8 && first + carry < 1e9)) return -1;
  return putDecimal(bytes, at, first + carry, last - 1e8 * carry, 16 - shift);
}

/** It needs room for 26 bytes. */
export function putNumber(bytes: Buffer, at: number, value: number): number {
  const size = Math.abs(value);
  const start = value < 0 ? at + 1 : at;
  bytes[at] = MINUS;
  const cents = Math.floor(size * 100 + 0.5);
  if (cents < 2 ** 31 && cents / 100 === size) return putCents(bytes, start, cents);
  const end = putShortest(bytes, start, size);
  return end >= 0 ? end : at + bytes.write(String(value), at, "latin1");
}
