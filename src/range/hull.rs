//! Drops each region whose payoffs all lie within another's.

use itertools::Itertools;

use super::region::Region;
use crate::Number;
use crate::model::options::{Halt, Meter};

/// A region's payoffs: their distinct corners, and each player's least and most.
struct Outline {
    region: Region,
    /// All payoffs of one path have the same sum.
    welfare: Number,
    corners: Vec<Vec<Number>>,
    bounds: Vec<[Number; 2]>,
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
        Some(Self {
            welfare: region.vertices[0].payoffs.iter().sum(),
            corners: region
                .vertices
                .iter()
                .map(|vertex| vertex.payoffs.clone())
                .sorted()
                .dedup()
                .collect(),
            bounds: players.map(bounds).collect::<Option<_>>()?,
            region,
        })
    }

    fn holds(&self, other: &Self, meter: &mut Meter) -> Result<bool, Halt> {
        meter.spend(4)?;
        let mut bounds = self.bounds.iter().zip(&other.bounds);
        if !bounds.all(|(own, other)| own[0] <= other[0] && other[1] <= own[1]) {
            return Ok(false);
        }
        for corner in &other.corners {
            if self.corners.binary_search(corner).is_err()
                && !is_within(corner, &self.corners, meter)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Regions with the same payoffs between them as `regions`. Empty ones go too.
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
    'each: for outline in regions
        .into_iter()
        .filter_map(Outline::of)
        .sorted_by_cached_key(order)
    {
        let alike = kept.partition_point(|other| other.welfare < outline.welfare);
        for other in &kept[alike..] {
            if other.holds(&outline, meter)? {
                continue 'each;
            }
        }
        kept.push(outline);
    }
    Ok(kept.into_iter().map(|outline| outline.region).collect())
}

/// Whether `point` is an average of `corners`: the first phase of the simplex method, by Bland's rule.
fn is_within(point: &[Number], corners: &[Vec<Number>], meter: &mut Meter) -> Result<bool, Halt> {
    // The weights make the corners' offsets from the point cancel, and sum to 1. The first payoff
    // follows from the others. The last entry of a row is its right-hand side.
    let offsets = |axis: usize| {
        corners
            .iter()
            .map(|corner| &corner[axis] - &point[axis])
            .chain([Number::ZERO])
            .collect()
    };
    let mut rows: Vec<Vec<Number>> = (1..point.len()).map(offsets).collect();
    let last = corners.len();
    rows.push(vec![Number::ONE; last + 1]);
    // The sum of the artificial variables, each of which starts as the basic one of a row.
    let mut excess: Vec<Number> = (0..=last)
        .map(|column| rows.iter().map(|row| &row[column]).sum())
        .collect();
    let mut basis = (last..last + rows.len()).collect_vec();

    while excess[last].is_positive() {
        meter.spend(10 * (rows.len() * last) as u64)?;
        let Some(entering) = excess[..last].iter().position(Number::is_positive) else {
            return Ok(false);
        };
        let limiting = rows.iter().positions(|row| row[entering].is_positive());
        let Some(leaving) =
            limiting.min_by_key(|&row| (&rows[row][last] / &rows[row][entering], basis[row]))
        else {
            return Ok(false);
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
    Ok(true)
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
            let found = is_within(&point(x, y), &corners, &mut Meter::new(&Options::default()));
            assert_eq!(found.unwrap(), x >= 0 && y >= 0 && x + y <= 4);
        }
    }
}
