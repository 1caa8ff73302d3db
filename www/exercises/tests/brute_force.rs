//! Each kind of exercise against a search that shares no code with it.

use stockpile::Number;
use stockpile_exercises::{Class, Exercise, Sheet, Table};

fn sheets(count: usize) -> impl Iterator<Item = Sheet> {
    (1..=count)
        .map(|student| Sheet::new(Class::of_seed("brute force"), &student.to_string()).unwrap())
}

/// Every list of that length with entries below `base`.
fn lists(length: usize, base: u32) -> impl Iterator<Item = Vec<u32>> + Clone {
    (0..base.pow(length as u32)).map(move |code| {
        (0..length as u32)
            .map(|place| code / base.pow(place) % base)
            .collect()
    })
}

/// The value that a buyer gets from her purchases, less storage, if she uses them all.
fn enjoyment(values: &[u32], storage: u32, bought: &[u32]) -> Option<i64> {
    let with = |used: Vec<u32>| {
        let (mut stock, mut gain) = (0_u32, 0);
        for period in 0..values.len() {
            stock = (stock + bought[period]).checked_sub(used[period])?;
            gain += i64::from(used[period] * values[period]) - i64::from(storage * stock);
        }
        (stock == 0).then_some(gain)
    };
    lists(values.len(), 2).filter_map(with).max()
}

fn bill(prices: &[u32], bought: &[u32]) -> i64 {
    prices
        .iter()
        .zip(bought)
        .map(|(price, units)| i64::from(price * units))
        .sum()
}

/// Holds the marks to the scores, and returns whether several answers were right.
fn takes_exactly_the_best<E: Exercise>(exercise: &E, scored: Vec<(E::Answer, i64)>) -> bool
where
    E::Answer: std::fmt::Debug,
{
    let best = scored.iter().map(|entry| entry.1).max().unwrap();
    for (answer, score) in &scored {
        let mark = exercise.mark(answer).unwrap();
        assert_eq!(
            mark.is_right,
            *score == best,
            "{:?}, {answer:?}: {}",
            exercise.table(),
            mark.reason
        );
    }
    scored.iter().filter(|entry| entry.1 == best).count() > 1
}

#[test]
fn a_reply_is_right_if_no_purchases_gain_more() {
    let has_ties = |Sheet { reply, .. }: &Sheet| {
        let score = |bought: Vec<u32>| {
            let enjoyed = enjoyment(&reply.table.values[0], reply.table.storage, &bought);
            let gain = enjoyed.map_or(i64::MIN, |enjoyed| enjoyed - bill(&reply.prices, &bought));
            (bought, gain)
        };
        takes_exactly_the_best(reply, lists(4, 5).map(score).collect())
    };
    assert!(sheets(40).filter(has_ties).count() > 0);
}

#[test]
fn an_order_is_right_if_each_ray_ends_no_higher_than_the_one_before() {
    let is_order = |list: &Vec<u32>| (0..6).all(|cell| list.contains(&cell));
    let orders: Vec<_> = lists(6, 6).filter(is_order).collect();
    let has_ties = |Sheet { contours, .. }: &Sheet| {
        let Table { values, storage } = &contours.table;
        let end =
            |cell: u32| values[cell as usize / 3][cell as usize % 3] + storage * (2 - cell % 3);
        let score = |order: &Vec<u32>| {
            let letters = order.iter().map(|&cell| char::from(b'a' + cell as u8));
            (
                letters.collect(),
                i64::from(order.iter().rev().is_sorted_by_key(|&cell| end(cell))),
            )
        };
        takes_exactly_the_best(contours, orders.iter().map(score).collect())
    };
    assert!(sheets(40).filter(has_ties).count() > 0);
}

#[test]
fn announced_prices_are_right_if_no_list_earns_more() {
    let has_ties = |Sheet { announced, .. }: &Sheet| {
        let Table { values, storage } = &announced.table;
        let plans = |row: &Vec<u32>| {
            let plan = |bought: Vec<u32>| Some((enjoyment(row, *storage, &bought)?, bought));
            lists(3, 4).filter_map(plan).collect::<Vec<_>>()
        };
        let buyers: Vec<_> = values.iter().map(plans).collect();
        let revenue = |prices: &[u32]| -> i64 {
            let merit = |(enjoyed, bought): &(i64, Vec<u32>)| {
                (enjoyed - bill(prices, bought), bill(prices, bought))
            };
            buyers
                .iter()
                .map(|plans| plans.iter().map(merit).max().unwrap().1)
                .sum()
        };
        let mut scored: Vec<_> = lists(3, 22)
            .map(|prices| (revenue(&prices), prices))
            .collect();
        scored.sort();
        assert!(
            announced
                .key()
                .contains(&format!("= {}, and any", scored.last().unwrap().0))
        );
        // The best lists and their nearest rivals, and a sample of the rest.
        let tried = scored
            .iter()
            .rev()
            .take(40)
            .chain(scored.iter().step_by(500));
        let answer = |prices: &[u32]| prices.iter().map(|&price| Some(price.into())).collect();
        takes_exactly_the_best(
            announced,
            tried
                .map(|(revenue, prices)| (answer(prices), *revenue))
                .collect(),
        )
    };
    assert!(sheets(30).filter(has_ties).count() > 0);
}

/// Prices and money count in quarters here, so that answers between the values are tried too.
const PARTS: i64 = 4;

fn in_quarters(score: impl Fn(i64) -> i64) -> Vec<(Number, i64)> {
    (0..=45 * PARTS)
        .map(|price| (Number::from(price) / Number::from(PARTS), score(price)))
        .collect()
}

fn last_revenue(table: &Table, holds: impl Fn(usize) -> bool, price: i64) -> i64 {
    let buys = |&buyer: &usize| !holds(buyer) && PARTS * i64::from(table.values[buyer][1]) >= price;
    price * (0..table.values.len()).filter(buys).count() as i64
}

#[test]
fn a_last_price_is_right_if_none_earns_more() {
    let has_ties = |Sheet { last_price, .. }: &Sheet| {
        let holds = |buyer| last_price.holders.contains(&buyer);
        takes_exactly_the_best(
            last_price,
            in_quarters(|price| last_revenue(&last_price.table, holds, price)),
        )
    };
    assert!(sheets(150).filter(has_ties).count() > 0);
}

/// The retailer's best revenue over the Nash replies of two buyers to an opening price. Where second
/// prices tie, it takes the highest if it is `harsh`, and otherwise the lowest.
fn opening_revenue(table: &Table, harsh: bool, opening: i64) -> i64 {
    let value = |buyer: usize, period: usize| PARTS * i64::from(table.values[buyer][period]);
    // A move has one bit for using a unit now, and one for storing a unit.
    let play = |moves: [i64; 2]| {
        let revenue = |price| last_revenue(table, |buyer| moves[buyer] >= 2, price);
        let rank = |&price: &i64| (revenue(price), if harsh { price } else { -price });
        let second = [value(0, 1), value(1, 1)]
            .into_iter()
            .max_by_key(rank)
            .unwrap();
        let gains = [0, 1].map(|buyer| {
            let later = match moves[buyer] / 2 {
                1 => value(buyer, 1) - opening - PARTS * i64::from(table.storage),
                _ => (value(buyer, 1) - second).max(0),
            };
            moves[buyer] % 2 * (value(buyer, 0) - opening) + later
        });
        let sold: i64 = moves.iter().map(|step| step % 2 + step / 2).sum();
        (gains, opening * sold + revenue(second))
    };
    let is_nash = |&[a, b]: &[i64; 2]| {
        let gains = play([a, b]).0;
        (0..4).all(|other| play([other, b]).0[0] <= gains[0] && play([a, other]).0[1] <= gains[1])
    };
    let replies = (0..16).map(|code| [code / 4, code % 4]).filter(is_nash);
    replies.map(|moves| play(moves).1).max().unwrap()
}

#[test]
fn an_opening_price_is_right_if_none_earns_more_under_either_tie_rule() {
    for Sheet { opening, .. } in sheets(150) {
        for harsh in [true, false] {
            let scored = in_quarters(|price| opening_revenue(&opening.table, harsh, price));
            for (price, revenue) in &scored {
                let total = (Number::from(*revenue) / Number::from(PARTS)).to_plain();
                let reason = opening.mark(price).unwrap().reason;
                assert!(
                    reason.contains(&format!(": {total} in all")),
                    "{:?}: {reason}",
                    opening.table
                );
            }
            takes_exactly_the_best(&opening, scored);
        }
    }
}

#[test]
fn an_answer_of_the_wrong_form_is_refused_with_the_cause() {
    let sheet = Sheet::new(Class::of_seed(""), "1").unwrap();
    let refusals = [
        (sheet.reply.mark(&vec![1]), "give 4 numbers of units, not 1"),
        (
            sheet.contours.mark(&"A > B > a".to_owned()),
            "A comes twice",
        ),
        (
            sheet.contours.mark(&"ABé".to_owned()),
            "\"é\" names no value",
        ),
        (sheet.announced.mark(&vec![None; 2]), "give 3 prices, not 2"),
        (sheet.opening.mark(&(-1).into()), "cannot be negative"),
    ];
    for (refused, cause) in refusals {
        assert!(refused.unwrap_err().to_string().contains(cause), "{cause}");
    }
    assert!(!sheet.reply.mark(&vec![u32::MAX; 4]).unwrap().is_right);
}

#[test]
fn a_seed_gives_the_same_sheet_in_every_release_and_each_student_her_own() {
    let sheet = Sheet::new(Class::of_seed(" Autumn "), "7").unwrap();
    let tables = [
        &sheet.reply.table,
        &sheet.contours.table,
        &sheet.announced.table,
        &sheet.last_price.table,
        &sheet.opening.table,
        &sheet.policies.table,
    ];
    let written = tables.map(|table| format!("{:?} {}", table.values, table.storage));
    let pinned = [
        "[[14, 14, 11, 12]] 3",
        "[[5, 16, 12], [15, 14, 14]] 3",
        "[[3, 13, 17], [15, 4, 4]] 3",
        "[[16, 15], [10, 15], [18, 19], [7, 12], [14, 10]] 3",
        "[[7, 6], [12, 17]] 3",
        "[[18, 13], [9, 5]] 2",
    ];
    assert_eq!(written, pinned);
    assert_eq!(sheet, Sheet::new(Class::of_seed("autumn"), "7").unwrap());
    assert_ne!(
        sheet.reply,
        Sheet::new(Class::of_seed("autumn"), "8").unwrap().reply
    );
}

#[test]
fn the_two_revenues_and_the_threat_are_those_of_a_search() {
    for Sheet { policies, .. } in sheets(40) {
        let table = &policies.table;
        let value = |buyer: usize, period: usize| table.values[buyer][period];
        // Some best list makes nobody store, so its second price is within the first plus storage.
        let steady = lists(2, 21).filter(|prices| prices[1] <= prices[0] + table.storage);
        let sold = |period: usize, price: u32| {
            (0..2)
                .filter(|&buyer| value(buyer, period) >= price)
                .count() as u32
        };
        let announced = steady
            .map(|prices| prices[0] * sold(0, prices[0]) + prices[1] * sold(1, prices[1]))
            .max();
        let contingent = (0..=20 * PARTS)
            .map(|price| opening_revenue(table, true, price))
            .max()
            .unwrap()
            / PARTS;
        let threat = (0..2)
            .map(|buyer| value(buyer, 1))
            .max_by_key(|&price| price * sold(1, price));
        let right = [
            i64::from(announced.unwrap()),
            contingent,
            i64::from(threat.unwrap()),
        ];

        assert!(
            right[1] > right[0]
                && policies
                    .mark(&right.map(Number::from).into())
                    .unwrap()
                    .is_right,
            "{table:?}"
        );
        for part in 0..3 {
            let mut wrong = right;
            wrong[part] += 1;
            assert!(
                !policies
                    .mark(&wrong.map(Number::from).into())
                    .unwrap()
                    .is_right
            );
        }
    }
}

#[test]
fn a_hint_that_names_a_wrong_price_says_that_it_is_not_the_best() {
    let mut hedged = 0;
    for Sheet {
        last_price,
        opening,
        ..
    } in sheets(60)
    {
        let hints = [
            (last_price.mark(&1.into()), ", but "),
            (opening.mark(&1.into()), "all. Opening at "),
        ];
        for (index, (mark, before)) in hints.into_iter().enumerate() {
            let reason = mark.unwrap().reason;
            let named = reason
                .split_once(before)
                .unwrap()
                .1
                .split(' ')
                .next()
                .unwrap()
                .parse()
                .unwrap();
            let is_right = [last_price.mark(&named), opening.mark(&named)][index]
                .as_ref()
                .unwrap()
                .is_right;
            assert_eq!(
                reason.contains("better, but not the best"),
                !is_right,
                "{reason}"
            );
            hedged += usize::from(!is_right);
        }
    }
    assert!(hedged > 30);
}
