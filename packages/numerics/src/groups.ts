/** Compressed rows: the members of group g are `members[start[g]]` up to, not including, `members[start[g + 1]]`. */
export interface Groups {
  start: Int32Array;
  members: Int32Array;
}

/**
 * Groups rows by a dense key with a stable counting sort. Members are row numbers, or `values[row]` where values are
 * given. Rows with a negative key are left out.
 */
export function groupBy(keys: Int32Array, groupCount: number, values?: Int32Array): Groups {
  const start = new Int32Array(groupCount + 1);
  for (let row = 0; row < keys.length; row++) if (keys[row] >= 0) start[keys[row] + 1]++;
  for (let group = 0; group < groupCount; group++) start[group + 1] += start[group];
  const next = start.slice(0, groupCount);
  const members = new Int32Array(start[groupCount]);
  for (let row = 0; row < keys.length; row++) {
    if (keys[row] >= 0) members[next[keys[row]]++] = values ? values[row] : row;
  }
  return { start, members };
}

export function membersOf({ start, members }: Groups, group: number): Int32Array {
  return members.subarray(start[group], start[group + 1]);
}
