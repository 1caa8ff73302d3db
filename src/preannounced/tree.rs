//! The O(D log D) solver: the value-to-go lives in a segment tree over the levels.
//!
//! Within a stretch of constant demand the sum of this period's revenue and the value-to-go rises. So a
//! node inside one stretch either lies wholly below the running maximum and becomes a constant, or wholly
//! above it and gains a line, or holds the one crossing. A period visits O(log D) nodes for each stretch.

use std::ops::Range;

use super::ladder::{Amount, FlatRuns, Ladder, flatten};
use super::sweep::Pass;

/// The levels in a leaf, which are swept one by one.
const LEAF: usize = 16;
/// Measured: one contour costs the tree about as much as this many levels cost the sweep.
const LEVELS_A_CONTOUR: u64 = 100;

/// What is still to be done to every value below a node.
#[derive(Clone, Default)]
struct Change<A> {
    /// Whether the old values are dropped before the line is added.
    resets: bool,
    slope: i64,
    intercept: A,
}

impl<A: Amount> Change<A> {
    #[inline]
    fn apply(&self, value: &mut A, level: &A) {
        let line = level.times(self.slope).plus(&self.intercept);
        *value = if self.resets { line } else { line.plus(value) };
    }
}

#[derive(Clone, Default)]
struct Node<A> {
    /// The lowest and the highest of its levels, and the value-to-go at each.
    ends: [A; 2],
    values: [A; 2],
    pending: Change<A>,
}

impl<A: Amount> Node<A> {
    #[inline]
    fn receive(&mut self, change: &Change<A>) {
        self.values.iter_mut().zip(&self.ends).for_each(|(value, level)| change.apply(value, level));
        if change.resets {
            self.pending = change.clone();
        } else {
            self.pending.slope += change.slope;
            self.pending.intercept = self.pending.intercept.plus(&change.intercept);
        }
    }
}

/// The nodes are in preorder, so that a pass moves through memory in one direction.
struct Tree<A> {
    nodes: Vec<Node<A>>,
    values: Vec<A>,
}

/// Each child of an inner node, with its levels.
#[inline]
fn children(node: usize, span: &Range<usize>) -> [(usize, Range<usize>); 2] {
    let left_leaves = span.len().div_ceil(LEAF) / 2;
    let middle = span.start + left_leaves * LEAF;
    [(node + 1, span.start..middle), (node + 2 * left_leaves, middle..span.end)]
}

impl<A: Amount> Tree<A> {
    fn new(levels: &[A]) -> Self {
        let mut nodes = vec![Node::default(); 2 * levels.len().div_ceil(LEAF) - 1];
        let mut open = vec![(0, 0..levels.len())];
        while let Some((node, span)) = open.pop() {
            nodes[node].ends = [levels[span.start].clone(), levels[span.end - 1].clone()];
            if span.len() > LEAF {
                open.extend(children(node, &span));
            }
        }
        Self { nodes, values: vec![A::default(); levels.len()] }
    }

    /// Adds a period to a node in one step, if its levels share their demand and their side of the maximum.
    #[inline]
    fn settle(&mut self, node: usize, span: &Range<usize>, pass: &mut Pass<A>) -> bool {
        let stretch = pass.stretch(span.start);
        if stretch.level + 1 < span.end {
            return false;
        }
        let node = &mut self.nodes[node];
        let sum = |end: usize| node.ends[end].plus(&pass.rise).times(stretch.demand).plus(&node.values[end]);
        if sum(0) >= pass.best {
            node.receive(&Change { resets: false, slope: stretch.demand, intercept: pass.rise.times(stretch.demand) });
            pass.best = node.values[1].clone();
        } else if sum(1) < pass.best {
            node.receive(&Change { resets: true, slope: 0, intercept: pass.best.clone() });
            flatten(&mut pass.runs, span.clone());
        } else {
            return false;
        }
        true
    }

    /// Adds a period to a node part by part. The recursion is as deep as the tree, about log D.
    fn descend(&mut self, node: usize, span: Range<usize>, pass: &mut Pass<A>) {
        let pending = std::mem::take(&mut self.nodes[node].pending);
        if span.len() <= LEAF {
            let values = &mut self.values[span.clone()];
            values.iter_mut().zip(&pass.levels[span.clone()]).for_each(|(value, level)| pending.apply(value, level));
            pass.sweep(span.start, values);
            self.nodes[node].values = [values[0].clone(), pass.best.clone()];
            return;
        }
        for (child, span) in children(node, &span) {
            self.nodes[child].receive(&pending);
            if !self.settle(child, &span, pass) {
                self.descend(child, span, pass);
            }
        }
        self.nodes[node].values = [self.nodes[node + 1].values[0].clone(), pass.best.clone()];
    }
}

/// Whether the tree is expected to beat the sweep, whose work is periods × distinct levels.
pub(super) fn is_faster<A: Amount>(ladder: &Ladder<A>) -> bool {
    let periods = ladder.periods() as u64;
    periods * ladder.levels.len() as u64 > LEVELS_A_CONTOUR * (ladder.contours() as u64 + periods)
}

pub(super) fn flat_runs<A: Amount>(ladder: &Ladder<A>) -> FlatRuns {
    let mut tree = Tree::new(&ladder.levels);
    let mut flat = vec![Vec::new(); ladder.periods()];
    for period in (0..ladder.periods()).rev().filter(|&period| !ladder.marks(period).is_empty()) {
        let mut pass = Pass::new(ladder, period, &tree.nodes[0].values[0]);
        tree.descend(0, 0..ladder.levels.len(), &mut pass);
        flat[period] = pass.runs;
    }
    flat
}
