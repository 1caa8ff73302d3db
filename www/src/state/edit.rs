//! The changes that a user can make to a draft.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use stockpile::{Good, Market};

use super::{Cell, Draft, Field};
use crate::typing;

#[derive(Clone, PartialEq)]
pub enum Edit {
    Set(Field, String),
    Market(Market),
    Good(Good),
    /// Gives every period the production cost of the first.
    OneCost,
    AddRow,
    CopyRow(usize),
    RemoveRow(usize),
    AddPeriod,
    CopyPeriod(usize),
    RemovePeriod(usize),
    /// A block of cells with its top left corner at a cell. The table grows to hold it.
    Paste(Cell, Vec<Vec<String>>),
    /// Empties the values of some rows in some periods.
    Clear(Range<usize>, Range<usize>),
    /// Sorts each period's values downwards, as one buyer's must be.
    SortPeriods,
    StorageTable(Vec<String>),
}

/// Rebuilds `texts` with each period moved to the periods that `to` lists.
fn remap(texts: &mut BTreeMap<usize, String>, to: &dyn Fn(usize) -> Range<usize>) {
    for (period, text) in std::mem::take(texts) {
        texts.extend(to(period).map(|period| (period, text.clone())));
    }
}

impl Edit {
    /// Edits in a row with the same gesture undo together.
    pub fn gesture(&self) -> Option<String> {
        if let Self::Set(field, _) = self {
            Some(field.id())
        } else {
            None
        }
    }

    /// Whether it changes words only.
    pub fn only_renames(&self) -> bool {
        matches!(self, Self::Set(field, _) if field.is_name())
    }

    pub fn apply(self, draft: &mut Draft) {
        match self {
            Self::Set(field, text) => drop(draft.set(field, text)),
            Self::Market(market) => draft.market = market,
            Self::Good(good) if good != draft.good => {
                (draft.good, draft.market) = (good, Market::Multi)
            }
            Self::OneCost => draft.later_costs.clear(),
            Self::AddRow => draft.rows.push(Rc::default()),
            Self::CopyRow(row) if row < draft.rows.len() => {
                draft.rows.insert(row, draft.rows[row].clone())
            }
            Self::RemoveRow(row) if row < draft.rows.len() && draft.rows.len() > 1 => {
                drop(draft.rows.remove(row))
            }
            // A durable good is most often worth the same in every period.
            Self::AddPeriod if draft.good == Good::Durable => {
                Self::CopyPeriod(draft.periods - 1).apply(draft);
                draft.period_names.remove(&(draft.periods - 1));
            }
            Self::AddPeriod => draft.periods += 1,
            Self::CopyPeriod(at) if at < draft.periods => {
                draft.periods += 1;
                move_periods(draft, &|period| {
                    period + usize::from(period > at)..period + 1 + usize::from(period >= at)
                });
            }
            Self::RemovePeriod(at) if at < draft.periods && draft.periods > 1 => {
                draft.periods -= 1;
                move_periods(draft, &|period| {
                    period - usize::from(period > at)..period + usize::from(period < at)
                });
            }
            Self::Paste(corner, block) => paste(draft, corner.row, corner.period, block),
            Self::Clear(rows, periods) => {
                for row in draft.rows.iter_mut().take(rows.end).skip(rows.start) {
                    Rc::make_mut(row)
                        .cells
                        .retain(|period, _| !periods.contains(period));
                }
            }
            Self::SortPeriods => sort_periods(draft),
            Self::StorageTable(table) => draft.storage = table,
            Self::Good(_)
            | Self::CopyRow(_)
            | Self::RemoveRow(_)
            | Self::CopyPeriod(_)
            | Self::RemovePeriod(_) => {}
        }
    }
}

fn move_periods(draft: &mut Draft, to: &dyn Fn(usize) -> Range<usize>) {
    remap(&mut draft.period_names, to);
    if !draft.later_costs.is_empty() {
        let mut costs = (0..=draft.periods)
            .map(|period| (period, draft.cost_in(period).to_owned()))
            .collect();
        remap(&mut costs, to);
        costs.retain(|&period, _| period < draft.periods);
        draft.production_cost = costs.remove(&0).unwrap_or_default();
        draft.later_costs = costs;
    }
    draft
        .rows
        .iter_mut()
        .for_each(|row| remap(&mut Rc::make_mut(row).cells, to));
}

fn paste(draft: &mut Draft, top: usize, left: usize, block: Vec<Vec<String>>) {
    draft
        .rows
        .resize(draft.rows.len().max(top + block.len()), Rc::default());
    for (row, cells) in (top..).zip(block) {
        draft.periods = draft.periods.max(left + cells.len());
        for (period, text) in (left..).zip(cells) {
            draft.set(Field::Value { row, period }, text);
        }
    }
}

fn sort_periods(draft: &mut Draft) {
    let mut columns = vec![Vec::new(); draft.periods];
    for (period, text) in draft
        .rows
        .iter_mut()
        .flat_map(|row| std::mem::take(&mut Rc::make_mut(row).cells))
    {
        columns[period].push((typing::number(&text).ok(), text));
    }
    for (period, mut column) in columns.into_iter().enumerate() {
        tiny_sort::stable::sort(&mut column);
        for (row, (_, text)) in column.into_iter().rev().enumerate() {
            draft.set(Field::Value { row, period }, text);
        }
    }
}
