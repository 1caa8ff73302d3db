//! Ranges of prices.

use crate::Number;

/// The prices from `from` to `to`, both included. No `to` means no upper end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PriceRange<P = Number> {
    pub from: P,
    pub to: Option<P>,
}

/// Whether `price` is no higher than an upper end.
#[inline]
pub(super) fn within<P: Ord>(price: &P, end: Option<&P>) -> bool {
    end.is_none_or(|end| price <= end)
}

impl PriceRange {
    pub const ALL: Self = Self {
        from: Number::ZERO,
        to: None,
    };

    /// Keeps the prices at which a move is no worse than another that gains `lead` more before
    /// payment and buys `extra` more units. Returns whether any price is left.
    #[inline]
    pub fn keep_where_no_worse(&mut self, lead: Number, extra: i64) -> bool {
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
pub(super) struct PriceSet<P = Number>(Vec<PriceRange<P>>);

impl<P: Ord + Clone + Default> PriceSet<P> {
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
                PriceRange {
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

    pub fn contains(&self, PriceRange { from, to }: &PriceRange<P>) -> bool {
        let reaches = |end: &Option<P>| end.is_none() || to.is_some() && to <= end;
        (self.0.iter()).any(|range| range.from <= *from && reaches(&range.to))
    }

    /// The ranges that are left out. They are open, except at a price of 0 that nothing covers.
    pub fn gaps(&self) -> Vec<PriceRange<P>> {
        let mut gaps = Vec::new();
        let mut reached = Some(P::default());
        for range in &self.0 {
            gaps.extend(
                reached
                    .filter(|from| *from < range.from)
                    .map(|from| PriceRange {
                        from,
                        to: Some(range.from.clone()),
                    }),
            );
            reached = range.to.clone();
        }
        gaps.extend(reached.map(|from| PriceRange { from, to: None }));
        gaps
    }
}
