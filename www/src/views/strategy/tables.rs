//! The buyers' reply to each price, and what each buyer could do instead.

use stockpile::{Game, Move, Number};
use stockpile_jobs::turns::{Alternative, Segment, Turn};
use yew::prelude::*;

use crate::charts::revenue::range_text;
use crate::charts::split::earnings;
use crate::views::reasons;
use crate::widgets::{amount, note, rich_table, toggle};
use crate::words::{self, action, money};

fn range(turn: &Turn, segment: &Segment, post: &Callback<Option<Number>>) -> Vec<Html> {
    let Some(moves) = &segment.moves else {
        return vec![
            range_text(segment).into(),
            "no pure reply".into(),
            "".into(),
            "".into(),
        ];
    };
    let buys: Vec<String> = moves.iter().map(|step| step.bought.to_string()).collect();
    let buys = html! { <span class="words">{ buys.join(", ") }</span> };

    let top = segment.to.clone();
    let label = top.as_ref().map_or("No sale".to_owned(), |price| {
        format!("Post {}", money(price))
    });
    let post = if segment.holds_top {
        toggle(
            label.into(),
            top == turn.price,
            post.reform(move |_| top.clone()),
        )
    } else {
        "approached".into()
    };
    vec![
        range_text(segment).into(),
        buys,
        amount(&segment.at_top()),
        post,
    ]
}

pub fn ranges(game: &Game, turn: &Turn, post: &Callback<Option<Number>>) -> Html {
    let mut rows = vec![
        ["Prices", "Each buys", earnings(game), "At the top"]
            .map(Html::from)
            .into(),
    ];
    rows.extend(
        turn.segments
            .iter()
            .rev()
            .map(|segment| range(turn, segment, post)),
    );
    rich_table("The reply on each price range", rows)
}

pub fn buyer_card(
    game: &Game,
    turn: &Turn,
    buyer: usize,
    deviate: &Callback<(usize, Move)>,
) -> Html {
    let columns = if turn.period + 1 == game.periods() {
        2
    } else {
        3
    };
    let row = |option: &Alternative| {
        let step = option.step;
        let choose = toggle(
            action(step).into(),
            step == turn.moves[buyer],
            deviate.reform(move |_| (buyer, step)),
        );
        let next_price = words::price(option.next_price.as_ref());
        [choose, amount(&option.payoff), next_price.into()][..columns].to_vec()
    };
    let name = format!(
        "{}, holding {}",
        words::buyer_name(game, buyer),
        turn.stocks[buyer]
    );
    let mut rows = vec![[&name, "She gains", "Next price"].map(Html::from)[..columns].to_vec()];
    rows.extend(turn.options[buyer].iter().map(row));
    html! {
        <div class="card">
            { rich_table(&name, rows) }
            { note(reasons::contingent(game, turn, buyer)) }
        </div>
    }
}
