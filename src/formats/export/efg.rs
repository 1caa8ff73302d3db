//! Contingent pricing as a finite game tree, in the subset of .efg that both Gambit and OpenSpiel read.
//!
//! At each state the retailer chooses among the prices at which the buyers' reply changes, and no sale. The
//! buyers then move at once, so each has one information set for each price. Every history is its own node.

use std::borrow::Cow;
use std::ops::ControlFlow;

use crate::contingent::{Plan, Strategy, strategy_watched};
use crate::model::buyer::Buyer;
use crate::{Error, Game, Move, Number, Options, Progress};

const MAX_NODES: usize = 200_000;
/// Bounds the depth of the tree, and so of the recursion.
const MAX_DECISIONS: u64 = 60;

struct Tree<'a> {
    strategy: &'a Strategy,
    buyers: Vec<Buyer>,
    lines: Vec<String>,
    /// The information sets so far of the retailer and of each buyer.
    sets: Vec<usize>,
    leaves: usize,
}

/// One price at one history, with each buyer's information set and moves.
struct Round<'a> {
    plan: &'a Plan,
    price: Number,
    choices: Vec<(usize, Vec<Move>)>,
    /// What the retailer and each buyer gained in earlier periods.
    gains: &'a [Number],
}

fn too_large() -> Error {
    Error::new(format!(
        "the game's tree has more than {MAX_NODES} nodes or {MAX_DECISIONS} moves in a row; .efg is for small games"
    ))
}

/// Plain ASCII without quotes, braces or escapes. Gambit refuses a space at either end, or two in a
/// row.
fn label(name: &str) -> String {
    let words: Vec<&str> = name.split_whitespace().collect();
    let plain: String = words
        .join(" ")
        .chars()
        .map(|c| {
            if c.is_ascii_alphanumeric() || " .,:;=+-()/'".contains(c) {
                c
            } else {
                '_'
            }
        })
        .collect();
    format!("\"{plain}\"")
}

fn braced(items: impl Iterator<Item = String>, between: &str) -> String {
    format!("{{ {} }}", items.collect::<Vec<_>>().join(between))
}

impl Tree<'_> {
    fn next_set(&mut self, player: usize) -> usize {
        self.sets[player] += 1;
        self.sets[player]
    }

    fn decision(
        &mut self,
        player: usize,
        set: usize,
        actions: impl Iterator<Item = String>,
    ) -> Result<(), Error> {
        self.lines.push(format!(
            "p \"\" {} {set} \"\" {} 0",
            player + 1,
            braced(actions.map(|action| label(&action)), " ")
        ));
        if self.lines.len() > MAX_NODES {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    fn period(&mut self, plan: &Plan, gains: &[Number]) -> Result<(), Error> {
        let mut prices: Vec<&Number> = plan
            .replies
            .iter()
            .filter_map(|reply| reply.to.as_ref())
            .chain(&plan.price)
            .collect();
        tiny_sort::unstable::sort(&mut prices);
        prices.dedup();
        let set = self.next_set(0);
        self.decision(
            0,
            set,
            prices
                .iter()
                .map(|price| format!("price {price}"))
                .chain(["no sale".to_owned()]),
        )?;
        for price in prices.into_iter().map(Some).chain([None]) {
            let choice = |index: usize| {
                let moves = self.buyers[index].moves(plan.period, plan.stocks[index]);
                let moves = moves
                    .filter(|step| price.is_some() || step.bought == 0)
                    .collect();
                (self.next_set(index + 1), moves)
            };
            let choices = (0..plan.stocks.len()).map(choice).collect();
            self.reply(
                &Round {
                    plan,
                    price: price.cloned().unwrap_or_default(),
                    choices,
                    gains,
                },
                &mut Vec::new(),
            )?;
        }
        Ok(())
    }

    fn reply(&mut self, round: &Round, moves: &mut Vec<Move>) -> Result<(), Error> {
        let Some((set, options)) = round.choices.get(moves.len()) else {
            return self.settle(round, moves);
        };
        let actions = options
            .iter()
            .map(|step| format!("buy {} use {} store {}", step.bought, step.used, step.stock));
        self.decision(moves.len() + 1, *set, actions)?;
        for &step in options {
            moves.push(step);
            self.reply(round, moves)?;
            moves.pop();
        }
        Ok(())
    }

    fn settle(
        &mut self,
        Round {
            plan, price, gains, ..
        }: &Round,
        moves: &[Move],
    ) -> Result<(), Error> {
        let (strategy, mut gains) = (self.strategy, gains.to_vec());
        for (index, (buyer, &step)) in self.buyers.iter().zip(moves).enumerate() {
            gains[0] += strategy
                .game()
                .margin(plan.period, price)
                .times(step.bought.into());
            gains[index + 1] += buyer.payoff(plan.period, step, Some(price));
        }
        if let Some(next) = strategy.after(plan, moves) {
            return self.period(next, &gains);
        }
        if gains.iter().any(|gain| gain.bits() > 31) {
            return Err(Error::new(
                "a payoff needs more than the 32 bits that .efg readers allow; round or rescale the values",
            ));
        }
        self.leaves += 1;
        self.lines.push(format!(
            "t \"\" {0} \"outcome {0}\" {1}",
            self.leaves,
            braced(gains.iter().map(Number::to_string), ", ")
        ));
        Ok(())
    }
}

pub(super) fn write(
    game: &Game,
    options: &Options,
    known: Option<&Strategy>,
    watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<String, Error> {
    if (game.buyers() + 1).saturating_mul(game.periods() as u64) > MAX_DECISIONS {
        return Err(too_large());
    }
    // Every state is a node, so a game with more states need not be solved to be refused.
    let options = Options {
        max_states: options.max_states.min(MAX_NODES as u64 / 50),
        ..*options
    };
    let known = known.filter(|known| !known.plans().iter().any(Plan::has_mix));
    let strategy = match known.filter(|known| known.plans().len() as u64 <= options.max_states) {
        Some(known) => Cow::Borrowed(known),
        None => Cow::Owned(strategy_watched(game, &options, watch).map_err(|limit| {
            let reason = limit.message.trim_end_matches('.');
            Error::new(format!(".efg is for small games. {reason}"))
        })?),
    };
    let buyers: Vec<Buyer> = strategy.rows().map(|row| Buyer::new(game, row)).collect();
    let names = buyers
        .iter()
        .zip(1..)
        .map(|(buyer, number)| format!("{number}: {}", game.buyer_label(buyer.row)));
    let players = braced(
        ["Retailer".to_owned()]
            .into_iter()
            .chain(names)
            .map(|name| label(&name)),
        " ",
    );
    let about = format!(
        "\"Contingent pricing, over the prices at which a reply changes under {} ties\"",
        options.ties
    );
    let lines = vec![format!("EFG 2 R {} {players}", label(game.title())), about];
    let gains = vec![Number::ZERO; buyers.len() + 1];
    let mut tree = Tree {
        strategy: &strategy,
        sets: vec![0; gains.len()],
        buyers,
        lines,
        leaves: 0,
    };
    strategy
        .plans()
        .iter()
        .take(1)
        .try_for_each(|opening| tree.period(opening, &gains))?;
    Ok(tree.lines.join("\n") + "\n")
}
