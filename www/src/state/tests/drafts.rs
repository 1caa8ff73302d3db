use super::*;
use crate::state::shelf::{MAX_DRAFTS, MAX_EARLIER};
use crate::state::storage::Refusal;

#[test]
fn a_row_that_back_brings_back_is_there_at_the_next_visit() {
    let mut tab = Tab::new();
    tab.enter(LAST, 99).edit(Edit::RemoveRow(1)).back();
    assert_eq!(tab.another("").text(LAST), "99");
}

#[test]
fn what_back_or_undo_takes_away_is_an_earlier_try() {
    let mut tab = Tab::new();
    tab.enter(FIRST, 25)
        .back()
        .enter(FIRST, 26)
        .act(Action::Undo);
    assert_eq!(tab.offered_in(FIRST), ["17 26 25"]);

    let draft = &tab.store.shelf.drafts()[0];
    let oldest = tab.store.shelf.earlier_tries(draft).pop().unwrap();
    tab.act(Action::Resume(Rc::new(oldest))).enter(LAST, 5);
    assert_eq!(tab.offered_in(FIRST), ["25 26 25"]);
}

#[test]
fn many_tries_on_one_game_make_one_draft_through_reloads_too() {
    let mut tab = Tab::new();
    tab.enter(FIRST, 1000).act(example("no-pure-reply"));
    for value in 0..MAX_EARLIER + 5 {
        tab.enter(FIRST, 100 + value).back();
        if value % 7 == 0 {
            tab.reload();
        }
    }
    let sizes: Vec<usize> = tab.offered().iter().map(Vec::len).collect();
    assert_eq!(sizes, [1 + MAX_EARLIER, 1]);
}

#[test]
fn the_oldest_draft_goes_with_its_earlier_tries() {
    let mut tab = Tab::new();
    tab.enter(FIRST, 25).back();
    for game in 1..=MAX_DRAFTS {
        tab.act(Action::OpenTable(table(1, 1, game as i64)));
    }
    assert_eq!(tab.offered_in(FIRST).last().unwrap(), "1");
    assert_eq!(tab.store.shelf.shared.keys().unwrap().len(), MAX_DRAFTS);
}

#[test]
fn one_game_makes_one_draft_however_it_is_opened_again() {
    let mut tab = Tab::new();
    tab.act(Action::OpenTable(table(2, 2, 1)));
    let address = tab.store.fragment();
    tab.act(example("reverse-gap")).back();
    tab.act(Action::OpenTable(table(2, 2, 1)));
    tab.act(example("reverse-gap"))
        .follow(&address)
        .enter(FIRST, 8);
    tab.another(&tab.store.fragment()).enter(FIRST, 9);
    assert_eq!(tab.offered_in(FIRST), ["9"]);
}

#[test]
fn escape_leaves_no_draft_of_an_example() {
    let mut tab = Tab::new();
    tab.edit(Edit::Set(FIRST, "25".to_owned()))
        .act(Action::Cancel(FIRST));
    assert_eq!((tab.text(FIRST), tab.offered().len()), ("17", 0));
}

#[test]
fn two_tabs_on_one_draft_go_separate_ways() {
    let mut tab = Tab::new();
    tab.enter(FIRST, 20);
    tab.another("").enter(FIRST, 21);
    tab.enter(LAST, 5).enter(FIRST, 22);
    assert_eq!(tab.offered_in(FIRST), ["22", "21"]);
}

#[test]
fn a_game_too_large_for_a_link_stays_this_tabs_own() {
    let mut tab = Tab::new();
    tab.act(Action::OpenTable(table(510, 100, 1)))
        .enter(FIRST, 7)
        .act(Action::Keep);
    assert!(tab.store.work.token.is_none());
    let mut other = tab.another("");
    other.enter(FIRST, 8).act(example("reverse-gap"));
    assert_eq!(tab.reload().text(FIRST), "7");
    assert_eq!(
        tab.enter(LAST, 9)
            .act(example("log-n"))
            .reload()
            .back()
            .text(LAST),
        "9"
    );
    assert_eq!(other.back().text(FIRST), "8");
}

#[test]
fn a_half_typed_entry_comes_back_with_its_entry_of_the_history() {
    let mut tab = Tab::new();
    tab.enter(LAST, "1/").act(example("log-n")).reload().back();
    assert!(tab.text(LAST) == "1/" && tab.store.work.fault.is_some());
}

#[test]
fn a_name_that_another_tab_has_taken_is_not_overwritten() {
    let (mut first, second) = (Tab::new(), Tab::new());
    let shelf = first.store.shelf.clone();
    assert_eq!(shelf.save("Week 3", &second.store.work, None), Ok(true));
    let shown = shelf.named().pop();
    let mine = first.enter(FIRST, 25).store.work.clone();
    assert_eq!(shelf.save("Week 3", &mine, None), Ok(false));
    assert_eq!(shelf.save("Week 3", &mine, shown.as_ref()), Ok(true));
    assert_eq!(
        shelf.save("Week 3", &second.store.work, shown.as_ref()),
        Ok(false)
    );
}

#[test]
fn a_damaged_link_changes_nothing_and_a_doubtful_one_says_so_once() {
    let mut tab = Tab::new();
    let address = tab.enter(FIRST, 25).store.fragment();
    tab.follow(&address[..address.len() - 9]);
    assert!(tab.notice().contains("link is damaged") && tab.store.fragment() == address);
    assert!(
        tab.follow("#/?ties=kind")
            .notice()
            .contains("“kind” for ties")
    );
    assert_eq!((tab.reload().notice().len(), tab.text(FIRST)), (0, "25"));
}

/// Storage with room for so many bytes.
struct Small(Memory, usize);

impl Storage for Small {
    fn keys(&self) -> Result<Vec<String>, Refusal> {
        self.0.keys()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.get(key)
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Refusal> {
        let others = self.keys()?.into_iter().filter(|other| other != key);
        let used: usize = others
            .filter_map(|other| Some(self.get(&other)?.len()))
            .sum();
        if used + text.len() > self.1 {
            return Err(Refusal::Full);
        }
        self.0.set(key, text)
    }

    fn remove(&self, key: &str) {
        self.0.remove(key);
    }
}

#[test]
fn earlier_tries_make_room_only_if_that_helps_and_a_refusal_is_told() {
    let mut tab = Tab::open(Rc::new(Small(Memory::default(), 500)), "");
    for value in 20..30 {
        tab.enter(FIRST, value).back();
    }
    let kept = tab.offered_in(FIRST);
    assert!(
        kept[0].starts_with("17 29 28") && !kept[0].contains("20"),
        "{kept:?}"
    );
    assert_eq!(tab.notice(), "");

    tab.act(Action::OpenTable(table(20, 20, 1)));
    assert!(tab.notice().contains("storage is full"));
    assert_eq!(tab.offered_in(FIRST), kept);
}

#[test]
fn what_a_release_stored_opens_and_goes_on_under_its_key() {
    let stored: std::collections::BTreeMap<String, String> = serde_json::from_str(include_str!(
        "../../../../tests/data/version-1/local-storage.json"
    ))
    .unwrap();
    let shared = Rc::new(Memory::default());
    stored
        .iter()
        .for_each(|(key, text)| shared.set(key, text).unwrap());
    let mut tab = Tab::open(shared.clone(), "");
    assert_eq!(tab.text(Field::Value { row: 0, period: 1 }), "1/");
    tab.enter(FIRST, 18);
    assert!(shared.keys().unwrap().iter().eq(stored.keys()));
}
