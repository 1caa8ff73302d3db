//! Two wide, shallow trees over a range of indices. Each operation takes O(log n), and touches few cache lines.

/// The lengths of the tiers of a tree over `length` items, in groups of `width`, from the bottom up.
fn groups(length: usize, width: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(length.div_ceil(width)), move |&count| {
        (count > 1).then(|| count.div_ceil(width))
    })
}

/// A set of indices. A bit of a higher tier says that a word of the tier below has any bit set.
pub(super) struct Set(Vec<Vec<u64>>);

impl Set {
    pub fn new(length: usize) -> Self {
        Self(groups(length, 64).map(|words| vec![0; words]).collect())
    }

    #[inline]
    pub fn insert(&mut self, mut index: usize) {
        for tier in &mut self.0 {
            tier[index / 64] |= 1 << (index % 64);
            index /= 64;
        }
    }

    #[inline]
    pub fn remove(&mut self, mut index: usize) {
        for tier in &mut self.0 {
            tier[index / 64] &= !(1 << (index % 64));
            index /= 64;
            if tier[index] != 0 {
                break;
            }
        }
    }

    /// Climbs until `side` leaves a bit of the word at hand, then descends by `pick`. There must be such a bit.
    #[inline]
    fn nearest(
        &self,
        mut index: usize,
        side: impl Fn(usize) -> u64,
        pick: impl Fn(u64) -> u32,
    ) -> usize {
        let mut depth = 0;
        while self.0[depth][index / 64] & side(index % 64) == 0 {
            (index, depth) = (index / 64, depth + 1);
        }
        let found = index / 64 * 64 + pick(self.0[depth][index / 64] & side(index % 64)) as usize;
        self.0[..depth]
            .iter()
            .rfold(found, |word, tier| word * 64 + pick(tier[word]) as usize)
    }

    /// The greatest member that is no greater than `index`. There must be one.
    #[inline]
    pub fn last_up_to(&self, index: usize) -> usize {
        let is_member = self.0[0][index / 64] >> (index % 64) & 1 == 1;
        if is_member {
            index
        } else {
            self.nearest(index, |bit| (1 << bit) - 1, u64::ilog2)
        }
    }

    /// The least member above `index`. There must be one.
    #[inline]
    pub fn first_after(&self, index: usize) -> usize {
        self.nearest(index, |bit| !1 << bit, u64::trailing_zeros)
    }
}

const WIDTH: usize = 8;

/// For each place in a group, a mask of the places before it. It spares a branch that cannot be predicted.
const BEFORE: [[i64; WIDTH]; WIDTH] = {
    let (mut masks, mut cell) = ([[0; WIDTH]; WIDTH], 0);
    while cell < WIDTH * WIDTH {
        masks[cell / WIDTH][cell % WIDTH] = -((cell % WIDTH < cell / WIDTH) as i64);
        cell += 1;
    }
    masks
};

/// One cache line.
#[derive(Clone, Default)]
#[repr(align(64))]
struct Group([i64; WIDTH]);

/// A number at each index, which is the sum of one entry from each tier.
pub(super) struct Counters(Vec<Vec<Group>>);

impl Counters {
    pub fn new(length: usize) -> Self {
        Self(
            groups(length, WIDTH)
                .map(|count| vec![Group::default(); count])
                .collect(),
        )
    }

    #[inline]
    pub fn get(&self, index: usize) -> i64 {
        let add = |(sum, index): (i64, usize), tier: &Vec<Group>| {
            (sum + tier[index / WIDTH].0[index % WIDTH], index / WIDTH)
        };
        self.0.iter().fold((0, index), add).0
    }

    /// The part of a number that is least likely to be in the cache.
    #[inline]
    pub fn leaf(&self, index: usize) -> i64 {
        self.0[0][index / WIDTH].0[index % WIDTH]
    }

    #[inline]
    pub fn set(&mut self, index: usize, value: i64) {
        self.0[0][index / WIDTH].0[index % WIDTH] += value - self.get(index);
    }

    #[inline]
    pub fn add_below(&mut self, mut index: usize, amount: i64) {
        for tier in &mut self.0 {
            tier[index / WIDTH]
                .0
                .iter_mut()
                .zip(&BEFORE[index % WIDTH])
                .for_each(|(entry, mask)| *entry += amount & mask);
            index /= WIDTH;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn both_agree_with_plain_collections_over_several_tiers() {
        const LENGTH: usize = 9_001;
        let (mut set, mut members) = (Set::new(LENGTH), BTreeSet::from([0, LENGTH - 1]));
        let (mut counters, mut numbers) = (Counters::new(LENGTH), vec![0; LENGTH]);
        members.iter().for_each(|&end| set.insert(end));
        for step in 0..3_000 {
            let [index, probe] =
                [7_919, 104_729].map(|prime| 1 + step * step * prime % (LENGTH - 2));
            set.insert(index);
            members.insert(index);
            if let Some(&found) = members
                .range(probe..LENGTH - 1)
                .next()
                .filter(|_| step % 50 > 0)
            {
                set.remove(found);
                members.remove(&found);
            }
            assert_eq!(
                Some(&set.last_up_to(probe)),
                members.range(..=probe).next_back()
            );
            assert_eq!(
                Some(&set.first_after(probe)),
                members.range(probe + 1..).next()
            );

            assert_eq!(counters.get(probe), numbers[probe]);
            counters.add_below(index, 3);
            numbers[..index].iter_mut().for_each(|number| *number += 3);
            counters.set(probe, -5);
            numbers[probe] = -5;
        }
    }
}
