use stockpile::Good;

use super::*;
use crate::state::Generator;

const STORAGE: Field = Field::Storage(0);

#[test]
fn a_switch_and_its_way_back_give_the_same_game_whatever_comes_between() {
    let switches = [
        (Edit::Good(Good::Durable), Edit::Good(Good::Storable)),
        (Edit::Market(Market::Multi), Edit::Market(Market::Single)),
        (Edit::CostByPeriod(false), Edit::CostByPeriod(true)),
    ];
    let detours: [fn(&mut Tab) -> &mut Tab; 5] = [
        |tab| tab,
        |tab| tab.reload(),
        |tab| tab.enter(FIRST, 30).back(),
        |tab| tab.enter(FIRST, 30).reload().back(),
        |tab| tab.act(example("log-n")).reload().back(),
    ];
    for (there, back) in switches {
        for (detour, rows) in detours
            .into_iter()
            .flat_map(|detour| [(detour, 2), (detour, 700)])
        {
            let mut tab = Tab::new();
            tab.act(Action::OpenTable(table(rows, 2, 1)))
                .edit(Edit::SortPeriods);
            tab.enter(STORAGE, 3)
                .enter(Field::ProductionCost(1), 2)
                .enter(Field::Count(0), 4);
            let before = tab
                .edit(Edit::Market(Market::Single))
                .store
                .work
                .game
                .clone();
            assert_ne!(tab.edit(there.clone()).store.work.game, before);
            assert_eq!(detour(&mut tab).edit(back.clone()).store.work.game, before);
            assert_eq!(tab.text(Field::Count(0)), "4");
        }
    }
}

#[test]
fn a_table_takes_the_costs_as_they_are_typed() {
    let mut tab = Tab::new();
    tab.enter(LAST, "x")
        .enter(STORAGE, "2,5")
        .enter(Field::Discount, "90%");
    tab.edit(Edit::Good(Good::Durable))
        .act(Action::OpenTable(table(3, 3, 1)));
    assert!(tab.store.work.fault.is_none() && tab.store.work.game.good() == Good::Durable);
    assert_eq!(
        [tab.text(STORAGE), tab.text(Field::Discount)],
        ["2,5", "90%"]
    );
}

#[test]
fn a_generator_keeps_the_title_and_the_names_even_of_rows_that_come_and_go() {
    let generated = |generator: Generator| {
        let mut draft = Draft::of(&examples::generate("random", &generator.settings).unwrap());
        draft.generator = Some(generator);
        Rc::new(draft)
    };
    let mut tab = Tab::new();
    tab.act(Action::Open(generated(Generator {
        family: "random",
        settings: Vec::new(),
        names: Vec::new(),
    })));
    let typed = [
        (Field::Title, "Mine"),
        (Field::Name(2), "Cy"),
        (Field::PeriodName(0), "May"),
    ];
    for (field, text) in typed {
        tab.enter(field, text);
    }
    for buyers in [1, 5] {
        let mut generator = tab.store.work.draft.generator.clone().unwrap();
        generator.settings = vec![("buyers", buyers.into())];
        tab.edit(Edit::Regenerate(generated(generator), "buyers"))
            .act(Action::EndGesture);
        assert_eq!(tab.store.work.game.rows(), buyers as usize);
    }
    assert_eq!(typed.map(|(field, _)| (field, tab.text(field))), typed);
    assert_eq!(tab.offered().len(), 1);
}
