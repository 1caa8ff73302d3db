//! Drops each polytope whose payoffs all lie in the convex hull of another's.

use itertools::Itertools;

use super::polytope::Polytope;
use crate::Number;
use crate::model::meter::{Halt, Meter};

/// The costs of one exact comparison, and of one entry of the tableau in a pivot.
const COMPARISON_STEPS: u64 = 4;
const ENTRY_STEPS: u64 = 10;

/// A polytope's payoffs: their distinct corners, and each player's least and most.
struct Hull {
    polytope: Polytope,
    /// All payoffs of one path have the same sum.
    welfare: Number,
    corners: Vec<Vec<Number>>,
    bounds: Vec<[Number; 2]>,
    /// Halfspaces that hold the hull and separated earlier points from it. They often separate the next too.
    halfspaces: Vec<Halfspace>,
}

/// No corner's product with `normal` is above `level`.
struct Halfspace {
    normal: Vec<Number>,
    level: Number,
}

impl Hull {
    fn of(polytope: Polytope) -> Option<Self> {
        let players = 0..polytope.vertices.first()?.payoffs.len();
        let bounds = |player| {
            Some(
                polytope
                    .extremes(player)?
                    .map(|vertex| vertex.payoffs[player].clone()),
            )
        };
        let mut corners = polytope
            .vertices
            .iter()
            .map(|vertex| vertex.payoffs.clone())
            .collect_vec();
        tiny_sort::unstable::sort(&mut corners);
        corners.dedup();
        Some(Self {
            welfare: polytope.vertices[0].payoffs.iter().sum(),
            corners,
            bounds: players.map(bounds).collect::<Option<_>>()?,
            halfspaces: Vec::new(),
            polytope,
        })
    }

    fn holds(&mut self, other: &Self, meter: &mut Meter) -> Result<bool, Halt> {
        meter.spend(COMPARISON_STEPS)?;
        let mut bounds = self.bounds.iter().zip(&other.bounds);
        if !bounds.all(|(own, other)| own[0] <= other[0] && other[1] <= own[1]) {
            return Ok(false);
        }
        meter.spend(COMPARISON_STEPS * (self.halfspaces.len() * other.corners.len()) as u64)?;
        let shuts_out = |Halfspace { normal, level }: &Halfspace| {
            other
                .corners
                .iter()
                .any(|corner| product(normal, corner) > *level)
        };
        if self.halfspaces.iter().any(shuts_out) {
            return Ok(false);
        }
        for corner in other
            .corners
            .iter()
            .filter(|corner| self.corners.binary_search(corner).is_err())
        {
            if let Some(normal) = separation(corner, &self.corners, meter)? {
                let level = self
                    .corners
                    .iter()
                    .map(|own| product(&normal, own))
                    .max()
                    .unwrap_or_default();
                self.halfspaces.push(Halfspace { normal, level });
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The first payoff follows from the others, so a normal leaves it out.
fn product(normal: &[Number], payoffs: &[Number]) -> Number {
    normal
        .iter()
        .zip(&payoffs[1..])
        .map(|(weight, payoff)| weight * payoff)
        .sum()
}

/// Polytopes with the same payoffs between them as `polytopes`.
pub(super) fn without_contained(
    polytopes: Vec<Polytope>,
    meter: &mut Meter,
) -> Result<Vec<Polytope>, Halt> {
    // A polytope can only lie within one that is as wide, and of equal ones the simplest stays.
    let order = |hull: &Hull| {
        let width: Number = hull.bounds.iter().map(|[least, most]| most - least).sum();
        (hull.welfare.clone(), -width, hull.polytope.vertices.len())
    };
    let mut kept: Vec<Hull> = Vec::new();
    let hulls = polytopes.into_iter().filter_map(Hull::of);
    let mut ordered = hulls.map(|hull| (order(&hull), hull)).collect_vec();
    tiny_sort::stable::sort_by(&mut ordered, |a, b| a.0.cmp(&b.0));
    'each: for (_, hull) in ordered {
        let alike = kept.partition_point(|other| other.welfare < hull.welfare);
        for other in &mut kept[alike..] {
            if other.holds(&hull, meter)? {
                continue 'each;
            }
        }
        kept.push(hull);
    }
    Ok(kept.into_iter().map(|hull| hull.polytope).collect())
}

/// A direction in which `point` lies beyond all `corners`, or `None` if it is an average of them.
/// This is the first phase of the simplex method, by Bland's rule.
fn separation(
    point: &[Number],
    corners: &[Vec<Number>],
    meter: &mut Meter,
) -> Result<Option<Vec<Number>>, Halt> {
    // The weights make the corners' offsets from the point cancel, and sum to 1. A row holds an entry
    // for each corner, its right-hand side, and then how much of each equation has gone into it.
    let (last, axes) = (corners.len(), point.len() - 1);
    let equation = |axis: usize| {
        let offsets = corners
            .iter()
            .map(|corner| &corner[axis + 1] - &point[axis + 1]);
        let origin = (0..axes).map(|other| Number::from(u32::from(other == axis)));
        offsets.chain([Number::ZERO]).chain(origin).collect()
    };
    let mut rows: Vec<Vec<Number>> = (0..axes).map(equation).collect();
    rows.push([vec![Number::ONE; last + 1], vec![Number::ZERO; axes]].concat());
    // The sum of the artificial variables, each of which starts as the basic one of a row.
    let mut excess: Vec<Number> = (0..=last + axes)
        .map(|column| rows.iter().map(|row| &row[column]).sum())
        .collect();
    let mut basis = (last..last + rows.len()).collect_vec();

    while excess[last].is_positive() {
        meter.spend(ENTRY_STEPS * (rows.len() * last) as u64)?;
        let entering = excess[..last].iter().position(Number::is_positive);
        let leaving = entering.and_then(|entering| {
            let limiting = rows.iter().positions(|row| row[entering].is_positive());
            limiting.min_by_key(|&row| (&rows[row][last] / &rows[row][entering], basis[row]))
        });
        let Some((entering, leaving)) = entering.zip(leaving) else {
            return Ok(Some(excess.split_off(last + 1)));
        };
        let pivot = rows[leaving]
            .iter()
            .map(|entry| entry / &rows[leaving][entering])
            .collect_vec();
        for row in rows
            .iter_mut()
            .chain([&mut excess])
            .filter(|row| !row[entering].is_zero())
        {
            let factor = row[entering].clone();
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, own)| *entry -= own * &factor);
        }
        (rows[leaving], basis[leaving]) = (pivot, entering);
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn a_triangle_holds_its_edges_and_not_its_whole_box() {
        let point = |x: i32, y: i32| [-x - y, x, y].map(Number::from).to_vec();
        let corners = [point(0, 0), point(4, 0), point(0, 4)];
        for (x, y) in itertools::iproduct!(-1..6, -1..6) {
            let (point, meter) = (point(x, y), &mut Meter::new(&Options::default()));
            let normal = separation(&point, &corners, meter).unwrap();
            assert_eq!(normal.is_none(), x >= 0 && y >= 0 && x + y <= 4);
            for (normal, corner) in itertools::iproduct!(&normal, &corners) {
                assert!(product(normal, corner) < product(normal, &point));
            }
        }
    }
}
