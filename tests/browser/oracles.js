// The lecture's games, worked by brute force from the rules of the model. Nothing here calls the solvers.

/** Amounts are floats, and those that differ by less than this are equal. */
const TOLERANCE = 1e-7;

export const same = (a, b) => Math.abs(a - b) < TOLERANCE;
export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);
export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const dot = (a, b) => a.reduce((total, amount, index) => total + amount * b[index], 0);

/** Every way to take one item from each list. */
export const product = (lists) => lists.reduce((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);

/** The item with the highest first score. Later scores break ties, and then the order of the items. */
export function best(items, ...scores) {
  const lead = (a, b) => scores.map((score) => score(a) - score(b)).find((gap) => !same(gap, 0)) ?? 0;
  return items.reduce((winner, item) => (lead(item, winner) > 0 ? item : winner));
}

/** The single price that earns most from these values, the highest at a tie. */
export function onePrice(values) {
  const sales = values.toSorted((a, b) => b - a).map((price, index) => ({ price, units: index + 1, revenue: price * (index + 1) }));
  return best(sales, (sale) => sale.revenue);
}

/**
 * Every schedule of `count` like buyers. A want is `[period, value, units]`, and `storage` gives the cost of a stock.
 * That cost is linear or concave, so nothing is gained by splitting a want.
 */
export function schedules(wants, periods, storage, count = 1) {
  return product(wants.map(([period]) => [null, ...range(0, period)])).map((times) => {
    const [bought, stock] = [0, 0].map(() => Array(periods).fill(0));
    let worth = 0;
    for (const [index, [period, value, units = 1]] of wants.entries()) {
      if (times[index] === null) continue;
      bought[times[index]] += units;
      worth += value * units;
      for (let held = times[index]; held < period; held++) stock[held] += units;
    }
    return { bought, stock, count, worth: worth - sum(stock.map(storage)) };
  });
}

/** The schedules of each buyer of a table of values, with linear storage. */
export const buyersOf = (values, rate) =>
  values.map((row) => schedules([...row.entries()].filter(([, value]) => value > 0), row.length, (stock) => rate * stock));

/** A price at which nobody in these games buys. */
export const CLOSED = 1000;

function tally(chosen, prices, costs = prices.map(() => 0)) {
  const total = (field) => prices.map((_, period) => sum(chosen.map((each) => each.count * each[field][period])));
  const sales = total("bought");
  const revenue = dot(sales, prices);
  const surplus = sum(chosen.map((each) => each.count * each.worth)) - revenue;
  return { chosen, prices: prices.map((price, period) => (sales[period] ? price : CLOSED)), sales, stored: total("stock"), profit: revenue - dot(sales, costs), surplus };
}

/** The best replies to announced prices. An indifferent buyer sides with the retailer, and then stores least. */
export function reply(buyers, prices, costs = prices.map(() => 0)) {
  const margins = prices.map((price, period) => price - costs[period]);
  const choose = (menu) => best(menu, (each) => each.worth - dot(each.bought, prices), (each) => dot(each.bought, margins), (each) => -sum(each.stock));
  return tally(buyers.map(choose), prices, costs);
}

/** The replies to every list of whole prices, the highest first. With whole values and costs, one of them is optimal. */
export function everyList(values, rate, costs) {
  const buyers = buyersOf(values, rate);
  const prices = range(0, Math.max(...values.flat()) + 1).reverse();
  return product(values[0].map(() => prices)).map((list) => ({ ...reply(buyers, list, costs), list }));
}

export const richest = (plays) => best(plays, (play) => play.profit, (play) => -sum(play.stored));

/** The point where three planes `[normal, bound]` meet, by Cramer's rule. */
function corner(planes) {
  const determinant = ([a, b, c]) => sum([0, 1, 2].map((i) => a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])));
  const whole = determinant(planes.map(([normal]) => normal));
  return whole ? [0, 1, 2].map((column) => determinant(planes.map(([normal, bound]) => normal.with(column, bound))) / whole) : null;
}

/** The three prices that earn most from `sales` within `limits`, or null if none are within them. It adds the most broken limit until none is. */
function dearest(sales, limits) {
  const excess = ([normal, bound], prices) => dot(normal, prices) - bound;
  const axes = (sign) => [0, 1, 2].map((axis) => [0, 0, 0].with(axis, sign));
  const planes = [...axes(1).map((normal) => [normal, CLOSED]), ...axes(-1).map((normal) => [normal, 0])];
  for (let prices = [CLOSED, CLOSED, CLOSED]; ; ) {
    const broken = best(limits, (limit) => excess(limit, prices));
    if (excess(broken, prices) < TOLERANCE) return prices;
    const corners = planes.flatMap((a, index) => planes.slice(0, index).map((b) => corner([a, b, broken])));
    const allowed = corners.filter((point) => point && planes.every((plane) => excess(plane, point) < TOLERANCE));
    if (!allowed.length) return null;
    planes.push(broken);
    prices = best(allowed, (point) => dot(sales, point));
  }
}

/** For three periods and any prices: each choice of schedules that some prices bring about, at the dearest such prices. */
export function everyChoice(buyers) {
  return product(buyers).flatMap((chosen) => {
    const limits = chosen.flatMap((own, buyer) => buyers[buyer].map((other) => [own.bought.map((units, period) => units - other.bought[period]), own.worth - other.worth]));
    const prices = dearest(tally(chosen, [0, 0, 0]).sales, limits);
    return prices ? [tally(chosen, prices)] : [];
  });
}

/**
 * Contingent pricing by backward induction over every joint move. The result gives the equilibrium from a period and the
 * buyers' stocks. At a tie in revenue the retailer leaves buyers the least, or with `isMild` the most.
 */
export function contingent(values, rate, isMild = false) {
  const known = new Map();
  const movesOf = (row, period, stock) =>
    product([[0, 1], range(0, row.slice(period + 1).filter(Boolean).length)])
      .map(([used, kept]) => ({ used, kept, bought: used + kept - stock, gain: used * row[period] - rate * kept }))
      .filter(({ used, bought }) => bought === 0 || (bought > 0 && !(used && !row[period])));

  function solve(period, stocks) {
    const menus = values.map((row, buyer) => movesOf(row, period, stocks[buyer]));
    const after = (moves) => from(period + 1, moves.map((move) => move.kept));
    const worth = (moves, buyer) => moves[buyer].gain + after(moves).gains[buyer];
    const plays = product(menus).flatMap((moves) => {
      let [floor, price] = [0, CLOSED];
      for (const [buyer, menu] of menus.entries()) {
        for (const other of menu) {
          const [lead, extra] = [worth(moves, buyer) - worth(moves.with(buyer, other), buyer), moves[buyer].bought - other.bought];
          if (extra > 0) price = Math.min(price, lead / extra);
          else if (extra < 0) floor = Math.max(floor, lead / extra);
          else if (lead < -TOLERANCE) return [];
        }
      }
      if (floor > price + TOLERANCE) return [];
      const next = after(moves);
      const sold = sum(moves.map((move) => move.bought));
      const gains = moves.map((move, buyer) => worth(moves, buyer) - price * move.bought);
      return [{ moves, gains, profit: price * sold + next.profit, surplus: sum(gains), prices: [price, ...next.prices], sales: [sold, ...next.sales] }];
    });
    return best(plays, (play) => play.profit, (play) => (isMild ? play.surplus : -play.surplus), (play) => -sum(play.moves.map((move) => move.kept)));
  }

  function from(period = 0, stocks = values.map(() => 0)) {
    if (period === values[0].length) return { gains: stocks.map(() => 0), profit: 0, prices: [], sales: [] };
    const key = `${period} ${stocks}`;
    if (!known.has(key)) known.set(key, solve(period, stocks));
    return known.get(key);
  }
  return from;
}

/** Buyer i of the log N game wants one unit, in period i. These are their values. */
export const blocks = (n) => range(0, n - 1).flatMap((block) => Array(2 ** (n - 1 - block)).fill(2 ** block));

/** The retailer posts the highest value left. Buyer `waiter` lets her first offer pass, and with `isCut` the next price is half of it. */
export function pacman(values, waiter, isCut) {
  const run = { revenue: 0, prices: [], served: 0, waited: undefined };
  for (let period = 0, left = [...values.keys()]; left.length; period++) {
    const price = isCut && run.waited === period - 1 ? run.prices.at(-1) / 2 : values[left.at(-1)];
    if (run.waited === undefined && left.includes(waiter) && values[waiter] >= price) run.waited = period;
    const buys = (buyer) => values[buyer] >= price && !(buyer === waiter && run.waited === period);
    const sold = left.filter(buys).length;
    run.prices.push(price);
    run.served += sold;
    run.revenue += price * sold;
    left = left.filter((buyer) => !buys(buyer) && buyer > period);
  }
  return run;
}

/**
 * A durable good without a promise, for falling `values` that are the same in each period. A buyer pays at most this
 * period's value plus the price that she would face next, as the highest buyer left.
 */
export function skimming(values, periods, discount) {
  let later = range(0, values.length).map(() => ({ price: 0, profit: 0 }));
  for (let period = 0; period < periods; period++) {
    const next = later;
    later = next.map((_, owners) => {
      if (owners === values.length) return { price: 0, profit: 0 };
      const sales = range(0, values.length - owners).map((units) => {
        const last = owners + Math.max(units - 1, 0);
        const price = values[last] + discount * next[last].price;
        return { price, units, profit: price * units + discount * next[owners + units].profit };
      });
      return best(sales, (sale) => sale.profit, (sale) => sale.price, (sale) => sale.units);
    });
  }
  return later[0];
}
