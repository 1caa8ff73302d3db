/** An exact number: a whole number or a fraction in lowest terms, such as "175/11". */
export type Exact = string;

/** An amount as it may be given: 17, 2.75, "2.75" or "1/3". */
export type Amount = string | number;

/** The game file. It has `values` or `sparse_values`. */
export interface Game {
  version: 1;
  market: "multi" | "single";
  /** A row for each buyer or unit, a column for each period. */
  values?: Amount[][];
  /** Entries are [row, period, value], counted from 0. */
  sparse_values?: { rows: number; periods: number; entries: [number, number, Amount][] };
  /** The cost of a unit for a period, or the list C(1), C(2), … */
  storage?: Amount | Amount[];
  ordering_cost?: Amount;
  production_cost?: Amount;
  counts?: number[];
  title?: string;
  names?: string[];
  period_names?: string[];
}

/** A game with `discount`, `good` or a list of production costs. */
export interface GameV2 extends Omit<Game, "version" | "production_cost"> {
  version: 2;
  /** One cost, or one for each period. */
  production_cost?: Amount | Amount[];
  /** Above 0 and at most 1, such as 0.9 or "90%". Prices are as posted, and every total is a present value. */
  discount?: Amount;
  good?: "storable" | "durable";
}

/** Functions that give a game type it as `Game`, unless they are asked for this, as in `fromLink<AnyGame>(address)`. */
export type AnyGame = Game | GameV2;

/** A smooth market, or a durable good whose values are gained once. */
export interface GameV3 extends Omit<GameV2, "version" | "market"> {
  version: 3;
  market: "multi" | "single" | "smooth";
  /** For "smooth", in place of `values`: in each period, a mass of `buyers` with values spread evenly from `highest` down to `lowest`. */
  demand?: { highest: Amount; lowest?: Amount; buyers: Amount }[];
  worth?: "each_period" | "once";
}

/** A game file of any version. */
export type GameFile = AnyGame | GameV3;

/**
 * A result that may be of a smooth market, whose `basis`, `source` and `form` are "smooth". Code that lists their other
 * values need not know of that one, so ask for it: `const report: WithSmooth<Report> = solve(game)`.
 */
export type WithSmooth<Result> = {
  [Key in keyof Result]: Key extends "basis" | "source" | "form" ? Result[Key] | "smooth" : WithSmooth<Result[Key]>;
};

/** What every function that solves or checks takes. */
export interface SolverOptions {
  ties?: "harsh" | "mild";
  /** Keep to pure replies, and leave `mixed` out of a full report. */
  pure?: boolean;
  max_states?: number;
  max_steps?: number;
}

export interface Options extends SolverOptions {
  only?: "preannounced" | "contingent" | "mixed" | "range" | "divisible" | "lease" | "skimming" | "pacman" | "smooth";
}

export interface SolveOptions extends Options {
  /** With `only: "divisible"` and two periods. The result then has only `divisible`, as a `DivisiblePlay`. */
  first_price?: Amount;
}

export interface StrategyOptions extends SolverOptions {
  /** A complete strategy fills the gaps with mixed replies. A counted one takes two periods, and any counts. */
  form?: "pure" | "complete" | "counted";
}

export interface SweepOptions extends SolverOptions {
  /** "storage", which is the default, "ordering-cost", "discount", "periods", "split", "buyers", "steps", or "value:ROW:PERIOD" counted from 1. */
  vary?: string;
  from: Amount;
  to: Amount;
  points?: number;
  /** Add the least and the most that any pure equilibrium earns. */
  range?: boolean;
  /** Solve price takers in place of contingent pricing. */
  divisible?: boolean;
}

export interface SearchOptions extends SolverOptions, Pick<GameV2, "discount" | "good" | "production_cost"> {
  goal?: "contingent" | "preannounced" | "surprise" | "storage" | "widest" | "depends";
  market?: "multi" | "single";
  rows?: number;
  periods?: number;
  highest?: number;
  games?: number;
  seed?: number;
}

export type Format = "game" | "json" | "csv" | "latex" | "tikz" | "efg";

export interface Schedule {
  row: number;
  count: number;
  surplus: Exact;
  /** [period, [bought, used, stock]] for each period, from 0, in which she does anything. */
  moves: [number, [number, number, number]][];
}

export interface Outcome {
  revenue: Exact;
  consumer_surplus: Exact;
  prices: (Exact | null)[];
  sales: number[];
  stored: number[];
  used: number[];
  storage_cost: Exact;
  ordering_cost: Exact;
  production_cost: Exact;
  profit: Exact;
  welfare: Exact;
  value_used: Exact;
  buyers: Schedule[];
}

/** What stopped a solver, with bounds on the retailer's profit. */
export interface Limit {
  kind: string;
  message: string;
  lower_bound: Exact;
  upper_bound: Exact;
  /** An estimate of what it would take to finish, if any limit would do: a factor for both limits, time and memory. */
  needs?: { limits_times: number; seconds: number; megabytes: number };
}

/** A range of prices that leaves the buyers no pure reply at some state. */
export interface Gap {
  period: number;
  stocks: number[];
  from: Exact;
  to: Exact | null;
  on_path: boolean;
  harmless: boolean;
}

export type Solution = (Outcome & { status: "solved" | "restricted" }) | (Partial<Outcome> & { status: "limit"; limit: Limit });

export type Equilibrium = Solution & { ties: "harsh" | "mild"; gap_count: number; gaps: Gap[] };

/** A range of prices to which the buyers at some state reply by chance. Buyers count from 0. */
export interface MixedGap extends Omit<Gap, "harmless"> {
  mixers: number[];
  /** The most who mix at one price. */
  most_mixing: number;
  exact: boolean;
}

/** An outcome's expected figures. Units that are not whole are fractions, and a price is payments over sales. */
export interface Expected extends Omit<Outcome, "sales" | "stored" | "used" | "buyers"> {
  sales: (number | Exact)[];
  stored: (number | Exact)[];
  used: (number | Exact)[];
  /** Present where there is only one path. */
  buyers?: Schedule[];
}

/** An equilibrium with a reply to every price. Nobody gains more than `epsilon` by a one-step deviation. */
export type MixedEquilibrium = ((Expected & { status: "solved" | "approximate"; epsilon: Exact }) | (Partial<Expected> & { status: "limit"; limit: Limit })) & {
  ties: "harsh" | "mild";
  /** The ways in which play can go, the likeliest first. */
  paths: (Outcome & { probability: Exact })[];
  gap_count: number;
  gaps: MixedGap[];
};

/** The least and most profit and buyer surplus in some equilibria. Amounts in between need not occur. */
export interface Extent {
  least: Exact;
  most: Exact;
  least_surplus: Exact;
  most_surplus: Exact;
}

/** Two nodes with the same moves, which stand for every play whose prices lie between theirs. */
export interface Stretch {
  from: number;
  to: number;
}

/** Equilibria as a finite automaton. Nodes are named by their places in `nodes`. */
export interface Witness {
  least: number;
  most: number;
  set: Stretch[];
  nodes: { period: number; price: Exact | null; moves: [number, number, number][]; next: number | null; profit: Exact; payoffs: Exact[] }[];
  threats: { period: number; stocks: number[]; buyers: number[]; retailer: Stretch[] }[];
}

/** Every pure equilibrium. */
export type Range =
  | (Extent & { status: "solved"; witness: Witness })
  | { status: "none"; obstacle: Pick<Gap, "period" | "stocks" | "from" | "to"> }
  | { status: "limit"; limit: Limit; inner?: Extent };

/** What happens with a divisible good, for a total mass of 1. */
export interface DivisiblePlay {
  revenue: Exact;
  consumer_surplus: Exact;
  profit: Exact;
  prices: [Exact | null, Exact | null];
  /** [price, probability] */
  second_prices: [Exact, Exact][];
  stored: Exact;
}

/** What happens on average in a market of price takers, for a total mass of 1. */
export interface TakersPlay {
  revenue: Exact;
  consumer_surplus: Exact;
  profit: Exact;
  storage_cost: Exact;
  /** The expected going price in each period, or null if the retailer never sells. */
  prices: (Exact | null)[];
  /** For each period, [price, probability]. A price of null is no sale. */
  price_chances: [Exact | null, Exact][][];
  /** The periods, from 0, in which the retailer mixes. */
  mixes_in: number[];
  sales: Exact[];
  used: Exact[];
  stock: Exact[];
}

type TwoPeriods = Partial<Pick<DivisiblePlay, "second_prices" | "stored">>;

/** Price takers. `second_prices` and `stored` are there in a game of two periods only. */
export type Takers = ((TakersPlay & { status: "solved"; limit?: undefined }) | (Partial<TakersPlay> & { status: "limit"; limit: Limit })) &
  TwoPeriods & {
    preannounced: TakersPlay & TwoPeriods;
    /** Totals and units times this are at the size of the game. */
    mass: Exact;
    /** Present for a durable good, which these buyers can resell and those of the game cannot. */
    resale?: true;
  };

/** Every policy in a smooth market, at its own size. "approximate" means that the contingent figures are good to nine digits. */
export type Smooth = ((TakersPlay & { status: "solved" | "approximate"; limit?: undefined }) | (Partial<TakersPlay> & { status: "limit"; limit: Limit })) &
  TwoPeriods & {
    /** It is null if a limit came first. */
    preannounced: (TakersPlay & TwoPeriods) | null;
    /** For a durable good. Its `prices` are rents, and its `sales` the units rented. */
    lease?: TakersPlay & TwoPeriods & { fleet: Exact[] };
    mass: Exact;
  };

/** The key of a result in a report. "divisible" is another model. */
export type Source = "preannounced" | "contingent" | "mixed" | "pacman" | "skimming" | "divisible";

/** The rules under which a play comes about: the game itself, price takers, or price takers who can resell a durable good. */
export type Model = "game" | "price_takers" | "resale";

/** Any result in one shape, at the size of the game. The buyers' schedules are in the whole result, under `source`. */
export interface Play extends Partial<Omit<Expected, "buyers">> {
  source: Source;
  model?: Model;
  status: Summary["status"];
  ties: "harsh" | "mild" | null;
  epsilon: Exact | null;
  /** The periods, from 0, whose price is an average. */
  averaged: number[];
  limit?: Limit;
}

/** The one answer. A profit that is not known is null, and so is the winner then. */
export interface Verdict {
  /** The result that speaks for contingent pricing, and its status. */
  basis: Source | null;
  status: Summary["status"] | null;
  /** The model that both profits belong to. Under "resale", `preannounced` is not the game's own. */
  model?: Model;
  preannounced: Exact | null;
  contingent: Exact | null;
  winner: "preannounced" | "contingent" | "neither" | null;
  /** How preannounced pricing fares against every pure equilibrium, where those were found. */
  range?: "wins" | "loses" | "ties" | "depends";
}

export interface Report {
  /** Present in a report on both policies. */
  verdict?: Verdict & { plays: { preannounced: Play; contingent: Play } };
  preannounced?: Solution;
  /** The pure result. With the status "restricted" it is no equilibrium. */
  contingent?: Equilibrium;
  /** Present where the other tie rule gives another revenue, profit or status. */
  contingent_other_ties?: Equilibrium;
  /** In a full report, present where `contingent` has gaps. */
  mixed?: MixedEquilibrium;
  /** Present where either tie rule has gaps, and the other rule gives another revenue once they are filled. */
  mixed_other_ties?: MixedEquilibrium;
  /** Present only when asked for. */
  range?: Range;
  /** Another model. In a full report, present where the game is too large for `contingent`. */
  divisible?: Takers;
  /** The play of Theorem 4.2, for a log N game that is too large for `contingent`. */
  pacman?: Expected & { blocks: number };
  /** The best lease of a durable good. Its `prices` are rents, its `sales` the units rented, and `fleet` the units made so far. */
  lease?: Solution & { fleet: number[] };
  /** An equilibrium for ordered buyers of a durable good. In a full report, present where the game is too large for `contingent`. */
  skimming?: Solution;
  /** The only result of a smooth market. */
  smooth?: Smooth;
  /** The first rows, by their new counts, and periods of a game that solves, where nothing else stands in. */
  smaller?: { counts: number[]; periods: number };
  benchmarks: {
    fixed_price: { price: Exact | null; units: number; mass?: Exact; revenue: Exact; profit: Exact } | null;
    demand: number;
    total_value: Exact;
    discrimination: Exact;
    /** The bound on a lease and on resale, where it is higher. */
    discrimination_with_resale?: Exact;
    harmonic_bound: Exact | null;
    harmonic_bound_rounded: boolean;
  };
}

/** A price at some state, the units that it sells then, and the retailer's profit from there on. */
export interface Posting {
  price: Exact | null;
  sales: Exact | null;
  profit: Exact;
}

/** A buyer's move, and the one that she would rather make. Each is [bought, used, stock]. */
export interface Change {
  row: number;
  period: number;
  move: [number, number, number];
  rather: [number, number, number];
}

/** Why the verdict holds. A fact that the results cannot support is null or empty. `stocks` names a state, where buyers are followed one by one. */
export interface Explanation {
  headline: string;
  /** At most three sentences. */
  reason: string[];
  topics: { question: string; sentences: string[] }[];
  verdict: Verdict;
  same_play: boolean;
  /** Where buyers mix in play, the probability of the likeliest play, which is the one explained. */
  chance: Exact | null;
  /** The contingent prices, and what the buyers do if those are announced. */
  prices: (Exact | null)[];
  if_announced: Outcome | null;
  threats: (Change & { gain: Exact; answered_in: number; stocks: number[] | null; answer: Posting; path_price: Posting | null })[];
  temptation: {
    period: number;
    stocks: number[] | null;
    price: Exact | null;
    profit: Exact;
    plan_price: Exact | null;
    plan_profit: Exact;
    foreseen_by: (Change & { price: Exact | null })[];
  } | null;
  departure: (Change & { price: Exact | null; gain: Exact; stocks: number[] | null; prices: (Exact | null)[]; otherwise: (Exact | null)[] }) | null;
  ignoring_storage: { prices: (Exact | null)[]; hoped: Exact; earned: Exact | null };
  /** Contingent less preannounced profit. Each list adds up to the whole. */
  difference: { by_buyer: Exact[] | null; by_period: Exact[] } | null;
  /** `temptation` is the latest, and this the one that gains most. */
  strongest_temptation: Explanation["temptation"];
  /** Contingent less preannounced, by cause. The difference in profit is `value` less the other three. */
  accounts: { value: Exact; carrying: Exact; production: Exact; surplus: Exact } | null;
  /** The first period in which the two plays differ. */
  parting: { period: number; price: Exact | null; sales: Exact; plan_price: Exact | null; plan_sales: Exact; more_stored: Exact } | null;
  /** The first stock that is carried into a dearer period, even at the announced prices. */
  cost_rise: { period: number; stored: Exact } | null;
  /** The periods whose contingent price is an average, as someone mixes. */
  averaged: number[];
  /** The verdict under the other tie rule, if that has another winner. */
  other_ties: Verdict | null;
}

/** The headline figures of one policy. They are null at a limit. */
export interface Summary {
  status: "solved" | "approximate" | "restricted" | "limit";
  revenue: Exact | null;
  profit: Exact | null;
  consumer_surplus: Exact | null;
  /** It is also null if nothing sells in the first period. */
  first_price?: Exact | null;
}

export type RangeSummary = Partial<Extent> & { status: Range["status"] };

/** One value of a sweep. `divisible` is another model, at the size of the game. */
export interface Point {
  at: Exact;
  /** Absent where price takers were asked for. */
  verdict?: Verdict;
  preannounced: Summary;
  contingent?: Summary;
  mixed?: Summary;
  range?: RangeSummary;
  pacman?: Summary;
  skimming?: Summary;
  lease?: Summary;
  divisible?: Summary;
  /** The two results that the verdict compares, where a stand-in speaks. */
  stand_in?: { preannounced: Summary; contingent: Summary };
  /** Why this value gives no game. The point then has no figures. */
  error?: string;
}

export interface Findings {
  tried: number;
  restricted: number;
  mixed: number;
  limited: number;
  /** [ratio of contingent to preannounced profit, count] */
  spread: [Exact, number][];
  /** `fromLink("g=" + token)` gives a find's game. */
  best: { score: Exact; verdict?: Verdict; preannounced: Summary; contingent: Summary; mixed?: Summary; range?: RangeSummary; token: string }[];
}

/** A strategy file. Versions 1 and 2 have `plans`, and version 3 has `replies`. */
export interface Strategy<G = Game> {
  version: 1 | 2 | 3;
  game: G;
  [key: string]: unknown;
}

/** The checker's verdict. `reason` has the first flaw, or the limit. */
export interface Check {
  verdict: "verified" | "approximate" | "restricted" | "refuted" | "limit";
  form: "whole" | "counted" | "takers";
  states: number;
  ranges: number;
  gaps: number;
  reason: string | null;
  epsilon: Exact | null;
}

export interface Family {
  name: string;
  title: string;
  about: string;
  parameters: { name: string; label: string; default: Exact; min: number; max: number; whole: boolean }[];
}

/** One decision about how a file is read. Answer it with `{ [topic]: option }`. */
export interface Question {
  topic: string;
  label: string;
  options: string[];
  answer: string | null;
  doubt: string | null;
}

/** Rows or columns that were left out or are in doubt. `{ [topics[0]]: lines }` confirms that, and `topics[1]` undoes it. */
export interface Warning {
  text: string;
  lines: string;
  topics: [string, string];
  /** The role that the lines were given, and the one that they may have instead. */
  roles: [Role, Role];
}

export type Role = "header" | "name" | "count" | "period" | "value" | "total" | "note" | "ignored";

/** A row or a column. `label` is its number or letters, as the choices list it. */
export interface Line {
  label: string;
  role: Role;
  reason: string;
  is_doubtful: boolean;
}

/** The cells with their roles. Of a large table it has the ends, and what holds no values. */
export interface Sheet {
  rows: Line[];
  columns: Line[];
  cells: string[][];
  is_cut: boolean;
  /** Each role that a line can be given, with the topic that gives it. */
  row_alternatives: { role: Role; topic: string }[];
  column_alternatives: { role: Role; topic: string }[];
  /** In the order of the game, as "period-order" lists them. */
  periods: string[];
}

export interface Reading<G = Game> {
  game: G;
  is_game_file: boolean;
  questions: Question[];
  /** The text of each warning. */
  notes: string[];
  warnings: Warning[];
  sheet: Sheet | null;
}

/** A game from a family of examples, such as `example("log-n", { n: 4 })`. */
export function example<G extends GameFile = Game>(name: string, parameters?: Record<string, Amount>): G;

/** The game in a link to a Stockpile page. */
export function fromLink<G extends GameFile = Game>(address: string): G;

/**
 * Reads a table or a game file. Show the user each question that has a `doubt`, and each warning.
 * An error that it throws has `questions` too, as another answer may help.
 */
export function readTable<G extends GameFile = Game>(file: Uint8Array | string, choices?: Record<string, string>): Reading<G>;

/** The part of a game that solves, if the whole is too large and no other model stands in. */
export function smaller<G extends GameFile = Game>(game: GameFile | string, options?: SolverOptions): G | null;

/** The whole contingent strategy, as a strategy file. A limit throws. */
export function strategy<G extends GameFile = Game>(game: GameFile | string, options?: StrategyOptions): Strategy<G>;
