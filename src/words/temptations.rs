//! Why the announced prices do not hold without a promise.

use super::phrases::{apart, money};
use super::wording::{Ghost, Sentence, Wording, plain, units};
use crate::Number;
use crate::explain::{Departure, Foresight, Parting, Temptation};

impl Wording<'_> {
    /// Whether an absent temptation means that there is none.
    pub fn knows_temptation(&self) -> bool {
        let verdict = &self.explanation.verdict;
        verdict.winner.is_some()
            && verdict
                .basis
                .is_some_and(|basis| basis.about().has_subgames)
    }

    /// The strongest temptation. If it changes no price at first, and gains no more than the latest, it is told as that.
    pub fn told_temptation(&self) -> Option<&Temptation> {
        let strongest = self.explanation.strongest_temptation.as_ref()?;
        let gain = |temptation: &Temptation| &temptation.profit - &temptation.plan_profit;
        let latest = self.explanation.temptation.as_ref();
        let same = latest.filter(|latest| {
            strongest.price == strongest.plan_price && gain(latest) == gain(strongest)
        });
        same.or(Some(strongest))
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
        let change = match (plan_price, price) {
            _ if price == plan_price => format!("leave its plan from {when} on"),
            (Some(planned), Some(new)) => {
                let verb = if new > planned { "raise" } else { "cut" };
                let [planned, new] = apart([planned, new]);
                format!("{verb} the price in {when} from {planned} to {new}")
            }
            (None, new) => format!(
                "sell at {} in {when}, where it planned no sale",
                new.as_ref().map(money).unwrap_or_default()
            ),
            (Some(planned), None) => {
                format!(
                    "sell nothing in {when}, where it planned a price of {}",
                    money(planned)
                )
            }
        };
        let span = self.span(*period);
        let [more, less] = apart([&temptation.profit, &temptation.plan_profit]);
        let text = format!(
            "If the announced prices were no promise, the retailer would {change}: that earns {more} {span}, against {less}."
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

        let named = foreseen_by.first().filter(|_| !self.is_crowd());
        let foresight = named.map(|first| {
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
        let consequence = foresight.or_else(|| self.parting(Some(*period)));
        [tempted].into_iter().chain(consequence).collect()
    }

    /// Where the plays first differ, in prices and quantities. Before the period of a temptation, that is foresight.
    pub fn parting(&self, tempted_in: Option<usize>) -> Option<Sentence> {
        let Parting {
            period,
            price,
            sales,
            plan_price,
            plan_sales,
            more_stored,
        } = self.explanation.parting.as_ref()?;
        let [price, plan_price] = match [price, plan_price] {
            [Some(price), Some(planned)] => apart([price, planned]).map(Some),
            either => either.map(|price| price.as_ref().map(money)),
        };
        let sale = |units: &Number, price: Option<String>| match price {
            Some(price) if *units == Number::ONE => format!("1 unit at {price}"),
            Some(price) => format!("{} units at {price}", money(units)),
            None => "nothing".to_owned(),
        };
        let opening = if tempted_in.is_some_and(|tempted| *period < tempted) {
            "Buyers see that coming, and"
        } else {
            "Without a promise,"
        };
        let average = if self.is_average(*period) {
            " on average"
        } else {
            ""
        };
        let stock = if more_stored.is_positive() && !self.is_durable() {
            format!("; buyers store {} more for later", money(more_stored))
        } else {
            String::new()
        };
        let text = format!(
            "{opening} the retailer sells {}{average} in {}, against {} with a promise{stock}.",
            sale(sales, price),
            self.when(*period),
            sale(plan_sales, plan_price)
        );
        Some(Sentence {
            text,
            periods: vec![*period],
            ..Sentence::default()
        })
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
        let [from, to] = match [&otherwise[offset], &prices[offset]] {
            [Some(from), Some(to)] => apart([from, to]),
            either => either.map(shown),
        };
        let text = format!(
            "Seeing that, the retailer would change its price in {} from {from} to {to}, and she would gain {}.",
            self.when(period),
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
}
