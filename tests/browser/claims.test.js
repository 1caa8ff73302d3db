// Each slide, at each setting of its sliders, against calculations that share nothing with the solvers.
import assert from "node:assert/strict";
import { recordCanvases } from "./legibility.js";
import { CLOSED, best, blocks, buyersOf, contingent, everyChoice, everyList, onePrice, pacman, product, range, reply, richest, same, schedules, skimming, sum } from "./oracles.js";
import { eventually, goTo, says, scenario } from "./support.js";

/** Two decimals, or three digits below 1, marked if that rounds the amount. */
function money(amount) {
  const places = amount > 0 && amount < 1 ? 2 - Math.floor(Math.log10(amount)) : 2;
  const isExact = same(amount, Number(amount.toFixed(places)));
  return (isExact ? "" : "≈") + (amount + 1e-9).toLocaleString("en", { minimumFractionDigits: isExact ? 0 : places, maximumFractionDigits: places });
}

function fraction(amount) {
  const bottom = range(1, 100).find((each) => same(amount * each, Math.round(amount * each)));
  return `${Math.round(amount * bottom)}/${bottom}`;
}

const joined = (items) => `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const written = (item) => (Array.isArray(item) ? joined(item.map(written)) : item === CLOSED ? "no sale" : typeof item === "number" ? money(item) : item);

/** A template whose amounts and lists are written as the slides write them. */
const say = (parts, ...items) => String.raw(parts, ...items.map(written));

const drawn = (pattern) => (figure) => pattern.test(figure);

const STATUS = /\b(verified|checked|(solved|computed) exactly)\b|: (optimal|solved)\b/i;
const MARK = /\b(pale|grey|hollow|dashed|shaded|discs?|dots?|rings?|bands?|bars|arrows?|lines)\b/;
/** Digits that name something, or belong to a formula. */
const LABEL = /\b(period|buyer|theorem|lemma) \d[\d.]*|\(\d{4}\)|mass (of )?1|1\/i|1 \+ (½|ln)|1\/D/gim;

/** Runs in the page. It moves the sliders that are not yet at `settings`, and reads the slide. */
async function look(settings) {
  const all = (selector, read = (element) => element.textContent) => [...document.querySelectorAll(selector)].map(read);
  const turn = () => new Promise((resolve) => setTimeout(resolve));
  for (const [index, setting] of settings.entries()) {
    const slider = document.querySelectorAll(".under input")[index];
    if (slider.valueAsNumber === setting) continue;
    slider.value = setting;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await turn();
  }
  return {
    title: all("h1").join(),
    lines: all(".lines p").join("\n"),
    foot: all(".known").join(),
    settings: all(".under b", (readout) => Number(readout.textContent.replace(",", ""))),
    figure: [
      ...all(".stage canvas", (canvas) => [canvas.ariaLabel, ...(canvas.drawn?.texts.map(({ text }) => text) ?? [])].join("\n")),
      ...all(".stage tr", (row) => [...row.cells].map((cell) => cell.textContent).join(" | ")),
    ].join("\n"),
  };
}

/**
 * A claim is a phrase that the slide, its figure or its notes must have. As `[phrase, truth]`, they must have it just if
 * it is true, and `truth` may be a function of the figure's text. No figure in the lines, and no mark in the notes, may go unclaimed.
 */
function faults({ title, lines, foot, figure }, notes, claims) {
  const text = [title, lines, foot, figure, notes].join("\n");
  const pairs = claims.map((claim) => (Array.isArray(claim) ? claim : [claim, true]));
  const has = (phrase) => text.split(phrase).slice(1).some((rest) => !/\d$/.test(phrase) || !/^[.,]?\d/.test(rest));
  const unclaimed = (words) => pairs.reduce((rest, [phrase]) => rest.replaceAll(phrase, ""), words);
  const found = [
    ...pairs
      .filter(([phrase, truth]) => has(phrase) !== Boolean(typeof truth === "function" ? truth(figure) : truth))
      .map(([phrase]) => `${has(phrase) ? "False" : "Not said"}: ${phrase}`),
    ...unclaimed(lines).replace(LABEL, "").split("\n").filter((line) => /\d/.test(line)).map((line) => `Unchecked: ${line}`),
    ...(unclaimed(notes).match(MARK) ?? []).slice(1).map((mark) => `A mark that is not looked for: ${mark}`),
    ...([title, lines, foot, figure].join("\n").match(STATUS) ?? []).slice(0, 1).map((word) => `A status that is no warning: ${word}`),
  ];
  return found.length ? [...found, text] : [];
}

/**
 * `slides` gives the claims of each numbered slide, or a function from its sliders' settings to them.
 * `appendix` is the number of the appendix's first slide. `sample` thins out the settings of a slider, given those of the sliders before it.
 */
function scene(name, slides, { path = `lecture/${name}`, appendix = Infinity, sample = (settings) => settings, prepare } = {}) {
  scenario(`what the scene "${name}" says is true`, async (open) => {
    const page = await open(`#/${path}`, { prepare });
    const [speaker] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("s")]);
    const show = async (number) => {
      await goTo(page, `#/${path}?slide=${number}`);
      await says(page, new RegExp(number === "0" ? "The game" : number < appendix ? `Step ${number} ` : `Appendix ${number - appendix + 1} `), ".counter");
    };

    // The speaker's window solves the next slide too, so it is closed before any slider moves.
    const notes = {};
    for (const number of Object.keys(slides)) {
      await show(number);
      await says(speaker, await page.locator(".counter").innerText(), ".counter");
      notes[number] = await speaker.locator(".spoken").innerText();
    }
    await speaker.close();

    for (const [number, claimsAt] of Object.entries(slides)) {
      await show(number);
      const sliders = page.locator(".under input");
      await eventually(() => sliders.count(), Array.isArray(claimsAt) ? 0 : claimsAt.length);
      const visit = async (settings) => {
        if (Array.isArray(claimsAt) || settings.length === claimsAt.length) {
          const claims = Array.isArray(claimsAt) ? claimsAt : claimsAt(...settings);
          return eventually(async () => {
            const seen = await page.evaluate(look, settings);
            assert.deepEqual(seen.settings, settings);
            return { number, settings, faults: faults(seen, notes[number], claims) };
          }, { number, settings, faults: [] });
        }
        await eventually(async () => (await page.evaluate(look, settings)).settings.slice(0, settings.length), settings);
        const ends = await sliders.nth(settings.length).evaluate(({ min, max }) => [min, max].map(Number));
        for (const setting of sample(range(...ends), ...settings)) await visit([...settings, setting]);
      };
      await visit([]);
    }
  });
}

{
  // With a promise the second price is the first plus storage. Without one it is the best reply to the stock, and buyers break even.
  const gain = (first, second) => ((100 - first) ** 2 + (160 - second) ** 2) / 2;
  const promise = best(range(0, 200).map((half) => half / 2), (price) => price * (100 - price) + (price + 5) * (155 - price));
  const free = (price) => price * (100 - price + 160 - 2 * (price + 5)) + (price + 5) ** 2;
  const posted = best(range(0, 150).map((half) => half / 2), free);
  const earned = promise * (100 - promise) + (promise + 5) * (155 - promise);
  scene("opening", {
    1: [],
    2: [],
    3: [
      say`Prices of ${[promise, promise + 5]} leave no reason to store`,
      say`Prices are ${[posted, posted + 5]}.`,
      [say`Revenue falls from ${earned} to ${free(posted)}, and buyers lose ${gain(promise, promise + 5) - gain(posted, posted + 5)} too`, free(posted) < earned],
    ],
  });
}

{
  const buyer = buyersOf([[17, 15]], 1);
  const claims = (today, tomorrow) => {
    const { sales, stored, surplus, profit } = reply(buyer, [today, tomorrow]);
    const act = (...units) => ["buys", "uses", "stores"].flatMap((verb, index) => (units[index] ? `${verb} ${units[index]}` : [])).join(", ") || "does nothing";
    return [
      `today she ${act(sales[0], sales[0] - stored[0], stored[0])}; tomorrow she ${act(sales[1], sales[1] + stored[0])}.`,
      `She gains ${surplus} and the retailer earns ${profit}.`,
      `Bought today and stored ${today + 1}, Bought tomorrow ${tomorrow}`,
    ];
  };
  scene("market", {
    1: (today, tomorrow) => ["worth 17 to her today and 15 tomorrow", ...claims(today, tomorrow)],
    2: (today, tomorrow) => {
      const [play, dearer] = [tomorrow, CLOSED].map((price) => reply(buyer, [today, price]));
      return [
        ...claims(today, tomorrow),
        ["Storing costs 1, so today's price plus 1 caps what she pays tomorrow", !play.sales[1] || tomorrow <= today + 1],
        ["two bars", drawn(/Bought today and stored \d+, Bought tomorrow \d+/)],
        ["Once she stores, a higher price tomorrow earns nothing more", !play.stored[0] || dearer.profit === play.profit],
      ];
    },
  });
}

{
  const values = [[10, 14, 11], [6, 6, 9]];
  const lists = everyList(values, 1);
  const optimum = richest(lists);
  const steep = reply(buyersOf(values, 1), optimum.list.with(1, 14));
  const alone = (period) => onePrice(values.map((row) => row[period]));
  const earned = (period, price) => price * values.filter((row) => row[period] >= price).length;
  /** The best prices from `first` on whose level, the price less the period, starts at most at `ceiling` and never climbs. */
  const under = (first, ceiling) => {
    const paths = product(range(first, 2).map(() => range(0, 20).reverse())).filter((path) => path.every((price, index) => price <= (index ? path[index - 1] + 1 : ceiling + first)));
    return best(paths.map((path) => ({ price: path[0], total: sum(path.map((price, index) => earned(first + index, price))) })), (path) => path.total);
  };
  const levels = (end) => values.flatMap((row) => row.slice(0, end).map((value, period) => value - period)).sort((a, b) => b - a);
  const contour = (level) => (level === Infinity ? "γ*" : `γ${"₁₂₃₄₅₆"[levels(3).indexOf(level)]}`);
  const entries = [2, 1, 0].flatMap((period) => [Infinity, ...levels(period)].map((ceiling) => ({ period, ceiling, ...under(period, ceiling) })));
  const [last, middle] = [2, 1].map((period) => under(period, Infinity));
  const greedy = alone(0);
  const left = under(1, greedy.price).total;
  const appendix = entries.map(({ period, ceiling, price, total }, index) => [
    9 + index,
    [
      `R(${period + 1}, ${contour(ceiling)}) = ${total}.`,
      `${price - period === ceiling ? "stay on" : "step down to"} ${contour(price - period)} and sell ${counted(earned(period, price) / price, "unit")} at ${price}.`,
    ],
  ]);
  scene("commitment", {
    0: ["storage at 1", ...values.map((row) => row.join(" | "))],
    1: [`jumps from ${optimum.list[0]} to 14, and storage costs only 1`, ["A buyer stores", steep.stored[0]], `sells ${steep.sales[1]} units. Revenue is ${steep.profit}.`],
    2: [
      [`Lower the second price to ${optimum.list[1]}, just what storing would cost her`, optimum.list[1] === optimum.list[0] + 1],
      [`She uses the same units, and revenue rises from ${steep.profit} to ${optimum.profit}`, sum(steep.sales) === sum(optimum.sales) && steep.profit < optimum.profit],
      ["She pays the same in all", steep.surplus === optimum.surplus],
    ],
    3: [["some optimal list has all its prices on contours", optimum.list.every((price, period) => levels(3).includes(price - period))]],
    4: [["its level never climbs", under(0, Infinity).total === optimum.profit]],
    5: [`the best last price is ${last.price}, for ${last.total}.`, ["A lower ceiling never earns more", levels(2).every((level) => under(2, level).total <= last.total)]],
    6: [`A price of ${middle.price} earns ${earned(1, middle.price)} now, and ${middle.total - earned(1, middle.price)} later: ${middle.total}.`],
    7: [
      `A first price of ${greedy.price} earns most now: ${greedy.revenue}.`,
      `only ${left} for later, so ${greedy.revenue + left} in all`,
      [`A price of ${optimum.list[0]} gives up a sale, and earns ${optimum.profit} in all`, optimum.sales[0] === greedy.units - 1],
      ["the price that earns most now is not the best", greedy.revenue + left < optimum.profit],
    ],
    8: [say`The prices are ${optimum.prices}.`, [`They earn ${optimum.profit}, and nobody stores`, !sum(optimum.stored)]],
    ...Object.fromEntries(appendix),
  }, { appendix: 9 });
}

const TWO_BUYERS = [[17, 15], [10, 4]];
const announced = (values, rate, costs) => richest(everyList(values, rate, costs));

{
  const [promised, from] = [announced(TWO_BUYERS, 1), contingent(TWO_BUYERS, 1)];
  const [play, threat] = [from(), from(1, [0, 0]).prices[0]];
  const [first, second] = play.prices;
  scene("surprise", {
    1: ["storage at 1", say`prices are ${promised.prices}, which earn ${promised.profit}.`, ["sell only to buyer 1, and take her whole value", !promised.surplus && !sum(promised.chosen[1].bought)]],
    2: [
      [say`It can. It charges ${play.prices}, and earns ${play.profit}.`, play.profit > promised.profit],
      [`pays ${first} for a second unit and stores it, though the price then falls`, play.moves[0].kept && second < first],
      `she pays ${first} and storage for a unit that will cost ${second}.`,
    ],
    3: [
      `wait for ${second}? If she did, the price would be ${threat}.`,
      [`one unit at ${threat} earns more than two at ${second}`, threat > 2 * second],
      [`costs her ${first + 1} in all, which is less than ${threat}`, first + 1 < threat],
    ],
    4: [
      [say`lower: ${play.prices} against ${promised.prices}`, play.prices.every((price, period) => price < promised.prices[period])],
      [`revenue is higher, ${play.profit} against ${promised.profit}`, play.profit > promised.profit],
      [`so is buyer surplus, ${play.surplus} against ${promised.surplus}`, play.surplus > promised.surplus],
      ["units that went unsold are now used", sum(play.sales) > sum(promised.sales)],
    ],
  });
}

{
  const market = (n) => {
    const values = range(1, n).map((unit) => (unit === 1 ? 1.01 : 1 / unit));
    const rest = onePrice(values.slice(1)).revenue;
    // Separate buyers: the first stores at her value, and the rest are sold to afterwards.
    const many = n <= 6 ? contingent(values.map((value) => [0, value]), 0)().profit : values[0] + rest;
    return { total: sum(values), fixed: onePrice(values), early: sum(values) - rest, many, rest: onePrice(values.slice(1)) };
  };
  scene("harmonic", {
    0: (n) => [`wants ${n} units`],
    1: (n) => {
      const { total, fixed } = market(n);
      return [say`prices earn ${fixed.revenue}.`, ["sells more units, but earns no more", fixed.units === 1], say`her ${n} values sum to ${total},`, "The rest of her value is out of reach"];
    },
    2: (n) => {
      const { total, early, rest } = market(n);
      return [
        say`she pays ${early} for one early unit: ${same(early, 1.01) ? "all that" : "more than"} it is worth`,
        say`her whole value, ${total} (`,
        ["it does best to sell all the rest at the lowest value", rest.units === n - 1],
      ];
    },
    3: (n) => {
      const { total, fixed, many } = market(n);
      return [
        `to ${n} separate buyers`,
        say`Revenue is ${same(many, total) ? say`${many}, as with one buyer` : say`only ${many}`}: ${many / fixed.revenue} times`,
        ["part here, from three units on", same(many, total) === n < 3],
      ];
    },
  });
}

{
  const square = (n) => sum(blocks(n)) / n;
  const atPrice = (n, price) => price * blocks(n).filter((value) => value >= price).length;
  const waiting = (n, place) => {
    const [values, buyer] = [blocks(n), place - 1];
    const value = values[buyer];
    const who = place === values.length ? "the top buyer" : say`buyer ${place}`;
    const [plain, held, cut] = [pacman(values), pacman(values, buyer), pacman(values, buyer, true)];
    if (held.waited === undefined) return [`Waiting cannot help ${who}: her period passes before the price is ${value}.`];
    if (held.waited === buyer) return [`Why does ${who} not wait`, "she goes without"];
    const stays = say`The price stays at ${held.prices[held.waited + 1]}`;
    if (value === 1) return [`Why does ${who} not wait`, `${stays}, as nobody left values the good less`];
    return [
      `Why does ${who} not wait`,
      say`${stays}: holding it earns ${held.revenue}, and ${cut.revenue < held.revenue ? say`cutting it ${cut.revenue}` : "a cut no more"}.`,
      ["whose value is above 1. Holding the price delays everything by a period, which loses one buyer of value 1", plain.revenue - held.revenue === 1],
      ["A cut loses half of her value", plain.revenue - cut.revenue === value / 2],
    ];
  };
  const seven = blocks(3).map((value, buyer, all) => all.map((_, period) => (period === buyer ? value : 0)));
  const [most, least] = [false, true].map((isMild) => contingent(seven, 0, isMild)().profit);
  // Past 31 buyers, a price or a buyer is tried at both ends of its slider and where the cases change.
  const sample = (settings, n) =>
    n > 5 ? settings.filter((each) => [n - 1, n, n + 1, 2 ** (n - 1) - 1, 2 ** (n - 1) + 1, settings[0], settings.at(-1)].includes(each)) : settings;
  scene("log-n", {
    1: (n) => [say`${blocks(n).length} buyers each`],
    2: (n) => [say`the ${n} blocks have the same area: each is a square worth ${square(n)}.`],
    3: (n, price) => [
      say`A price of ${price} earns ${atPrice(n, price)}`,
      ["It is 1: a higher price gains less on the small blocks than it loses", price === 1 || atPrice(n, price) < atPrice(n, 1)],
    ],
    4: (n, price) => [say`A price of ${price} earns ${atPrice(n, price)}`, [say`under two squares, or ${2 * square(n)}.`, atPrice(n, price) < 2 * square(n)]],
    5: (n) => {
      const { prices } = pacman(blocks(n));
      const paid = blocks(n).map((value, buyer) => [prices[Math.min(buyer, n - 1)], value]);
      return [
        n > 4 ? say`prices: ${prices[0]}, ${prices[1]} and so on down to ${prices.at(-1)}?` : `prices: ${prices.join(", ")}?`,
        `in period ${prices.length} at ${prices.at(-1)},`,
        say`That earns only ${sum(paid.map(([price, value]) => (price <= value ? price : 0)))}.`,
      ];
    },
    6: (n, period) => {
      const { revenue, served } = pacman(blocks(n));
      return [
        say`It earns ${revenue}, and misses only the ${counted(blocks(n).length - served, "buyer")} whose`,
        say`Pacman earns ${Math.min(period * square(n), revenue)}`,
        ["a slip for n·2ⁿ⁻¹ − (n − 1)", revenue === n * 2 ** (n - 1) - (n - 1)],
      ];
    },
    7: waiting,
    8: (n) => {
      const [eaten, fixed] = [pacman(blocks(n)).revenue, onePrice(blocks(n)).revenue];
      return [
        say`With ${blocks(n).length} buyers, pacman fills ${eaten > 0.9 * n * square(n) ? "nearly" : "most of"} ${n} squares`,
        ["Announced prices stay under two", fixed < 2 * square(n)],
        say`Pacman earns ${eaten}. Preannounced, poured: ${fixed}.`,
      ];
    },
    9: [`With 7 buyers, pure ones earn from ${least} to ${most}. Announced prices earn ${onePrice(blocks(3)).revenue}.`, ["the gap can vanish", least === onePrice(blocks(3)).revenue]],
  }, { path: "log-n", sample });
}

{
  // The markets are random, so their values are read from the slide of the game.
  const markets = {};
  const bound = (values) => onePrice(values).revenue * sum(values.map((_, index) => 1 / (index + 1)));
  scene("bound", {
    0: (seed) => ["N = 4 buyers and T = 4 periods", ["Take any market", (figure) => (markets[seed] = figure.match(/(?<=\| )\d+/g).map(Number))]],
    1: (seed) => [`D = ${markets[seed].length} values`, `their sum, ${sum(markets[seed])}.`],
    2: (seed) => {
      const { price, units, revenue } = onePrice(markets[seed]);
      return [`The largest sells ${counted(units, "unit")} at ${price}, for ${revenue}.`];
    },
    3: (seed) => [`at most ${onePrice(markets[seed]).revenue} ÷ k`, `at most ${onePrice(markets[seed]).revenue} ×`, say`which is ${bound(markets[seed])}.`],
    4: (n) => {
      const [total, { revenue }] = [sum(blocks(n)), pacman(blocks(n))];
      return [say`sum to ${total}, pacman earns ${revenue}, and the bound is ${bound(blocks(n))}.`, ["falls short of the whole sum by only n − 1", total - revenue === n - 1]];
    },
  });
}

{
  const market = (n) => {
    const groups = range(0, n - 1).map((k) => ({ count: 2 ** (n - 1 - k), period: 2 ** k - 1, value: 2 ** k + k / 100 }));
    const rows = groups.flatMap(({ count, period, value }) => Array(count).fill(Array(2 ** (n - 1)).fill(0).with(period, value)));
    // A value's level is its first price, storage included. The levels rise, so the best list stays on one of them.
    const promised = Math.max(...groups.map((low) => sum(groups.map(({ count, period, value }) => (value - period >= low.value - low.period ? count * (low.value - low.period + period) : 0)))));
    const play = n <= 3 ? contingent(rows, 1)() : { profit: rows.length, sales: [rows.length] };
    return { groups, promised, play, total: sum(rows.flat()), waste: sum(groups.map(({ count, period }) => count * period)) };
  };
  scene("reverse", {
    0: (n) => [say`Groups of ${market(n).groups.map(({ count }) => count)} buyers`, "storage, which costs 1."],
    1: (n) => [say`They earn ${market(n).promised}, where all values sum to ${market(n).total}.`],
    2: (n) => {
      const { play, promised } = market(n);
      return [`sells ${play.sales[0]} units`, [`Revenue falls to ${play.profit}.`, play.profit < promised]];
    },
    3: (n) => {
      const { play, promised, waste } = market(n);
      return [say`earn ${promised / play.profit} times as much`, `Wasted on storage ${waste}.`];
    },
  });
}

{
  const small = [[1, 0], [0, 2]];
  const last = contingent(small, 1)(1, [0, 0]).profit;
  // If buyer 2 stores whenever that costs her no more, an opening price sells to both, or to neither.
  const ifStoring = Math.max(2 * (last - 1), last);

  const values = [[0, 15, 19], [0, 5, 24], [6, 4, 10]];
  const from = contingent(values, 1);
  // In period 2 buyer 1 holds her unit or uses it, and buyer 2 stores one or waits.
  const cell = (price, holds, stores) => {
    const next = from(2, [holds, stores, 0]);
    return { gains: [(holds ? -1 : 15) + next.gains[0], next.gains[1] - stores * (price + 1)], profit: stores * price + next.profit };
  };
  const leads = (price) => [0, 1].map((other) => [cell(price, 1, other).gains[0] - cell(price, 0, other).gains[0], cell(price, other, 1).gains[1] - cell(price, other, 0).gains[1]]);
  const isCycle = (price) => product([[0, 1], [0, 1]]).every(([holds, stores]) => leads(price)[stores][0] * (holds ? 1 : -1) < 0 || leads(price)[holds][1] * (stores ? 1 : -1) < 0);
  const gap = range(0, 30).filter(isCycle);
  scene("equilibria", {
    0: ["Storage costs 1", ...small.map((row) => row.join(" | "))],
    1: [
      `At an opening price of ${last - 1}, buyer 2 is indifferent`,
      `the retailer earns ${contingent(small, 1)().profit}. If not, no opening earns over ${ifStoring}.`,
      `Announced prices earn ${announced(small, 1).profit},`,
    ],
    2: ["storage at 1", ...values.map((row) => row.join(" | "))],
    3: [
      `between ${gap[0] - 1} and ${gap.at(-1) + 1}.`,
      "The table is at a price of 20.",
      ...[0, 1].map((holds) => [0, 1].map((stores) => cell(20, holds, stores).gains.join(", ")).join(" | ")),
      ["in each cell one buyer would switch", isCycle(20)],
      ["The grey band", drawn(/no pure reply/)],
    ],
    4: (price) => {
      const [without, against] = leads(price);
      const [storing, holding] = [0, 1].map((buyer) => without[buyer] / (without[buyer] - against[buyer]));
      const expected = sum(product([[0, 1], [0, 1]]).map(([holds, stores]) => (holds ? holding : 1 - holding) * (stores ? storing : 1 - storing) * cell(price, holds, stores).profit));
      return [
        `Buyer 1 uses 1 | ${fraction(1 - holding)}`,
        `Buyer 2 buys 1, stores 1 | ${fraction(storing)}`,
        say`At ${price} the retailer expects ${expected} from here on; its best price earns ${from(1, [1, 0, 0]).profit}.`,
        `It earns ${from().profit}, and announced prices ${announced(values, 1).profit}.`,
        ["Equilibrium play never comes here", !from().moves[0].kept],
      ];
    },
  }, { appendix: 2, prepare: recordCanvases });
}

{
  const [promised, play] = [announced(TWO_BUYERS, 1), contingent(TWO_BUYERS, 1)()];
  // The mass that has stored when 15 × (1/2 − y) = 4 × (1 − y), and the revenue if it has done so at a price of 10.
  const turning = (15 / 2 - 4) / (15 - 4);
  const opening = (stored) => 10 * (1 + stored) + 4 * (1 - stored);
  const crowd = Math.max(promised.profit / 2, opening(turning));
  const exactly = say`${fraction(opening(turning))} (${opening(turning)})`;
  const stepped = announced([[10, 15], [10, 4]], 0).profit / 2;
  // The fewest parts store that make the low price strictly better, and each of them is then pivotal.
  const split = (k) =>
    k <= 3
      ? contingent(TWO_BUYERS.flatMap((row) => Array(k).fill(row)), 1)().profit / (2 * k)
      : Math.max(promised.profit / 2, opening(range(0, k).find((parts) => 4 * (2 * k - parts) > 15 * (k - parts)) / (2 * k)));
  scene("divisible", {
    1: [`earned ${play.profit} against ${promised.profit}.`, `At a price of ${play.prices[0]},`],
    2: [
      `At a price of 10, a mass of ${fraction(turning)} stores`,
      `posts 15 with chance ${fraction((10 + 1 - 4) / (15 - 4))}, and otherwise 4.`,
      [`Revenue is ${exactly}, below the ${promised.profit / 2} of`, opening(turning) < promised.profit / 2],
      ["the two lines cross", drawn(/At a price of 15: from 7.5 .* to 0 .*At a price of 4: from 4 .* to 2 /)],
    ],
    3: [`open at ${promised.prices[0]}, as`, [`its ${crowd} matches the announced ${promised.profit}`, 2 * crowd === promised.profit], `Contingent, divisible | ${crowd} | 0 |`],
    4: (k) => [`over ${fraction(2 * turning)} of`, say`At k = ${k}, revenue for a mass of 1 is ${split(k)}, against ${crowd} for`],
    5: ["first value falls to 10,", [`Even with a crowd, contingent pricing earns ${exactly} against ${stepped}.`, opening(turning) > stepped], ["The price marked as expected", drawn(/expected \d/)]],
  });
}

{
  const storage = (stock) => stock && 1.5 + 0.01 * (stock - 1);
  const pair = [[1, 2.75], [2, 3]];
  const solved = {};
  const crowds = (n) => (solved[n] ??= everyChoice([schedules([[0, 1]], 3, storage, n), schedules([[2, 4]], 3, storage, n), schedules(pair, 3, storage)]));
  const stock = ({ stored }) => (sum(stored) ? counted(Math.max(...stored), "unit") : "nothing");
  scene("concave", {
    1: (n) => [`unit costs ${storage(1)}, but two cost only ${storage(2)}`, `A crowd of ${n} values period 1 at 1, and another values period 3 at 4.`, "at 2.75 and 3."],
    2: (n) => {
      const play = richest(crowds(n));
      return [
        say`prices are ${play.prices}. They earn ${play.profit}.`,
        sum(play.stored) ? `carries ${stock(play)}` : "nobody stores",
        ["Crowds of four or more fix the first and last prices", (same(play.prices[0], 1) && same(play.prices[2], 4)) === n >= 4],
      ];
    },
    3: (n) => {
      const [{ profit }, unstored] = [crowds(n), crowds(n).filter((play) => !sum(play.stored))].map(richest);
      return [say`earn ${unstored.profit}, against ${profit}.`, ["that costs nothing", same(profit, unstored.profit)], ["every optimal price list makes someone store", !same(profit, unstored.profit)]];
    },
    4: (n) => {
      const one = [schedules([[0, 1, n], [2, 4, n], ...pair], 3, storage)];
      const { prices } = richest(crowds(n));
      const [old, own] = [reply(one, prices), richest(everyChoice(one))];
      return [
        say`prices (${prices}) she stores ${stock(old)} and pays ${old.profit}.`,
        say`she stores ${stock(own)}, and pays ${own.profit} (`,
        ["The hollow bars are her stock", drawn(/stored [1-9]/)],
      ];
    },
  });
}

{
  const discount = 0.9;
  const lifetime = (periods) => sum(range(0, periods - 1).map((period) => discount ** period));
  const line = (n) => range(1, n).reverse();
  const percent = (ratio) => `${same(100 * ratio, Math.round(100 * ratio)) ? "" : "≈"}${Math.round(100 * ratio)}%`;
  /** By the classic recursion, the first price for 1 − Q over two periods of so many steps. It is also the share that is kept. */
  const firstPrice = (steps) => range(2, 2 * steps).reduce((later) => (1 + later) ** 2 / (2 + later), 0.5) / steps;
  const share = (n) => {
    const values = line(n).map((value) => value - 0.5);
    return percent(skimming(values, 20, 1).profit / (20 * onePrice(values).revenue));
  };
  const [far, close, crowd] = [[50, 20], [50, 30], line(100)].map((values) => skimming(values, 2, discount));
  const [high, both] = [50, 2 * 20].map((rent) => rent * lifetime(2));
  const rent = onePrice(line(100));
  const promise = rent.revenue * lifetime(2);
  const cut = onePrice(line(100).slice(rent.units));
  const left = line(100).slice(crowd.units);
  scene("coase", {
    0: [`worth ${discount} as much`, say`50 + ${discount} × 50 = ${high} in`],
    1: [say`both at ${both / 2} would earn ${both}.`, [say`at ${high}, earns more`, high > both]],
    2: ["Breaking it earns 20 × 1 = 20."],
    3: [
      `wait for 20? If she does, the price is ${onePrice([50, 20]).price}, not 20.`,
      say`she pays ${far.price}. Buyer 2 pays 20 later`,
      [say`earns ${far.profit}, which beats the ${high} of`, far.profit > high],
      ["worth more alone than both are together", onePrice([50, 20]).units === 1],
    ],
    4: [["value to 30. Now two units at 30 beat one at 50", onePrice([50, 30]).units === 2], [say`both at once, at ${close.price}, and earns ${close.profit}.`, close.units === 2]],
    5: [
      "take 100 buyers, whose values run from 100 down to 1",
      say`sells ${rent.units} units at ${rent.price * lifetime(2)},`,
      `tempts it: ${cut.price} × ${cut.units} = ${cut.revenue}.`,
      ["sells to the upper half", rent.units === 50],
    ],
    6: [
      [say`only ${crowd.units} buy at first, and they pay only ${crowd.price}.`, crowd.units < rent.units && crowd.price < rent.price * lifetime(2)],
      [say`Profit falls from ${promise} to ${crowd.profit}.`, crowd.profit < promise],
      ["Nobody's waiting moves the price by more than a step", line(100).slice(0, crowd.units).every((value) => onePrice([value, ...left]).price - onePrice(left).price <= 1)],
    ],
    7: [
      `rent ${rent.units} of them at ${rent.price} a period`,
      [`A cut to ${cut.price} now lowers the rent on every unit, so it does not pay`, cut.price * (rent.units + cut.units) < rent.revenue],
      say`Leasing earns ${promise}, as the promise did`,
    ],
    8: (steps) => [say`With ${counted(steps, "price")} in each period, the first is ${firstPrice(steps)}.`, `keeps ${percent(firstPrice(steps))} of what a promise earns`],
    9: [`At 10 prices a period, smooth demand leaves ${percent(firstPrice(10))} of`, `into 100 buyers, and it is ${share(100)}. With 2 it is ${share(2)}.`],
  });
}

{
  const markets = range(1, 9).map((cost) => everyList([[10, 10, 10], [7, 7, 7]], 1, [1, 1, cost]));
  // Without the tax, a buyer who is indifferent does not store.
  const unstored = (cost) => richest(markets[0].filter((play) => !sum(play.stored)).map((play) => ({ ...play, profit: play.profit - (cost - 1) * play.sales[2] })));
  const stocked = (cost) => richest(markets[cost - 1].filter((play) => sum(play.stored)));
  const profits = markets.map((plays) => richest(plays).profit);
  scene("tax", {
    0: ["Making a unit costs 1, and storing it for a period 1."],
    1: [say`prices are ${unstored(1).prices}, and they earn ${profits[0]}.`, ["Nobody stores", unstored(1).profit > stocked(1).profit]],
    2: (cost) => [
      cost > 1 ? `a tax is due in period 3: each unit sold then costs ${cost} in all` : "Without a tax, a unit sold in period 3 costs 1.",
      "costs 1 + 1 = 2.",
      ["Storage is now the cheaper way", cost > 2],
      ["Storage saves nothing yet", cost <= 2],
    ],
    3: (cost) => {
      const [plain, ahead] = [unstored(cost), stocked(cost)];
      const lead = ahead.profit - plain.profit;
      const carried = counted(ahead.stored[1], "unit");
      const lines = [
        [say`prices are ${plain.prices}.`, `would earn no more at this cost, so nobody stores. Profit is ${plain.profit}.`],
        [say`prices are ${ahead.prices}.`, `wants the stockpiling: ${carried}`, `It earns ${ahead.profit}, against ${plain.profit} with`],
      ];
      return [
        ...lines[Number(lead > 0)],
        ["From a cost of 4 on, it cuts the price before the tax by enough to cover storage, and sells nothing after", lead > 0 === cost >= 4 && (lead <= 0 || (ahead.prices[1] === ahead.prices[0] - 1 && !ahead.sales[2]))],
        ["At 3 that gains nothing", (lead === 0) === (cost === 3)],
      ];
    },
    4: [["A small tax is paid", unstored(2).profit > stocked(2).profit], `from a cost of ${profits.indexOf(profits.at(-1)) + 1} on, profit stays at ${profits.at(-1)}.`],
  });
}

scene("close", { 1: [], 2: [] });
scene("durable-close", { 1: [] });
