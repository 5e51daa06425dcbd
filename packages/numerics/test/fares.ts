export const list = (count, draw) => Array.from({ length: count }, (_, k) => draw(k));
const numbers = (count, draw) => Float64Array.from(list(count, draw));
export const [PURPOSES, KINDS, PERIODS, MENUS] = [2, 2, 2, 2];

/** Random menus. A plain one has at most one ticket of each flexibility, and none that only some customers find. */
export function randomFares(random, seats, isPlain = false) {
  const [tickets, menuStart] = [[], [0]];
  for (let menu = 0; menu < MENUS * KINDS; menu++) {
    for (let product = 0; product < (isPlain ? 3 : 4); product++) {
      const isFixed = product > 0 && random.integer(3) === 0;
      tickets.push([
        isPlain || product === 0 ? product : random.integer(3),
        menu % KINDS === 0 ? 1 : random.between(0.5, 0.9),
        isFixed ? Infinity : random.between(0, 8 * product + 1),
        isFixed ? random.between(20, 90) : Infinity,
        random.integer(4) === 0 ? random.between(30, 60) : Infinity,
        !isPlain && product === 3 ? 0 : -1,
        product,
      ]);
    }
    menuStart.push(tickets.length);
  }
  const chances = isPlain ? [1, 1, 1, 0] : [1, 1, 0.4, 0];
  return {
    purposes: PURPOSES,
    kindShare: Float64Array.of(0.7, 0.3),
    values: Float64Array.of(0, 0.04, 0.08, 0, 0.12, 0.3),
    menuStart: Int32Array.from(menuStart),
    tickets: Float64Array.from(tickets.flat()),
    onSale: numbers(PERIODS * PURPOSES * tickets.length, () => chances[random.integer(4)]),
    menuOf: Int32Array.from(list(seats, () => random.integer(MENUS))),
    flexible: numbers(seats, () => random.between(70, 120)),
    periodOf: new Int32Array(),
    quotas: 1,
    quotaOpen: numbers(seats, () => random.integer(3) / 2),
    quotaCharge: numbers(seats, () => random.between(0, 5)),
    shift: numbers((1 + random.integer(PERIODS)) * seats * PURPOSES, () => random.normal()),
    slope: numbers(random.integer(2) * seats * PURPOSES, () => random.between(1, 2)),
  };
}

export const randomCustomer = (random, seats) => ({
  seat: random.integer(seats),
  purpose: random.integer(PURPOSES),
  kind: random.integer(KINDS),
  period: random.integer(PERIODS),
  beta: -random.between(0.01, 0.05),
  offset: random.normal(),
});

export const opened = (choice, { seat, purpose, kind, period, beta, offset }, openQuotas = -1) =>
  choice.open(seat, purpose, kind, period, beta, offset, openQuotas);

/** The nested logit written out, over every set of tickets that may be on sale. */
export function plainChoice(data, { seat, purpose, kind, period, beta, offset }, price) {
  const [menu, flexible, taste] = [data.menuOf[seat] * KINDS + kind, data.flexible[seat], seat * PURPOSES + purpose];
  const shift = data.shift[period * data.menuOf.length * PURPOSES + taste] ?? data.shift[taste];
  const tickets = list(data.menuStart[menu + 1] - data.menuStart[menu], (k) => {
    const id = data.menuStart[menu] + k;
    const [level, share, supplement, ceiling, cap, quota] = data.tickets.subarray(7 * id);
    const onSale = data.onSale[((period * PURPOSES + purpose) * data.tickets.length) / 7 + id];
    return {
      level,
      paid: Math.min(cap, share * Math.min(price + supplement, ceiling, flexible)),
      chance: onSale * (quota < 0 ? 1 : data.quotaOpen[seat]),
      charge: quota < 0 ? 0 : data.quotaCharge[seat],
    };
  });
  const result = { attraction: 0, takings: 0 };
  for (let set = 1; set < 2 ** tickets.length; set++) {
    const chance = tickets.reduce((all, { chance }, k) => all * ((set >> k) & 1 ? chance : 1 - chance), 1);
    const open = tickets.filter((_, k) => (set >> k) & 1).sort((a, b) => a.paid - b.paid);
    const considered = [0, 1, 2].flatMap((level) => open.find((ticket) => ticket.level === level) ?? []);
    const weights = considered.map(({ level, paid }) =>
      Math.exp(4 * beta * (data.slope[taste] ?? 1) * (paid - data.values[3 * purpose + level] * flexible)),
    );
    const total = weights.reduce((a, b) => a + b);
    const attraction = chance * Math.exp(shift - offset) * total ** 0.25;
    result.attraction += attraction;
    for (const [k, { paid, charge }] of considered.entries())
      result.takings += ((attraction * weights[k]) / total) * (paid - charge);
  }
  return result;
}
