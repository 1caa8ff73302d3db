//! The retailer's best sale at every stock: an upper envelope of quadratics.
//!
//! With more stock it never leaves the market with fewer units. So each piece of the market's curve overtakes all
//! earlier ones at a single stock, and a stack builds the envelope.

use super::quadratic::Quadratic;
use super::real::Real;

/// A straight piece of the market's curve. Its functions are of the units in hand, which are the stock and the sales.
#[derive(Clone, Default)]
pub(crate) struct Piece {
    pub from: Real,
    pub to: Real,
    pub price: Quadratic,
    /// The units that are carried into the next period.
    pub stored: Quadratic,
    /// The retailer's profit from the next period on.
    pub later: Quadratic,
}

/// A range of stock with one formula. Its functions are of that stock.
#[derive(Clone, Default)]
pub(crate) struct Stretch {
    pub from: Real,
    pub to: Real,
    /// The stock and the sales together.
    pub in_hand: Quadratic,
    pub price: Quadratic,
    /// The units that are carried into the next period.
    pub stored: Quadratic,
    /// The retailer's profit from this period on, in this period's money.
    pub profit: Quadratic,
}

impl Stretch {
    /// The market ends up on `piece`, with `in_hand` units.
    pub fn new([from, to]: [Real; 2], piece: &Piece, cost: &Real, in_hand: Quadratic) -> Self {
        let price = piece.price.of(&in_hand);
        let earned = price.lowered(cost).times(&in_hand.minus(&Quadratic::X));
        Self {
            from,
            to,
            price,
            stored: piece.stored.of(&in_hand),
            profit: earned.plus(&piece.later.of(&in_hand)),
            in_hand,
        }
    }

    pub fn numbers(&mut self) -> impl Iterator<Item = &mut Real> {
        let functions = [
            &mut self.in_hand,
            &mut self.price,
            &mut self.stored,
            &mut self.profit,
        ];
        let coefficients = functions.into_iter().flat_map(|function| &mut function.0);
        coefficients.chain([&mut self.from, &mut self.to])
    }

    fn is_like(&self, other: &Self) -> bool {
        self.in_hand == other.in_hand
            && self.price == other.price
            && self.stored == other.stored
            && self.profit == other.profit
    }
}

impl Piece {
    /// The retailer's profit at this `stock`, by the units in hand.
    pub fn profit(&self, cost: &Real, stock: &Real) -> Quadratic {
        let earned = self.price.lowered(cost).times(&Quadratic::X.lowered(stock));
        earned.plus(&self.later)
    }

    /// The best sale on this piece, for each stock up to its end.
    fn best_sales(&self, cost: &Real) -> Vec<Stretch> {
        let Self { from, to, .. } = self;
        let Quadratic([_, rise, bend]) = self.profit(cost, &Real::ZERO);
        let fall = -self.price.slope();
        // A further unit adds rise + fall·stock + 2·bend·in_hand. Where the profit is concave, `inner` is its peak.
        // Otherwise the best sale is at an end, and what a unit adds halfway between them says which.
        let inner = bend.is_negative().then(|| {
            Quadratic::line(rise.clone(), fall.clone()).scaled(&(Real::ONE / -&bend.twice()))
        });
        let lower = [Quadratic::constant(from.clone()), Quadratic::X];
        let end = Quadratic::constant(to.clone());
        let end_lead = |lower: &Quadratic| {
            Quadratic::line(&rise + &bend * to, fall.clone()).plus(&lower.scaled(&bend))
        };

        let gaps = match &inner {
            Some(inner) => lower
                .iter()
                .chain([&end])
                .map(|line| inner.minus(line))
                .collect::<Vec<_>>(),
            None => lower.iter().map(end_lead).collect(),
        };
        let roots = gaps
            .iter()
            .filter(|gap| !gap.slope().is_zero())
            .map(|gap| gap.reaches(&Real::ZERO));
        let mut cuts: Vec<Real> = roots
            .filter(|root| root.is_positive() && root < to)
            .collect();
        cuts.extend([Real::ZERO, from.clone(), to.clone()]);
        tiny_sort::stable::sort(&mut cuts);
        cuts.dedup();

        let mut stretches: Vec<Stretch> = Vec::new();
        for ends in cuts.windows(2) {
            let stock = (&ends[0] + &ends[1]).half();
            let side = usize::from(ends[0] >= *from);
            let in_hand = match &inner {
                _ if !gaps[side].at(&stock).is_positive() => &lower[side],
                Some(inner) if inner.at(&stock) < *to => inner,
                _ => &end,
            };
            match stretches.last_mut() {
                Some(last) if last.in_hand == *in_hand => last.to = ends[1].clone(),
                _ => stretches.push(Stretch::new(
                    [ends[0].clone(), ends[1].clone()],
                    self,
                    cost,
                    in_hand.clone(),
                )),
            }
        }
        stretches
    }
}

/// The stock from which `rival` earns more than `rule`.
fn overtaking(rule: &[Stretch], rival: &[Stretch]) -> Real {
    let mut stock = rule.last().map_or(Real::ZERO, |last| last.to.clone());
    let (mut olds, mut news) = (rule.iter().rev().peekable(), rival.iter().rev().peekable());
    loop {
        while olds.next_if(|old| old.from >= stock).is_some() {}
        while news.next_if(|new| new.from >= stock).is_some() {}
        let Some((old, new)) = olds.peek().zip(news.peek()) else {
            return stock;
        };
        let (from, lead) = ((&old.from).max(&new.from), new.profit.minus(&old.profit));
        if !lead.at(&stock).is_positive() {
            return stock;
        }
        if lead.at(from).is_negative() {
            return lead.rising_root().within(from, &stock);
        }
        stock = from.clone();
    }
}

/// The best sale at no stock, as a stretch without width. At a tie it is the smaller sale.
pub(crate) fn without_stock(curve: &[Piece], cost: &Real) -> Stretch {
    let best_on = |piece| {
        let profit = Piece::profit(piece, cost, &Real::ZERO);
        let in_hand = profit.peak(&piece.from, &piece.to);
        (profit.at(&in_hand), in_hand, piece)
    };
    let best = curve.iter().rev().map(best_on).max_by(|a, b| a.0.cmp(&b.0));
    best.map(|(_, in_hand, piece)| {
        Stretch::new(
            Default::default(),
            piece,
            cost,
            Quadratic::constant(in_hand),
        )
    })
    .unwrap_or_default()
}

/// The best sale at every stock. Only two stretches have no width: that of [`without_stock`], and the last, where
/// the market has all that it wants and the price drops to 0.
pub(crate) fn at_every_stock(curve: &[Piece], cost: &Real) -> Vec<Stretch> {
    let mut rule: Vec<Stretch> = Vec::new();
    for piece in curve.iter().filter(|piece| piece.from < piece.to) {
        let rival = piece.best_sales(cost);
        let stock = overtaking(&rule, &rival);
        while rule.pop_if(|last| last.from >= stock).is_some() {}
        if let Some(last) = rule.last_mut() {
            last.to = stock.clone();
        }
        for stretch in rival.into_iter().filter(|stretch| stretch.to > stock) {
            let from = rule.last().map_or(Real::ZERO, |last| last.to.clone());
            match rule.last_mut() {
                Some(last) if last.is_like(&stretch) => last.to = stretch.to,
                _ => rule.push(Stretch { from, ..stretch }),
            }
        }
    }
    if let Some(Stretch {
        to, stored, profit, ..
    }) = rule.last()
    {
        let [stored, profit] =
            [stored, profit].map(|function| Quadratic::constant(function.at(to)));
        rule.push(Stretch {
            from: to.clone(),
            to: to.clone(),
            in_hand: Quadratic::X,
            price: Quadratic::default(),
            stored,
            profit,
        });
    }
    rule.insert(0, without_stock(curve, cost));
    rule
}
