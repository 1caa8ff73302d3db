//! The changes that a user can make to a draft.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use stockpile::{Good, Market, smooth};

use super::{Draft, Field};
use crate::typing;

const FIRST_LINE: &str = "Q = 100 - p";
const FIRST_BUYERS: usize = 4;

#[derive(Clone, PartialEq)]
pub enum Edit {
    Set(Field, String),
    Market(Market),
    Good(Good),
    /// Switches between demand lines and a table.
    Smooth(bool),
    /// Switches between a value that is gained once, and one for each period.
    Once(bool),
    /// Cuts off periods, or adds some that are like the last.
    Periods(usize),
    /// Switches between a production cost for each period, and that of the first for all.
    CostByPeriod(bool),
    /// The generator's draft, now that the parameter of this name has changed.
    Regenerate(Rc<Draft>, &'static str),
    AddRow,
    CopyRow(usize),
    RemoveRow(usize),
    AddPeriod,
    CopyPeriod(usize),
    RemovePeriod(usize),
    /// Texts for cells of the table, which grows to hold them.
    Paste(Vec<(Field, String)>),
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
        match self {
            Self::Set(field, _) => Some(field.id()),
            Self::Regenerate(_, parameter) => Some(format!("generator-{parameter}")),
            _ => None,
        }
    }

    /// The boxes that it fills, if it does nothing else.
    fn entries(&self) -> Option<Vec<(Field, &str)>> {
        match self {
            Self::Set(field, text) => Some(vec![(*field, text)]),
            Self::Paste(cells) => Some(
                cells
                    .iter()
                    .map(|(field, text)| (*field, &**text))
                    .collect(),
            ),
            _ => None,
        }
    }

    /// Notes its names for the draft's generator. Returns whether the draft will still be the example that it was.
    fn stays_in_example(&self, draft: &mut Draft) -> bool {
        let Some(entries) = self.entries() else {
            return matches!(self, Self::Regenerate(..));
        };
        entries
            .into_iter()
            .all(|(field, text)| match &mut draft.generator {
                Some(generator) if field.is_name() => {
                    generator.names.retain(|name| name.0 != field);
                    generator.names.push((field, text.to_owned()));
                    true
                }
                Some(generator) => generator.own().any(|own| own.1 == field),
                None => field.is_name(),
            })
    }

    pub fn apply(self, draft: &mut Draft) {
        let before = draft.clone();
        let stays = self.stays_in_example(draft);
        self.change(draft);
        if !stays && *draft != before {
            draft.leave_example();
        }
    }

    fn change(self, draft: &mut Draft) {
        match self {
            Self::Set(field, text) => drop(draft.set(field, text)),
            Self::Market(market) => draft.market = market,
            Self::Good(good) => draft.good = good,
            Self::Smooth(is_on) => switch_buyers(draft, is_on),
            Self::Once(is_on) => draft.is_once = is_on,
            Self::Periods(periods) if periods < draft.periods => {
                draft.periods = periods.max(1);
                move_periods(draft, &|period| period..(period + 1).min(periods.max(1)));
            }
            Self::Periods(periods) => draft.periods = periods,
            Self::CostByPeriod(is_on) => draft.one_cost = !is_on && !draft.later_costs.is_empty(),
            Self::Regenerate(generated, _) => {
                *draft = Rc::unwrap_or_clone(generated);
                let generator = draft.generator.clone();
                for (field, text) in generator.into_iter().flat_map(|generator| generator.names) {
                    draft.set(field, text);
                }
            }
            Self::AddRow => draft.rows.push(Rc::default()),
            Self::CopyRow(row) if row < draft.rows.len() => {
                draft.rows.insert(row, draft.rows[row].clone())
            }
            Self::RemoveRow(row) if row < draft.rows.len() && draft.rows.len() > 1 => {
                drop(draft.rows.remove(row))
            }
            // A durable good is most often worth the same in every period.
            Self::AddPeriod if draft.good == Good::Durable => {
                Self::CopyPeriod(draft.periods - 1).change(draft);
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
            Self::Paste(cells) => paste(draft, cells),
            Self::Clear(rows, periods) => {
                for row in draft.rows.iter_mut().take(rows.end).skip(rows.start) {
                    Rc::make_mut(row)
                        .cells
                        .retain(|period, _| !periods.contains(period));
                }
            }
            Self::SortPeriods => sort_periods(draft),
            Self::StorageTable(table) => draft.storage = table,
            Self::CopyRow(_) | Self::RemoveRow(_) | Self::CopyPeriod(_) | Self::RemovePeriod(_) => {
            }
        }
    }
}

/// What she turns to is as she left it. The first time, it is a usual line, or her own line cut into a few buyers.
fn switch_buyers(draft: &mut Draft, is_smooth: bool) {
    if is_smooth {
        draft
            .lines
            .entry(0)
            .or_insert_with(|| FIRST_LINE.to_owned());
    } else if draft.has_blank_table()
        && let Ok(cut) = draft
            .build()
            .and_then(|game| smooth::whole_buyers(&game, FIRST_BUYERS))
    {
        draft.rows = Draft::of(&cut).rows;
    }
    draft.is_smooth = is_smooth;
}

fn move_periods(draft: &mut Draft, to: &dyn Fn(usize) -> Range<usize>) {
    let first_line = draft.lines.get(&0).cloned();
    remap(&mut draft.lines, to);
    first_line
        .into_iter()
        .for_each(|line| _ = draft.lines.entry(0).or_insert(line));
    remap(&mut draft.period_names, to);
    if !draft.later_costs.is_empty() {
        let mut costs = (0..=draft.periods)
            .map(|period| (period, draft.cost_in(period).to_owned()))
            .collect();
        remap(&mut costs, to);
        costs.retain(|&period, _| period < draft.periods);
        let first = costs.remove(&0).unwrap_or_default();
        if !draft.one_cost {
            draft.production_cost = first;
        }
        draft.one_cost &= !costs.is_empty();
        draft.later_costs = costs;
    }
    draft
        .rows
        .iter_mut()
        .for_each(|row| remap(&mut Rc::make_mut(row).cells, to));
}

fn paste(draft: &mut Draft, cells: Vec<(Field, String)>) {
    for (field, text) in cells {
        let (rows, periods) = match field {
            Field::Value { row, period } => (row + 1, period + 1),
            Field::Name(row) | Field::Count(row) => (row + 1, 0),
            Field::PeriodName(period) => (0, period + 1),
            _ => (0, 0),
        };
        draft
            .rows
            .resize_with(draft.rows.len().max(rows), Rc::default);
        draft.periods = draft.periods.max(periods);
        draft.set(field, text);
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
