//! Whatever a user does, all that she has typed and not herself typed over can still be reached.

use std::collections::BTreeSet;

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use stockpile::Good;

use super::*;

const FIELDS: [Field; 10] = [
    Field::Line(1),
    FIRST,
    LAST,
    Field::Title,
    Field::Name(0),
    Field::Count(0),
    Field::Storage(0),
    Field::OrderingCost,
    Field::ProductionCost(0),
    Field::ProductionCost(1),
];

fn texts(draft: &Draft) -> BTreeSet<String> {
    FIELDS
        .iter()
        .map(|&field| draft.text(field).to_owned())
        .collect()
}

/// Takes one step. `fresh` is a number that has never been typed. Returns what was typed, if anything.
fn step(
    tabs: &mut Vec<Tab>,
    index: usize,
    pick: &mut impl FnMut(usize) -> usize,
    fresh: i64,
) -> Option<String> {
    let tab = &mut tabs[index];
    match pick(20) {
        0..=5 => {
            let field = FIELDS[pick(FIELDS.len())];
            let text = format!("{fresh}{}", ["", "", "", "/"][pick(4)]);
            return Some(tab.enter(field, &text).text(field).to_owned()).filter(|now| *now == text);
        }
        6 => {
            tab.act(Action::OpenTable(table([2, 2, 2, 700][pick(4)], 2, fresh)));
            return Some(fresh.to_string());
        }
        7 | 8 => _ = tab.act(Action::Undo),
        9 => _ = tab.act(Action::Redo),
        10 | 11 => _ = tab.back(),
        12 => _ = tab.travel([1, 1, 2, -3][pick(4)]),
        13 => {
            let before = texts(&tab.store.work.draft);
            assert_eq!(texts(&tab.reload().store.work.draft), before);
        }
        14 => _ = tab.act(example(["reverse-gap", "durable-far-values"][pick(2)])),
        15 | 16 => {
            let switches = [
                Edit::Good([Good::Durable, Good::Storable][pick(2)]),
                Edit::Market([Market::Single, Market::Multi][pick(2)]),
                Edit::CostByPeriod(pick(2) == 0),
                Edit::Smooth(pick(2) == 0),
            ];
            tab.edit(switches[pick(4)].clone());
        }
        17 => {
            let address = [String::new(), tab.store.fragment()];
            let opened = tab.another(&address[pick(2)]);
            tabs.push(opened);
        }
        18 => {
            let drafts = tab.store.shelf.drafts();
            let chosen = drafts.get(pick(3)).cloned().map(Rc::new);
            chosen.map(|entry| tab.act(Action::Resume(entry)));
        }
        _ => {
            let address = tabs[pick(tabs.len())].store.fragment();
            tabs[index].follow(&address);
        }
    }
    None
}

#[test]
fn nothing_that_was_typed_is_lost() {
    let mut with_earlier_tries = 0;
    for seed in 0..150 {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut pick = |count: usize| random.next_u32() as usize % count;
        let mut tabs = vec![Tab::new()];
        let mut typed = BTreeSet::new();
        for turn in 1..=40 {
            let index = pick(tabs.len());
            let before = tabs[index].store.work.clone();
            if let Some(text) = step(&mut tabs, index, &mut pick, 10_000 * turn) {
                let after = &tabs[index].store.work;
                // Only typing over an entry gives it up.
                if after.id == before.id {
                    typed = &typed - &(&texts(&before.draft) - &texts(&after.draft));
                }
                typed.insert(text);
            }
            // A large game waits for a pause, which comes before she turns to another tab.
            if tabs.len() > 1 || pick(2) == 0 {
                tabs[index].act(Action::Keep);
            }
            if turn % 10 == 0 {
                tabs[index].act(Action::Keep);
                let reachable = tabs[0]
                    .offered()
                    .concat()
                    .iter()
                    .flat_map(|draft| texts(draft))
                    .collect();
                let lost = &typed - &reachable;
                assert!(lost.is_empty(), "seed {seed}, by step {turn}: {lost:?}");
            }
        }
        with_earlier_tries +=
            usize::from(tabs[0].offered().iter().any(|versions| versions.len() > 1));
    }
    assert!(with_earlier_tries > 50, "{with_earlier_tries}");
}
