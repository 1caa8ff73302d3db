//! The costs of a game, its kind of market, and the tie rule.

use stockpile::{Good, Market, Number, Ties};
use yew::prelude::*;

use super::field::{Section, fault, input, set};
use crate::charts::{Chart, costs};
use crate::state::{Action, Dispatch, Edit, Field, Store, use_store};

use crate::widgets::{Track, button_if, choice, gloss, note, slider_range, toggle};

const SHOWN_ENTRIES: usize = 30;
const SHOWN_PERIODS: usize = 60;

const ABOUT_STORAGE: &str =
    "Each entry is the whole cost of carrying that stock for a period. The last step repeats.";
const ABOUT_ORDERS: &str = "A buyer pays the ordering cost in each period in which she buys. ";
const ABOUT_COSTS: &str = "The retailer pays the production cost on each unit. Money one period later is worth the [discount factor] times as much.";
const MARKETS: [Market; 2] = [Market::Multi, Market::Single];

/// A number with a box and a slider. An empty box stands for `blank`.
fn setting(store: &UseReducerHandle<Store>, field: Field, range: [f64; 3], blank: u32) -> Html {
    let (draft, name) = (&store.work.draft, store.work.draft.describe(field));
    html! {
        <div class="slider">
            <label for={field.id()}>{ &name }</label>
            <Track
                label={format!("{name}, slider")}
                value={field.read(draft.text(field)).map_or(blank.into(), |value| value.to_f64())}
                {range}
                on_slide={store.on(move |value: Number| set(field, value.to_plain()))}
                on_release={store.send(Action::EndGesture)}
            />
            { input(store, field, blank.to_string()) }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ProductionProps {
    range: [f64; 3],
}

/// One production cost, or a row of them.
#[component]
fn Production(ProductionProps { range }: &ProductionProps) -> Html {
    let store = use_store();
    let draft = &store.work.draft;
    // Until a later period has a cost of its own, the switch is no part of the draft.
    let asked = use_state(|| false);
    let by_period = (*asked && !draft.hides_later_costs()) || draft.has_cost_by_period();
    let send = store.send(Action::Edit(Edit::CostByPeriod(!by_period)));
    let setter = asked.setter();
    let switch = Callback::from(move |_| {
        setter.set(!by_period);
        send.emit(());
    });
    let entry = |period: usize| {
        html! {
            <label>
                <small>{ format!("t={}", period + 1) }</small>
                { input(&store, Field::ProductionCost(period), draft.cost_in(period).to_owned()) }
            </label>
        }
    };
    let cut = (draft.periods > SHOWN_PERIODS)
        .then(|| note(format!("These are the first {SHOWN_PERIODS} periods.")));
    let costs = if by_period {
        html! {
            <div class="stack" role="group" aria-label="Production costs">
                <span>{ "Production cost in each period" }</span>
                <div class="row cost-row">
                    { for (0..draft.periods.min(SHOWN_PERIODS)).map(entry) }
                </div>
                <div>{ cut }</div>
            </div>
        }
    } else {
        setting(&store, Field::ProductionCost(0), *range, 0)
    };
    html! {
        <>
            <div>{ costs }</div>
            <div class="row">{ toggle("A cost for each period".into(), by_period, switch) }</div>
        </>
    }
}

/// `change` makes the action that gives a setting of the address a new value.
pub fn tie_rule(
    store: &UseReducerHandle<Store>,
    ties: Ties,
    change: impl Fn(&'static str, String) -> Action + 'static,
) -> Html {
    let chosen = usize::from(ties == Ties::Mild);
    let choose = store.on(move |index: usize| change("ties", ["", "mild"][index].to_owned()));
    choice("Tie rule", &["Harsh ties", "Mild ties"], chosen, &choose)
}

/// Buttons that lengthen and shorten the storage table, and its curve.
fn storage_editor(store: &UseReducerHandle<Store>) -> Html {
    let (entries, storage) = (&store.work.draft.storage, store.work.draft.storage().ok());
    let count = entries.len();
    // A new entry continues the last step, so the game stays the same until it is changed.
    let next = storage
        .as_ref()
        .map(|storage| storage.cost(count as u32 + 1).to_plain());
    let table = |entries: Vec<String>| store.send(Action::Edit(Edit::StorageTable(entries)));
    let lengthen = table([&entries[..], &[next.unwrap_or_default()]].concat());
    let shorten = table(entries[..count.saturating_sub(1)].to_vec());

    let curve =
        storage.map(|storage| html! { <Chart class="curve" drawing={costs::drawing(&storage)} /> });
    let one_more = format!("+ Cost of storing {}", count + 1);
    html! {
        <div class="stack">
            <div class="row">
                { button_if(count < SHOWN_ENTRIES, one_more, lengthen) }
                { button_if(count > 1, "Remove the last", shorten) }
            </div>
            <div>{ curve }</div>
            { note(ABOUT_STORAGE) }
        </div>
    }
}

#[component]
pub fn Costs() -> Html {
    let store = use_store();
    let (game, entries) = (&store.work.game, store.work.draft.storage_entries());
    let highest = *use_memo(game.clone(), |game| game.largest_value().to_f64());
    let range = slider_range(0.6 * highest);
    let discount = setting(&store, Field::Discount, [0.01, 1.0, 0.01], 1);
    let draft = &store.work.draft;
    let is_storable = draft.good == Good::Storable;
    let can_order = is_storable && !draft.is_smooth;

    // A setting that is in play is never out of sight, and taking it away does not close the panel.
    let open = use_mut_ref(|| false);
    *open.borrow_mut() |= game.has_production_cost()
        || Section::OtherCosts.is_at_fault(&store)
        || is_storable
            && (entries > 1
                || !game.ordering_cost().is_zero()
                || game.is_discounted()
                || draft.market() == Market::Single);

    let (main, others) = if is_storable {
        let storage = (0..entries.min(SHOWN_ENTRIES))
            .map(|index| setting(&store, Field::Storage(index), range, 0));
        let cut = (entries > SHOWN_ENTRIES).then(|| {
            note(format!(
                "These are the first {SHOWN_ENTRIES} of {entries} costs."
            ))
        });
        let choose = store.on(|index: usize| Action::Edit(Edit::Market(MARKETS[index])));
        let others = html! {
            <>
                { choice("Market", &["Many buyers", "One buyer"], usize::from(draft.market() == Market::Single), &choose) }
                { discount.clone() }
                { setting(&store, Field::OrderingCost, range, 0) }
            </>
        };
        (
            storage.chain(cut).collect(),
            Some(if can_order { others } else { discount }),
        )
    } else {
        (discount, None)
    };
    html! {
        <>
            <div class="stack">{ main }</div>
            { fault(&store, Section::MainCost) }
            <details open={*open.borrow()}>
                <summary>{ "More settings" }</summary>
                <div class="stack">{ others }</div>
                <Production {range} />
                { fault(&store, Section::OtherCosts) }
                { gloss(&[if can_order { ABOUT_ORDERS } else { "" }, ABOUT_COSTS].concat()) }
                <div>{ can_order.then(|| storage_editor(&store)) }</div>
            </details>
        </>
    }
}
