//! Drops each region whose payoffs all lie within another's.

use itertools::Itertools;

use super::region::Region;
use crate::Number;
use crate::model::meter::{Halt, Meter};

/// A region's payoffs: their distinct corners, and each player's least and most.
struct Outline {
    region: Region,
    /// All payoffs of one path have the same sum.
    welfare: Number,
    corners: Vec<Vec<Number>>,
    bounds: Vec<[Number; 2]>,
    /// Planes that earlier points were found to lie beyond. They often turn the next away too.
    fences: Vec<Fence>,
}

/// No corner's product with `normal` is above `level`.
struct Fence {
    normal: Vec<Number>,
    level: Number,
}

impl Outline {
    fn of(region: Region) -> Option<Self> {
        let players = 0..region.vertices.first()?.payoffs.len();
        let bounds = |player| {
            Some(
                region
                    .extremes(player)?
                    .map(|vertex| vertex.payoffs[player].clone()),
            )
        };
        let mut corners = region
            .vertices
            .iter()
            .map(|vertex| vertex.payoffs.clone())
            .collect_vec();
        tiny_sort::unstable::sort(&mut corners);
        corners.dedup();
        Some(Self {
            welfare: region.vertices[0].payoffs.iter().sum(),
            corners,
            bounds: players.map(bounds).collect::<Option<_>>()?,
            fences: Vec::new(),
            region,
        })
    }

    fn holds(&mut self, other: &Self, meter: &mut Meter) -> Result<bool, Halt> {
        meter.spend(4)?;
        let mut bounds = self.bounds.iter().zip(&other.bounds);
        if !bounds.all(|(own, other)| own[0] <= other[0] && other[1] <= own[1]) {
            return Ok(false);
        }
        meter.spend((4 * self.fences.len() * other.corners.len()) as u64)?;
        let shuts_out = |Fence { normal, level }: &Fence| {
            other
                .corners
                .iter()
                .any(|corner| product(normal, corner) > *level)
        };
        if self.fences.iter().any(shuts_out) {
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
                self.fences.push(Fence { normal, level });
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

/// Regions with the same payoffs between them as `regions`.
pub(super) fn thinned(regions: Vec<Region>, meter: &mut Meter) -> Result<Vec<Region>, Halt> {
    // A region can only lie within one that is as wide, and of equal ones the simplest stays.
    let order = |outline: &Outline| {
        let width: Number = outline
            .bounds
            .iter()
            .map(|[least, most]| most - least)
            .sum();
        (
            outline.welfare.clone(),
            -width,
            outline.region.vertices.len(),
        )
    };
    let mut kept: Vec<Outline> = Vec::new();
    let outlines = regions.into_iter().filter_map(Outline::of);
    let mut ordered = outlines
        .map(|outline| (order(&outline), outline))
        .collect_vec();
    tiny_sort::stable::sort_by(&mut ordered, |a, b| a.0.cmp(&b.0));
    'each: for (_, outline) in ordered {
        let alike = kept.partition_point(|other| other.welfare < outline.welfare);
        for other in &mut kept[alike..] {
            if other.holds(&outline, meter)? {
                continue 'each;
            }
        }
        kept.push(outline);
    }
    Ok(kept.into_iter().map(|outline| outline.region).collect())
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
        meter.spend(10 * (rows.len() * last) as u64)?;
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
