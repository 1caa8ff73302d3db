//! The rules of one period of a smooth market, in floats. The market's curve is built here from its corners.

use itertools::Itertools;

/// Floats cannot tell apart quantities, or sums of money, that differ by this share of the largest.
pub(super) const BLUR: f64 = 1e-13;

/// What happens at a stock. `in_hand` is the stock and the sales together.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sale {
    pub stock: f64,
    pub price: f64,
    pub in_hand: f64,
    pub stored: f64,
}

/// A sale, and the retailer's profit from its period on, in that period's money.
#[derive(Clone, Copy, Default)]
pub(crate) struct Point {
    pub sale: Sale,
    pub profit: f64,
}

/// The start, the middle and the end of a range of stock. Over it the price is linear, and the profit quadratic.
pub(crate) type Range = [Point; 3];

fn between(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

fn share_of(from: f64, to: f64, at: f64) -> f64 {
    if from == to {
        0.0
    } else {
        ((at - from) / (to - from)).clamp(0.0, 1.0)
    }
}

/// The coefficients of the parabola through these heights at 0, ½ and 1.
fn parabola([start, middle, end]: [f64; 3]) -> [f64; 3] {
    let bend = 2.0 * (start + end - 2.0 * middle);
    [start, end - start - bend, bend]
}

/// A period's rule, as functions of the stock.
#[derive(Clone, Copy)]
pub(super) struct Rule<'a>(pub &'a [Range]);

impl Rule<'_> {
    fn find(self, stock: f64) -> Option<(Range, f64)> {
        let range = *self
            .0
            .get(self.0.partition_point(|range| range[2].sale.stock < stock))?;
        Some((
            range,
            share_of(range[0].sale.stock, range[2].sale.stock, stock),
        ))
    }

    pub fn price(self, stock: f64) -> f64 {
        match self.find(stock) {
            _ if stock < 0.0 => f64::INFINITY,
            Some(([start, _, end], share)) => between(start.sale.price, end.sale.price, share),
            None => 0.0,
        }
    }

    pub fn profit(self, stock: f64) -> f64 {
        let found = self.find(stock).or(self.0.last().map(|last| (*last, 1.0)));
        found.map_or(0.0, |(range, share)| {
            let [c, b, a] = parabola(range.map(|point| point.profit));
            (a * share + b) * share + c
        })
    }

    /// Each end of a range, as a stock and a price.
    fn corners(self) -> impl Iterator<Item = (f64, f64)> {
        let ends = self
            .0
            .iter()
            .flat_map(|range| [range[0].sale, range[2].sale]);
        ends.map(|sale| (sale.stock, sale.price))
    }
}

/// A straight part of the market's curve, with the retailer's later profit along it.
pub(super) struct Segment {
    pub ends: [Sale; 2],
    later: [f64; 3],
}

pub(super) struct Period<'a> {
    pub is_durable: bool,
    pub highest: f64,
    pub lowest: f64,
    pub buyers: f64,
    pub cost: f64,
    pub storage: f64,
    pub discount: f64,
    pub later: Rule<'a>,
    /// The largest mass of any period.
    pub mass: f64,
}

impl Period<'_> {
    fn value(&self, units: f64) -> f64 {
        match units {
            ..0.0 => f64::INFINITY,
            _ if units > self.buyers => 0.0,
            _ => between(self.highest, self.lowest, units / self.buyers),
        }
    }

    fn used(&self, sale: &Sale) -> f64 {
        if self.is_durable {
            sale.in_hand
        } else {
            sale.in_hand - sale.stored
        }
    }

    /// What a unit is worth to one who holds it into the next period, beyond any use.
    fn resale(&self, next_price: f64) -> f64 {
        self.discount * next_price - self.storage
    }

    /// The corners of a storable good's curve: those of the stock and those of the line, merged by price.
    fn storable_corners(&self) -> Vec<Sale> {
        let mut uses = [
            (self.highest, 0.0),
            (self.lowest, self.buyers),
            (0.0, self.buyers),
        ]
        .into_iter()
        .peekable();
        let corner = |price, used: f64, stored| Sale {
            stock: 0.0,
            price,
            in_hand: used + stored,
            stored,
        };
        let (mut corners, mut last) = (Vec::new(), (0.0, f64::INFINITY));
        for (stored, price) in self
            .later
            .corners()
            .map(|(stock, price)| (stock, self.resale(price)))
        {
            while let Some((level, used)) = uses.next_if(|next| next.0 >= price) {
                let share = if last.0 == stored {
                    0.0
                } else {
                    share_of(last.1, price, level)
                };
                corners.push(corner(level, used, between(last.0, stored, share)));
            }
            let used = match uses.len() {
                0 => break,
                1 => self.buyers,
                2 => self.buyers * share_of(self.highest, self.lowest, price),
                _ => 0.0,
            };
            corners.push(corner(price, used, stored));
            last = (stored, price);
        }
        corners.extend(uses.map(|(level, used)| corner(level, used, last.0)));
        corners
    }

    /// The ends of each segment of a durable good's curve: the next period's ranges, cut at the last buyer.
    fn durable_ends(&self) -> Vec<[Sale; 2]> {
        let reach = self.later.0.last().map_or(0.0, |last| last[2].sale.stock);
        let ranges = self
            .later
            .corners()
            .chain([(reach, 0.0), (self.mass, 0.0)])
            .tuples();
        let halves = ranges.flat_map(|((from, high), (to, low))| {
            let cut = self.buyers.max(from).min(to);
            let sale = move |units: f64, is_used: bool| {
                let value = if is_used { self.value(units) } else { 0.0 };
                Sale {
                    stock: 0.0,
                    price: value + self.resale(between(high, low, share_of(from, to, units))),
                    in_hand: units,
                    stored: units,
                }
            };
            [
                [from, cut].map(|units| sale(units, true)),
                [cut, to].map(|units| sale(units, false)),
            ]
        });
        halves.collect()
    }

    pub fn curve(&self) -> Vec<Segment> {
        let ends = if self.is_durable {
            self.durable_ends()
        } else {
            self.storable_corners()
                .windows(2)
                .map(|pair| [pair[0], pair[1]])
                .collect()
        };
        let segment = |ends: [Sale; 2]| {
            let later = |share| {
                self.discount
                    * self
                        .later
                        .profit(between(ends[0].stored, ends[1].stored, share))
            };
            Segment {
                ends,
                later: parabola([0.0, 0.5, 1.0].map(later)),
            }
        };
        ends.into_iter()
            .filter(|[start, end]| start.in_hand < end.in_hand)
            .map(segment)
            .collect()
    }

    /// The most that a sale on a segment earns from this stock.
    fn best_on(
        &self,
        Segment {
            ends: [start, end],
            later,
        }: &Segment,
        stock: f64,
    ) -> f64 {
        let (margin, sold) = (start.price - self.cost, start.in_hand - stock);
        let (fall, width) = (end.price - start.price, end.in_hand - start.in_hand);
        let [c, b, a] = [
            margin * sold + later[0],
            margin * width + fall * sold + later[1],
            fall * width + later[2],
        ];
        let least = (-sold / width).max(0.0);
        let other = if a < 0.0 {
            (-b / (2.0 * a)).max(least).min(1.0)
        } else {
            least
        };
        f64::max(a + b + c, (a * other + b) * other + c)
    }

    /// Adds the most that any sale earns from each of the rising `stocks`. As the curve falls, more stock never moves the
    /// best sale to an earlier segment, so the middle stock's best segment divides the curve for the others.
    pub fn bests(&self, curve: &[Segment], stocks: &[f64], bests: &mut Vec<f64>) {
        let (fewer, [stock, more @ ..]) = stocks.split_at(stocks.len() / 2) else {
            return;
        };
        let open = curve
            .iter()
            .enumerate()
            .filter(|(_, segment)| segment.ends[1].in_hand >= *stock);
        let found = open
            .map(|(place, segment)| (self.best_on(segment, *stock), place))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let (best, place) = found.unwrap_or((0.0, curve.len()));
        self.bests(&curve[..curve.len().min(place + 1)], fewer, bests);
        bests.push(best);
        self.bests(&curve[place..], more, bests);
    }

    /// How far a sale is from clearing the market, in money.
    pub fn excess(&self, sale: &Sale) -> f64 {
        let blur = BLUR * self.mass.max(sale.in_hand);
        let [low, high] = [blur, -blur].map(|nudge| {
            [
                self.value(self.used(sale) + nudge),
                self.resale(self.later.price(sale.stored + nudge)),
            ]
        });
        let [low, high] = match self.is_durable {
            true => [low[0] + low[1], high[0] + high[1]],
            false => [low[0].max(low[1]), high[0].min(high[1])],
        };
        let lost = if self.is_durable {
            (sale.in_hand - sale.stored).abs()
        } else {
            -self.used(sale).min(sale.stored)
        };
        let units = lost.max(sale.stock - sale.in_hand);
        ((low - sale.price).max(sale.price - high) * self.mass)
            .max(units * sale.price.max(self.highest))
    }

    pub fn earned(&self, sale: &Sale) -> f64 {
        (sale.price - self.cost) * (sale.in_hand - sale.stock)
    }

    pub fn profit(&self, sale: &Sale) -> f64 {
        self.earned(sale) + self.discount * self.later.profit(sale.stored)
    }

    /// What buyers gain in this period.
    pub fn surplus(&self, sale: &Sale) -> f64 {
        let used = self.used(sale).clamp(0.0, self.buyers);
        self.value(used / 2.0) * used
            - sale.price * (sale.in_hand - sale.stock)
            - self.storage * sale.stored
    }

    /// What the units that are carried on must fetch in the next period, for their holders to break even.
    pub fn owed(&self, sale: &Sale) -> f64 {
        let rent = if self.is_durable {
            self.value(sale.stored * (1.0 - BLUR))
        } else {
            -self.storage
        };
        sale.stored * (sale.price - rent)
    }
}
