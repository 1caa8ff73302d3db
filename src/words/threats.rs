//! Why the contingent prices cannot be announced.

use super::phrases::{apart, money};
use super::wording::{Ghost, Sentence, Wording, plain, units};
use crate::explain::{Explanation, Posting, Threat};
use crate::{Market, Model, Number};

const WAITED: &str = "If she waited";

impl Wording<'_> {
    /// `15 × 1`, if that is all that the retailer earns from a period on.
    fn as_product(&self, period: usize, posting: &Posting) -> Option<String> {
        let (price, sales) = posting.price.as_ref().zip(posting.sales.as_ref())?;
        let is_all = self.game.present_value(period, &(price * sales)) == posting.profit;
        is_all.then(|| format!("{} × {}", money(price), money(sales)))
    }

    /// What sets an early purchase at `paid` against the price of the period that she would rather wait for.
    fn instead(&self, threat: &Threat, paid: Option<&Number>) -> String {
        let later = self.when(threat.answered_in);
        let Some((paid, then)) = paid.zip(self.explanation.prices[threat.answered_in].as_ref())
        else {
            return String::new();
        };
        let cheap = &apart([paid, then])[1];
        let is_over_worth = self.game.market() == Market::Single
            && self.explanation.prices[threat.period]
                .as_ref()
                .is_some_and(|price| self.game.values().all(|(_, _, value)| value < price));
        if is_over_worth {
            format!(
                ": more than any unit is worth to her, but it brings the price in {later} down to {cheap}"
            )
        } else if then < paid {
            format!(", though the price in {later} is {cheap}")
        } else {
            format!(", but would rather wait and pay {cheap} in {later}")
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
                format!(
                    "{who} buys at {price} in {now}{}.",
                    self.instead(threat, prices[*period].as_ref())
                ),
                WAITED,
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
            let total = rate
                .zip(prices[*period].as_ref())
                .map(|(rate, price)| price + rate * Number::from(answered_in - period));
            let in_all = total.as_ref().map_or(String::new(), |total| {
                format!(", for {} in all", money(total))
            });
            (
                format!(
                    "{who} buys {} at {price} in {now} and stores {them}{in_all}{}.",
                    units(early),
                    self.instead(threat, total.as_ref().or(prices[*period].as_ref()))
                ),
                WAITED,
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

        let condition = match condition {
            WAITED if *answered_in > period + 1 => "If she waited that long",
            other => other,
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
                None => {
                    let [more, less] = apart([&answer.profit, &path.profit]);
                    let span = self.span(*answered_in);
                    format!(", as that earns it {more} {span}, and a price of {cheap} only {less}")
                }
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

    /// What the retailer has in place of a threat, where no buyer can move a price.
    pub fn lottery(&self) -> Option<Sentence> {
        let Explanation {
            averaged, verdict, ..
        } = self.explanation;
        let period = *averaged.first().filter(|_| verdict.model != Model::Game)?;
        let text = format!(
            "The retailer leaves its price in {} to chance, which an announced price cannot do, and buyers must decide before they know it.",
            self.when(period)
        );
        Some(Sentence {
            text,
            periods: vec![period],
            ..Sentence::default()
        })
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
            apart([profit, verdict.contingent.as_ref()?])[0]
        )))
    }
}
