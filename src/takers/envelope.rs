//! The retailer's best sale at every stock: an upper envelope of lines, swept from the largest stock down.
//!
//! Along a tread each further unit earns its margin now, and costs the retailer the tread's slope later.
//! So it sells up to the end of a tread whose margin is the greater, or nothing. Each such sale is a line
//! in the stock, open only to stocks below its end; and as the stock falls, each line that opens is at
//! least as steep as all before it.

use std::collections::VecDeque;

use super::market::Tread;
use super::strategy::{Rule, Stretch};
use crate::Number;

/// A choice of the retailer. At a stock it earns `height - slope * stock`.
struct Line<'a> {
    tread: &'a Tread,
    height: Number,
    slope: Number,
}

impl Line<'_> {
    /// The stock below which this line is no worse than one that is no steeper. Of two parallel lines
    /// one is so at every stock, and the answer lies beyond this tread or below 0.
    fn overtakes(&self, flatter: &Self) -> Number {
        let lead = &self.height - &flatter.height;
        match lead.checked_div(&(&self.slope - &flatter.slope)) {
            Some(stock) => stock,
            None if lead.is_negative() => -Number::ONE,
            None => &self.tread.to + Number::ONE,
        }
    }

    /// Its `loss` counts from the next period's profit at no stock, until the sweep ends.
    fn stretch(&self, from: Number, to: Number) -> Stretch {
        let Tread {
            price,
            used,
            stored,
            ..
        } = self.tread;
        Stretch {
            loss: &self.slope * &from - &self.height,
            from,
            to,
            price: price.clone(),
            slope: self.slope.clone(),
            used: used.clone(),
            stored: stored.clone(),
            in_hand: self.tread.pays().then(|| self.tread.to.clone()),
        }
    }
}

/// A sale that is the best of those open, at stocks from the next one's `up_to` to its own.
struct Sale<'a> {
    line: Line<'a>,
    up_to: Number,
}

#[derive(Default)]
struct Sweep<'a> {
    /// By rising price. The first reaches up to the stock that the sweep has come to.
    open: VecDeque<Sale<'a>>,
    /// By falling stock.
    settled: Vec<Stretch>,
}

impl<'a> Sweep<'a> {
    /// Opens a sale. One that only ties at a single stock is kept, as the retailer may mix with it.
    fn open(&mut self, line: Line<'a>) {
        while let Some(last) = self.open.back() {
            let up_to = line.overtakes(&last.line);
            if up_to <= last.up_to {
                let sale = (!up_to.is_negative()).then_some(Sale { line, up_to });
                return self.open.extend(sale);
            }
            self.open.pop_back();
        }
        let up_to = line.tread.to.clone();
        self.open.push_back(Sale { line, up_to });
    }

    /// Drops the sales that are best only above `stock`.
    fn skip_to(&mut self, stock: &Number) {
        while self.open.get(1).is_some_and(|next| next.up_to >= *stock) {
            self.open.pop_front();
        }
        if let Some(first) = self.open.front_mut() {
            first.up_to = stock.clone();
        }
    }

    /// Settles that the retailer sells at every stock down to `stock`.
    fn sell_to(&mut self, stock: &Number) {
        let reached = self.open.iter().take_while(|sale| sale.up_to >= *stock);
        for (index, Sale { line, up_to }) in reached.enumerate() {
            // A sale that tied with selling nothing has been settled already.
            if (self.settled.last()).is_some_and(|last| last.price > line.tread.price) {
                continue;
            }
            let next = self.open.get(index + 1);
            let from = next.map_or(stock, |next| stock.max(&next.up_to));
            let same = |last: &mut Stretch| last.in_hand.as_ref() == Some(&line.tread.to);
            let to = (self.settled.pop_if(same)).map_or_else(|| up_to.clone(), |last| last.to);
            self.settled.push(line.stretch(from.clone(), to));
        }
        self.skip_to(stock);
    }

    /// Settles a tread that does not pay, on which selling nothing is the steepest line of all.
    fn cross(&mut self, waiting: &Line) {
        let Tread { from, to, .. } = waiting.tread;
        let reached = self.open.iter().take_while(|sale| sale.up_to >= *from);
        match reached.map(|sale| waiting.overtakes(&sale.line)).min() {
            Some(stock) if stock < *from => return self.sell_to(from),
            Some(stock) if stock <= *to => {
                self.sell_to(&stock);
                self.settled.push(waiting.stretch(from.clone(), stock));
            }
            _ => self.settled.push(waiting.stretch(from.clone(), to.clone())),
        }
        self.skip_to(from);
    }
}

/// The rule of a period in which the market takes `treads`.
pub(super) fn rule(treads: &[Tread]) -> Rule {
    let mut sweep = Sweep::default();
    for tread in treads.iter().rev() {
        let mut line = Line {
            tread,
            height: &tread.slope * &tread.from - &tread.loss,
            slope: tread.slope.clone(),
        };
        if tread.pays() {
            line.height += (&tread.margin - &tread.slope) * &tread.to;
            line.slope = tread.margin.clone();
            sweep.open(line);
            sweep.sell_to(&tread.from);
        } else {
            sweep.cross(&line);
        }
    }
    let mut stretches = sweep.settled;
    stretches.reverse();
    let gain = (stretches.first()).map_or(Number::ZERO, |first| -first.loss.clone());
    stretches
        .iter_mut()
        .for_each(|stretch| stretch.loss += &gain);
    Rule { gain, stretches }
}
