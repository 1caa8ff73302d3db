//! Scene: values, storage, and why a buyer stockpiles.

use stockpile::preannounced::best_reply;
use stockpile::{Game, Good, Market, Number};
use yew::prelude::*;

use super::parts::slide;
use crate::charts::{Axis, Chart, Data, Drawing, Figure, Handle, Ink, Pen, Series, bars};
use crate::lecture::scene::{Props, Scene, by_hand};
use crate::state::{Dispatch, use_store};
use crate::widgets::slider;
use crate::words::{action, money};

/// The prices that each step opens with, and the settings that replace them.
const PRICES: [[i32; 2]; 2] = [[16, 14], [10, 14]];
const KEYS: [&str; 2] = ["p1", "p2"];
const HIGHEST_PRICE: i32 = 20;

const NOTES: [&str; PRICES.len()] = [
    "A value is the most that she would pay to use a unit in that period, whenever she bought it. Drag today's \
     price down, and ask at what point she starts to store.",
    "Compare the two bars: if she has tomorrow's unit, she gets it the cheaper way. Once she stores, a higher price \
     tomorrow earns nothing more. This one fact drives the whole program for announced prices.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/market",
    title: "A buyer who can stockpile",
    steps: PRICES.len(),
    game: |_, _| {
        Game::builder(Market::Multi, 2)
            .row([17, 15])
            .storage("1".parse()?)
            .title("One buyer")
            .build()
    },
    minutes: 1,
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

struct Offer {
    values: [Number; 2],
    prices: [Number; 2],
    /// The first price plus storage.
    early: Number,
    stores: bool,
}

fn data(offer: &Offer) -> Data {
    let row = |period: usize| {
        vec![
            (period + 1).to_string(),
            offer.values[period].to_plain(),
            offer.prices[period].to_plain(),
        ]
    };
    vec![
        ["Period", "Value", "Price"].map(String::from).into(),
        row(0),
        row(1),
    ]
}

fn draw(
    Offer {
        values,
        prices,
        early,
        stores,
    }: &Offer,
    figure: &mut Figure,
) {
    let plot = figure.plot(
        figure.area,
        Axis::slots("Period", 2),
        Axis::new("Price", 0.0, 1.1 * f64::from(HIGHEST_PRICE)),
    );
    let at = |period: usize, amount: &Number| plot.at(period as f64 + 1.0, amount.to_f64());
    let ink = if *stores { Ink::Text } else { Ink::Muted };
    for (period, value) in values.iter().enumerate() {
        let [left, right] = [0.72, 1.28].map(|side| period as f64 + side);
        figure.fill(
            plot.bar(left, right, value.to_f64()),
            crate::charts::Tint(Ink::Faint, 0.25),
        );
    }
    figure.line(
        [at(0, &prices[0]), at(1, early)],
        if *stores {
            Pen::solid(ink, 2.4)
        } else {
            Pen::dashed(Ink::Faint, 1.5)
        },
    );
    figure.dot(at(1, early), 3.0, ink);
    for (id, price) in prices.iter().enumerate() {
        figure.marker(at(id, price), Series::Announced);
        figure.name(
            vec![at(id, price)],
            format!("price {}", money(price)),
            Ink::Announced,
        );
        // It stands at the foot of its bar, unless the price is there.
        let value = values[id].to_f64();
        let is_cheap = 3.0 * price.to_f64() < values[id].to_f64();
        figure.label(
            plot.at(id as f64 + 1.0, if is_cheap { 0.7 * value } else { 0.0 }),
            format!("worth {} to her", money(&values[id])),
            Ink::Muted,
        );
        figure.handles.push(Handle {
            value: Some(price.clone()),
            ..Handle::new(id, at(id, price), "Drag the price")
        });
    }
    figure.label(
        plot.at(1.5, (prices[0].to_f64() + early.to_f64()) / 2.0),
        if *stores {
            "she stores"
        } else {
            "if she stored"
        },
        ink,
    );
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
    let store = use_store();
    let within = |price: Number| price.clamp(Number::ZERO, HIGHEST_PRICE.into());
    let prices = [0, 1].map(|period| {
        within(
            route
                .parsed(KEYS[period])
                .unwrap_or_else(|| PRICES[*step][period].into()),
        )
    });
    let shown = route.clone();
    let set = store.on(move |(period, price): (usize, Number)| {
        by_hand(shown.clone().with(KEYS[period], within(price).to_plain()))
    });
    let outcome = best_reply(game, &prices.clone().map(Some)).unwrap_or_default();
    let [first, second] = [0, 1].map(|period| {
        action(
            Good::Storable,
            outcome
                .buyers
                .first()
                .map(|buyer| buyer.at(period))
                .unwrap_or_default(),
        )
    });
    let values = [0, 1].map(|period| game.value(0, period).clone());
    let storage = game.storage().cost(1);
    let early = &prices[0] + &storage;

    let idea = match step {
        0 => format!(
            "She uses one unit a period, worth {} to her today and {} tomorrow.",
            money(&values[0]),
            money(&values[1])
        ),
        _ => format!(
            "Storing costs {}, so today's price plus {0} caps what she pays tomorrow.",
            money(&storage)
        ),
    };
    let reply = format!("Her reply: today she {first}; tomorrow she {second}.");
    let result = format!(
        "She gains {} and the retailer earns {}.",
        money(&outcome.consumer_surplus),
        money(&outcome.revenue)
    );
    let costs = vec![
        (
            "Bought today and stored".to_owned(),
            Ink::Muted,
            Some(early.clone()),
        ),
        (
            "Bought tomorrow".to_owned(),
            Ink::Announced,
            Some(prices[1].clone()),
        ),
    ];
    let controls = (0..2).map(|period| {
        slider(
            ["Price today", "Price tomorrow"][period],
            &prices[period],
            [0.0, HIGHEST_PRICE.into(), 1.0],
            &set.reform(move |price| (period, price)),
        )
    });
    let controls = controls.collect();
    let offer = Offer {
        values,
        prices,
        early,
        stores: outcome.stored.first() == Some(&1),
    };
    let on_drag = move |(period, price): (usize, Option<Number>)| {
        price
            .into_iter()
            .for_each(|price| set.emit((period, price)))
    };
    let drawing = Drawing::new(
        "Her values and the prices",
        reply.clone(),
        offer,
        draw,
        data,
    );
    let costs = bars::drawing("Tomorrow's unit", costs, HIGHEST_PRICE.into());
    let figure = html! {
        <>
            <Chart class="major" {drawing} {on_drag} />
            <Chart drawing={costs} />
        </>
    };
    slide(
        vec![idea, reply, result],
        figure,
        controls,
        "Drag a price.".to_owned(),
    )
}
