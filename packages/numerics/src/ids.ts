// Lists of row numbers. A typed array's own `map` and `filter` take up to twenty times as long as these loops.

/** 0 to `count - 1`. */
export function allIds(count: number): Int32Array {
  const ids = new Int32Array(count);
  for (let id = 0; id < count; id++) ids[id] = id;
  return ids;
}

/** Those of them that pass a test. */
export function idsWhere(count: number, test: (id: number) => unknown): Int32Array {
  const ids = new Int32Array(count);
  let found = 0;
  for (let id = 0; id < count; id++) if (test(id)) ids[found++] = id;
  return found === count ? ids : ids.slice(0, found);
}

/** The values at these positions. A negative position stays as it is. */
export function pickIds(values: Int32Array, positions: Int32Array): Int32Array {
  const picked = new Int32Array(positions.length);
  for (let k = 0; k < picked.length; k++) picked[k] = positions[k] < 0 ? positions[k] : values[positions[k]];
  return picked;
}

export function shiftIds(ids: Int32Array, shift: number): Int32Array {
  const shifted = new Int32Array(ids.length);
  for (let k = 0; k < ids.length; k++) shifted[k] = ids[k] + shift;
  return shifted;
}

/**
 * The positions of finite keys, from the least key up. Each position takes the place of its key's last bits, so that the engine
 * can sort plain numbers. Among a million keys, those that agree in nine digits thus count as equal.
 */
export function orderOf(keys: Float64Array): Int32Array {
  const packed = keys.slice();
  const words = new Int32Array(packed.buffer);
  const mask = 2 ** Math.ceil(Math.log2(keys.length + 1)) - 1;
  for (let k = 0; k < keys.length; k++) words[2 * k] = (words[2 * k] & ~mask) | k;
  packed.sort();
  const order = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) order[k] = words[2 * k] & mask;
  return order;
}
