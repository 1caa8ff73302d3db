//! Ranges of prices.

use crate::Number;

/// The prices from `from` to `to`, both included. No `to` means no upper end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Range<P = Number> {
    pub from: P,
    pub to: Option<P>,
}

/// Whether `price` is no higher than an upper end.
#[inline]
pub(super) fn within<P: Ord>(price: &P, end: Option<&P>) -> bool {
    end.is_none_or(|end| price <= end)
}

impl Range {
    pub const ALL: Self = Self {
        from: Number::ZERO,
        to: None,
    };

    /// Keeps the prices at which a move is no worse than a rival that gains `lead` more before
    /// payment and buys `extra` more units. Returns whether any price is left.
    #[inline]
    pub fn outdo(&mut self, lead: Number, extra: i64) -> bool {
        if extra == 0 {
            return !lead.is_positive();
        }
        if extra > 0 && !lead.is_positive() {
            return true;
        }
        let even = lead / Number::from(extra);
        if extra > 0 {
            if even > self.from {
                self.from = even;
            }
        } else if within(&even, self.to.as_ref()) {
            self.to = Some(even);
        }
        within(&self.from, self.to.as_ref())
    }
}

/// A union of ranges, as disjoint ranges that rise.
#[derive(Clone, Default)]
pub(super) struct Cover<P = Number>(Vec<Range<P>>);

impl<P: Ord + Clone + Default> Cover<P> {
    pub fn add(&mut self, from: &P, to: Option<&P>) {
        let first = self
            .0
            .iter()
            .take_while(|range| !within(from, range.to.as_ref()))
            .count();
        let touched = self.0[first..]
            .iter()
            .take_while(|range| within(&range.from, to))
            .count();
        if touched == 0 {
            return self.0.insert(
                first,
                Range {
                    from: from.clone(),
                    to: to.cloned(),
                },
            );
        }
        if touched > 1 {
            self.0[first].to = self.0[first + touched - 1].to.take();
            self.0.drain(first + 1..first + touched);
        }
        let merged = &mut self.0[first];
        if *from < merged.from {
            merged.from = from.clone();
        }
        if merged.to.as_ref().is_some_and(|end| within(end, to)) {
            merged.to = to.cloned();
        }
    }

    pub fn contains(&self, Range { from, to }: &Range<P>) -> bool {
        let reaches = |end: &Option<P>| end.is_none() || to.is_some() && to <= end;
        (self.0.iter()).any(|range| range.from <= *from && reaches(&range.to))
    }

    /// The ranges that are left out. They are open, except at a price of 0 that nothing covers.
    pub fn holes(&self) -> Vec<Range<P>> {
        let mut holes = Vec::new();
        let mut reached = Some(P::default());
        for range in &self.0 {
            holes.extend(reached.filter(|from| *from < range.from).map(|from| Range {
                from,
                to: Some(range.from.clone()),
            }));
            reached = range.to.clone();
        }
        holes.extend(reached.map(|from| Range { from, to: None }));
        holes
    }
}
