//! Each fact of an explanation as a sentence, with the game's own names.

use serde::Serialize;

use super::phrases::{counted, joined, money, period};
use crate::explain::{Departure, Explanation, Foresight, Posting, Temptation, Threat};
use crate::{Game, Good, Market, Model, Number, Winner};

/// A longer list of prices is not written out.
const MAX_PRICES: usize = 4;
/// How many threats, and how many parts of the difference, are put into words.
pub(super) const MAX_FACTS: usize = 3;

/// A sentence, and what it points at in a picture of the play.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    /// The words.
    pub text: String,
    /// The row of the buyer that it names.
    pub row: Option<usize>,
    /// The periods that it names.
    pub periods: Vec<usize>,
    /// The price off the path that it names.
    pub ghost: Option<Ghost>,
}

/// A price that is not posted, but that shapes the play.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ghost {
    /// Whether it is a threat under contingent pricing, and not a break with the announced prices.
    pub is_threat: bool,
    /// The period, from 0.
    pub period: usize,
    /// `None` if nothing would sell.
    pub price: Option<Number>,
    /// The state at which it would be posted, if buyers are followed one by one.
    pub stocks: Option<Vec<u32>>,
}

impl Serialize for Sentence {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

pub(super) fn plain(text: String) -> Sentence {
    Sentence {
        text,
        ..Sentence::default()
    }
}

/// `a unit`, `2 units`.
fn units(count: u32) -> String {
    if count == 1 {
        "a unit".to_owned()
    } else {
        counted(count.into(), "unit")
    }
}

pub(super) struct Wording<'a> {
    pub game: &'a Game,
    pub explanation: &'a Explanation,
}

impl Wording<'_> {
    fn when(&self, at: usize) -> String {
        period(self.game, at)
    }

    fn is_durable(&self) -> bool {
        self.game.good() == Good::Durable
    }

    /// `15 × 1`, if that is all that the retailer earns from a period on.
    fn as_product(&self, period: usize, posting: &Posting) -> Option<String> {
        let (price, sales) = posting.price.as_ref().zip(posting.sales.as_ref())?;
        let is_all = self.game.present_value(period, &(price * sales)) == posting.profit;
        is_all.then(|| format!("{} × {}", money(price), money(sales)))
    }

    /// What follows the retailer's earnings from a period on.
    fn span(&self, period: usize) -> &'static str {
        match (period + 1 == self.game.periods(), self.game.is_discounted()) {
            (_, true) => "in present value",
            (true, _) => "in that period",
            (false, _) => "over the periods left",
        }
    }

    /// One buyer of a row, at the start of a sentence or inside it.
    fn who(&self, row: usize, opens: bool) -> String {
        match (self.game.market(), self.game.count(row)) {
            (Market::Single, _) => if opens { "The buyer" } else { "the buyer" }.to_owned(),
            (_, 1) => self.game.row_label(row),
            _ => format!(
                "{} of the group {}",
                if opens { "One" } else { "one" },
                self.game.row_label(row)
            ),
        }
    }

    /// `the prices 10 and 4`, or `otherwise` if they are too many.
    fn price_list(&self, prices: &[Option<Number>], otherwise: &str) -> String {
        match prices
            .iter()
            .map(|price| price.as_ref().map(money))
            .collect::<Option<Vec<_>>>()
        {
            Some(listed) if listed.len() == 1 => format!("the price {}", listed[0]),
            Some(listed) if listed.len() <= MAX_PRICES => {
                format!("the prices {}", joined(listed, "and"))
            }
            _ => otherwise.to_owned(),
        }
    }

    pub fn threat(&self, threat: &Threat) -> [Sentence; 2] {
        let Threat {
            row,
            period,
            step,
            rather,
            answered_in,
            answer,
            ..
        } = threat;
        let prices = &self.explanation.prices;
        let [now, later] = [*period, *answered_in].map(|at| self.when(at));
        let [price, cheap] =
            [*period, *answered_in].map(|at| prices[at].as_ref().map(money).unwrap_or_default());
        let is_chance = self.explanation.chance.is_some();
        let who = format!(
            "{}{}",
            if is_chance {
                "In the likeliest play, "
            } else {
                ""
            },
            self.who(*row, !is_chance)
        );
        let more = step.stock.abs_diff(rather.stock);
        let (fact, condition) = if self.is_durable() {
            (
                format!("{who} buys at {price} in {now}, though the price in {later} is {cheap}."),
                "If she waited",
            )
        } else if step.stock < rather.stock {
            (
                format!(
                    "{who} would like to store {} more in {now}, and buy again at {cheap} in {later}.",
                    units(more)
                ),
                "If she did",
            )
        } else if step.bought > rather.bought {
            let early = more.min(step.bought - rather.bought);
            let them = if early == 1 { "it" } else { "them" };
            let rate = self
                .game
                .linear_rate()
                .filter(|rate| rate.is_positive() && early == 1 && !self.game.is_discounted());
            let in_all =
                rate.zip(prices[*period].as_ref())
                    .map_or(String::new(), |(rate, price)| {
                        format!(
                            ", for {} in all",
                            money(&(price + rate * Number::from(answered_in - period)))
                        )
                    });
            (
                format!(
                    "{who} buys {} at {price} in {now} and stores {them}{in_all}, though the price in {later} is {cheap}.",
                    units(early)
                ),
                "If she waited",
            )
        } else {
            (
                format!(
                    "{who} keeps {} in store in {now}, though she could use it and buy again at {cheap} in {later}.",
                    units(more)
                ),
                "If she did",
            )
        };

        let raised = match &answer.price {
            Some(raised)
                if *answered_in == period + 1 && Some(raised) == prices[*period].as_ref() =>
            {
                format!("keep the price at {} in {later}", money(raised))
            }
            Some(raised) => format!("charge {} in {later}", money(raised)),
            None => format!("sell nothing in {later}"),
        };
        let cause = threat.path_price.as_ref().map_or(String::new(), |path| {
            let is_tie = path.profit >= answer.profit;
            match self
                .as_product(*answered_in, answer)
                .zip(self.as_product(*answered_in, path))
            {
                Some((high, low)) => format!(
                    ", as {high} {} {low}",
                    if is_tie { "earns as much as" } else { "beats" }
                ),
                None if is_tie => format!(", as {cheap} would earn it no more"),
                None => format!(
                    ", as that earns it {} {}, and {cheap} only {}",
                    money(&answer.profit),
                    self.span(*answered_in),
                    money(&path.profit)
                ),
            }
        });
        let ghost = Ghost {
            is_threat: true,
            period: *answered_in,
            price: answer.price.clone(),
            stocks: threat.stocks.clone(),
        };
        [
            Sentence {
                text: fact,
                row: Some(*row),
                periods: vec![*period, *answered_in],
                ghost: None,
            },
            Sentence {
                text: format!("{condition}, the retailer would {raised}{cause}."),
                row: Some(*row),
                periods: vec![*answered_in],
                ghost: Some(ghost),
            },
        ]
    }

    pub fn if_announced(&self) -> Option<Sentence> {
        let Explanation {
            if_announced,
            prices,
            verdict,
            chance,
            ..
        } = self.explanation;
        let profit = &if_announced.as_ref()?.profit;
        let amount = match Some(profit).cmp(&verdict.contingent.as_ref()) {
            std::cmp::Ordering::Less if chance.is_none() => "only ",
            std::cmp::Ordering::Equal if chance.is_none() => "the same ",
            _ => "",
        };
        let prices = if chance.is_some() {
            "the prices of the likeliest play".to_owned()
        } else {
            self.price_list(prices, "the contingent prices")
        };
        let threat = if self.explanation.threats.is_empty() {
            ""
        } else {
            "carry no threat, and "
        };
        Some(plain(format!(
            "Announced in advance, {prices} would {threat}earn {amount}{}.",
            money(profit)
        )))
    }

    /// Whether an absent temptation means that there is none.
    pub fn knows_temptation(&self) -> bool {
        let verdict = &self.explanation.verdict;
        verdict.winner.is_some()
            && verdict
                .basis
                .is_some_and(|basis| basis.about().has_subgames)
    }

    pub fn temptation(&self, temptation: &Temptation) -> Vec<Sentence> {
        let Temptation {
            period,
            price,
            plan_price,
            foreseen_by,
            ..
        } = temptation;
        let when = self.when(*period);
        let change = match (plan_price.as_ref().map(money), price.as_ref().map(money)) {
            _ if price == plan_price => format!("leave its plan from {when} on"),
            (Some(planned), Some(new)) => format!(
                "{} the price in {when} from {planned} to {new}",
                if price > plan_price { "raise" } else { "cut" }
            ),
            (None, new) => format!(
                "sell at {} in {when}, where it planned no sale",
                new.unwrap_or_default()
            ),
            (Some(planned), None) => {
                format!("sell nothing in {when}, where it planned a price of {planned}")
            }
        };
        let span = self.span(*period);
        let text = format!(
            "If the announced prices were no promise, the retailer would {change}: that earns {} {span}, against {}.",
            money(&temptation.profit),
            money(&temptation.plan_profit)
        );
        let ghost = Ghost {
            is_threat: false,
            period: *period,
            price: price.clone(),
            stocks: temptation.stocks.clone(),
        };
        let tempted = Sentence {
            text,
            row: None,
            periods: vec![*period],
            ghost: Some(ghost),
        };

        let foresight = foreseen_by.first().map(|first| {
            let text = format!(
                "{} would see that coming and {}, which undoes the plan.",
                self.who(first.row, true),
                self.change(first)
            );
            Sentence {
                text,
                row: Some(first.row),
                periods: vec![first.period],
                ghost: None,
            }
        });
        [tempted].into_iter().chain(foresight).collect()
    }

    /// `store a unit in period 1`.
    fn change(
        &self,
        Foresight {
            period,
            price,
            step,
            rather,
            ..
        }: &Foresight,
    ) -> String {
        let more = units(step.stock.abs_diff(rather.stock));
        let when = match price.as_ref().filter(|_| rather.bought > step.bought) {
            Some(price) => format!("{}, at {}", self.when(*period), money(price)),
            None => self.when(*period),
        };
        if self.is_durable() {
            return format!(
                "{} in {when}",
                if rather.bought > 0 { "buy" } else { "not buy" }
            );
        }
        match rather.stock.cmp(&step.stock) {
            std::cmp::Ordering::Greater if step.stock == 0 => format!("store {more} in {when}"),
            std::cmp::Ordering::Greater => format!("store {more} more in {when}"),
            std::cmp::Ordering::Less => format!("store {more} less in {when}"),
            std::cmp::Ordering::Equal => {
                format!("buy {} in {when}, not {}", rather.bought, step.bought)
            }
        }
    }

    pub fn departure(
        &self,
        Departure {
            change,
            gain,
            stocks,
            prices,
            otherwise,
        }: &Departure,
    ) -> [Sentence; 2] {
        let text = format!(
            "Without a promise, {} would leave the announced plan and {}.",
            self.who(change.row, false),
            self.change(change)
        );
        let fact = Sentence {
            text,
            row: Some(change.row),
            periods: vec![change.period],
            ghost: None,
        };

        let shown = |price: &Option<Number>| price.as_ref().map_or("no sale".to_owned(), money);
        let Some(offset) = (0..prices.len()).find(|&offset| prices[offset] != otherwise[offset])
        else {
            return [
                fact,
                plain(format!(
                    "At the prices that the retailer would then set, that gains her {}.",
                    money(gain)
                )),
            ];
        };
        let period = change.period + 1 + offset;
        let text = format!(
            "With other {}, the retailer would change its price in {} from {} to {}, and she would gain {}.",
            if self.is_durable() {
                "buyers left"
            } else {
                "stock out"
            },
            self.when(period),
            shown(&otherwise[offset]),
            shown(&prices[offset]),
            money(gain)
        );
        let ghost = Ghost {
            is_threat: false,
            period,
            price: prices[offset].clone(),
            stocks: stocks.clone().filter(|_| offset == 0),
        };
        [
            fact,
            Sentence {
                text,
                row: Some(change.row),
                periods: vec![period],
                ghost: Some(ghost),
            },
        ]
    }

    pub fn tie(&self) -> Sentence {
        let Explanation {
            same_play,
            temptation,
            verdict,
            ..
        } = self.explanation;
        plain(match (same_play, temptation) {
            (true, _) => "Both policies lead to the same prices and purchases. When a period comes, no other price earns more than the announced one, so a promise adds nothing.",
            (_, None) if verdict.model != Model::Game => "The retailer is never tempted to drop its announced prices, so a promise adds nothing.",
            _ => "The two policies lead to different prices or purchases, which earn the same.",
        }.to_owned())
    }

    /// `None` for a durable good, where these figures do not measure what waiting costs the retailer.
    pub fn ignoring_storage(&self) -> Option<Sentence> {
        if self.is_durable() {
            return None;
        }
        let naive = &self.explanation.ignoring_storage;
        if naive.hoped.is_zero() {
            return Some(plain(
                "No period has a sale that would make a profit on its own.".to_owned(),
            ));
        }
        let effect = match &naive.earned {
            Some(earned) if *earned == naive.hoped => {
                ", and buyers who can store would not change that".to_owned()
            }
            Some(earned) => format!(
                ", but as buyers can, those prices earn only {}",
                money(earned)
            ),
            None => String::new(),
        };
        let prices = self.price_list(&naive.prices, "each period's best price");
        Some(plain(format!(
            "If nobody could store, {prices} would earn {}{effect}.",
            money(&naive.hoped)
        )))
    }

    fn payer(&self, row: usize) -> String {
        match self.game.count(row) {
            1 => self.who(row, false),
            _ => format!("the group {}", self.game.row_label(row)),
        }
    }

    /// The buyer who does most for the winner. A period would say less, as storing moves revenue between periods.
    pub fn largest_part(&self) -> Option<Sentence> {
        let (sign, amount, opposite) = match self.explanation.verdict.winner? {
            Winner::Contingent => (Number::ONE, "more", "less"),
            Winner::Preannounced => (-Number::ONE, "less", "more"),
            Winner::Neither => return None,
        };
        let parts = self
            .explanation
            .difference
            .as_ref()?
            .by_buyer
            .as_ref()
            .filter(|parts| parts.len() > 1)?;
        let (part, row) = parts
            .iter()
            .map(|part| part * &sign)
            .zip(0..parts.len())
            .rev()
            .max_by(|a, b| a.0.cmp(&b.0))?;
        let rest = parts.iter().sum::<Number>() * &sign - &part;
        // One of many small parts explains nothing.
        if rest > part.times(3) {
            return None;
        }
        let others = match rest {
            _ if rest.is_zero() => String::new(),
            _ if rest.is_positive() => format!(", and {} {amount} from the others", money(&rest)),
            _ => format!(", and {} {opposite} from the others", money(&-rest)),
        };
        let prices = self.price_list(&self.explanation.prices, "other prices");
        let ending = if self.explanation.chance.is_some() {
            "On average, contingent pricing".to_owned()
        } else {
            format!("So contingent pricing ends at {prices}, and")
        };
        let text = format!(
            "{ending} earns {} {amount} from {}{others}.",
            money(&part),
            self.payer(row)
        );
        Some(Sentence {
            text,
            row: Some(row),
            ..Sentence::default()
        })
    }

    pub fn difference(&self) -> Vec<Sentence> {
        let Some(difference) = &self.explanation.difference else {
            return Vec::new();
        };
        let by_buyer = difference
            .by_buyer
            .as_deref()
            .filter(|parts| parts.len() > 1)
            .unwrap_or_default();
        let buyers = split(
            by_buyer,
            |row| format!("from {}", self.payer(row)),
            "from the other buyers",
        );
        let periods = split(
            &difference.by_period,
            |period| format!("in {}", self.when(period)),
            "in the other periods",
        );
        let each = [("By buyer", buyers), ("By period", periods)]
            .into_iter()
            .filter(|(_, parts)| !parts.is_empty());
        each.map(|(opening, parts)| {
            plain(format!(
                "{opening}, contingent pricing earns {}.",
                joined(parts, "and")
            ))
        })
        .collect()
    }
}

/// The largest `parts` in words, and then the rest together, so that they add up.
fn split(parts: &[Number], place: impl Fn(usize) -> String, rest: &str) -> Vec<String> {
    let size = |part: &Number| part.clone().max(-part.clone());
    let change = |part: &Number| {
        format!(
            "{} {}",
            money(&size(part)),
            if part.is_negative() { "less" } else { "more" }
        )
    };
    let mut order: Vec<usize> = (0..parts.len())
        .filter(|&index| !parts[index].is_zero())
        .collect();
    tiny_sort::stable::sort_by_key(&mut order, |&index| -size(&parts[index]));
    let shown = if order.len() > MAX_FACTS + 1 {
        MAX_FACTS
    } else {
        order.len()
    };
    let others: Number = order[shown..].iter().map(|&index| &parts[index]).sum();
    let each = order[..shown]
        .iter()
        .map(|&index| format!("{} {}", change(&parts[index]), place(index)));
    each.chain((!others.is_zero()).then(|| format!("{} {rest}", change(&others))))
        .collect()
}
