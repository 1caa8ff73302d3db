//! An amount that is a polynomial in how far up its range the price is, from 0 to 1.

use crate::Number;

/// A part of the range is halved at most this often.
const MAX_HALVINGS: u32 = 60;

/// Coefficients by rising power.
#[derive(Clone, Default)]
pub(super) struct Curve(Vec<Number>);

/// The top of a curve.
pub(super) struct Top {
    /// The curve has this height,
    pub height: Number,
    /// this far up the range.
    pub share: Number,
    /// It is nowhere higher than this.
    pub bound: Number,
}

/// A part of the range, with the curve's Bernstein coefficients over it. The first and the last are
/// its heights at the ends, and it stays below the largest.
struct Part {
    start: Number,
    halvings: u32,
    coefficients: Vec<Number>,
}

impl Curve {
    pub fn flat(height: Number) -> Self {
        Self(vec![height])
    }

    pub fn at_start(&self) -> Number {
        self.0.first().cloned().unwrap_or_default()
    }

    /// Adds `other` times the line that runs from `start` to `end`.
    pub fn add_times_line(&mut self, other: &Self, start: &Number, end: &Number) {
        let rise = end - start;
        for (shift, factor) in [start, &rise].into_iter().enumerate() {
            if !factor.is_zero() {
                self.0
                    .resize(self.0.len().max(other.0.len() + shift), Number::ZERO);
                let terms = self.0[shift..].iter_mut().zip(&other.0);
                terms.for_each(|(term, more)| *term += more * factor);
            }
        }
    }

    /// Its top. Up to degree 2 the bound is the height. Past that, the range is halved until
    /// `will_do(height, bound)` for each part.
    pub fn top(&self, will_do: impl Fn(&Number, &Number) -> bool) -> Top {
        let degree = self.0.iter().rposition(|term| !term.is_zero()).unwrap_or(0);
        let mut best = (self.at_start(), Number::ZERO).max((self.0.iter().sum(), Number::ONE));
        if degree == 2 {
            let share = -(&self.0[1] / (&self.0[2] + &self.0[2]));
            if share.is_positive() && share < Number::ONE {
                best = best.max((
                    &self.0[0] + (&self.0[1] + &self.0[2] * &share) * &share,
                    share,
                ));
            }
        }

        let mut bound = best.0.clone();
        let mut parts = Vec::from_iter((degree > 2).then(|| Part::whole(&self.0[..=degree])));
        while let Some(part) = parts.pop() {
            let largest = part.coefficients.iter().max().cloned().unwrap_or_default();
            if part.halvings == MAX_HALVINGS || will_do(&best.0, &largest) {
                bound = bound.max(largest);
            } else {
                let [lower, upper] = part.halves();
                best = best.max((upper.coefficients[0].clone(), upper.start.clone()));
                parts.extend([lower, upper]);
            }
        }
        let (height, share) = best;
        Top {
            height,
            share,
            bound,
        }
    }
}

impl Part {
    fn whole(terms: &[Number]) -> Self {
        let degree = terms.len() - 1;
        // The power j adds C(k, j) / C(degree, j) of itself to the coefficient k.
        let coefficient = |k: usize| {
            let (mut sum, mut weight) = (terms[0].clone(), Number::ONE);
            for (j, term) in terms[1..=k].iter().enumerate() {
                weight = weight * Number::from(k - j) / Number::from(degree - j);
                sum += term * &weight;
            }
            sum
        };
        Self {
            start: Number::ZERO,
            halvings: 0,
            coefficients: (0..=degree).map(coefficient).collect(),
        }
    }

    /// De Casteljau's rule.
    fn halves(self) -> [Self; 2] {
        let (mut row, mut lower, mut upper) = (self.coefficients, Vec::new(), Vec::new());
        while let Some((first, last)) = row.first().zip(row.last()) {
            lower.push(first.clone());
            upper.push(last.clone());
            row = row
                .windows(2)
                .map(|pair| (&pair[0] + &pair[1]) / Number::from(2))
                .collect();
        }
        upper.reverse();
        let halvings = self.halvings + 1;
        let middle = &self.start + Number::ONE / Number::from(1_u64 << halvings);
        [(self.start, lower), (middle, upper)].map(|(start, coefficients)| Self {
            start,
            halvings,
            coefficients,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_narrow_hump_between_the_ends_is_found() {
        // (t - 0.3)(0.301 - t)(1 + t) is above 0 only between 0.3 and 0.301.
        let n = |text: &str| text.parse::<Number>().unwrap();
        let lines = [["-0.3", "0.7"], ["0.301", "-0.699"], ["1", "2"]];
        let hump = lines
            .iter()
            .fold(Curve::flat(Number::ONE), |curve, [start, end]| {
                let mut product = Curve::default();
                product.add_times_line(&curve, &n(start), &n(end));
                product
            });
        let top = hump.top(|height, bound| bound - height < n("1e-12"));
        assert!(n("0.3") < top.share && top.share < n("0.301"));
        assert!(n("3.2512e-7") < top.bound && top.bound < n("3.2513e-7"));
    }
}
