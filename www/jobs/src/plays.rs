//! A user's play of a game, on either side, and what comes of it.

use serde::{Deserialize, Serialize};
use stockpile::{Error, Game, Market, Move, Number, smooth};

/// A player can be any of so many buyers along a demand line.
pub const SEATS_ON_A_LINE: usize = 5;

/// The game whose rows are the buyers that can be played.
pub fn seats(game: &Game) -> Result<Game, Error> {
    if game.is_smooth() {
        smooth::whole_buyers(game, SEATS_ON_A_LINE)
    } else {
        Ok(game.clone())
    }
}

pub fn seat_count(game: &Game) -> usize {
    match game.market() {
        _ if game.is_smooth() => SEATS_ON_A_LINE,
        Market::Single => 1,
        Market::Multi => game.rows(),
    }
}

/// Whom a user plays, and under which policy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Side {
    pub is_contingent: bool,
    /// The row of a buyer, or `None` for the retailer.
    pub buyer: Option<usize>,
}

impl Side {
    /// As a code has it: `p` or `c` for the policy, and for a buyer her number from 1.
    pub fn spelled(self) -> String {
        let policy = if self.is_contingent { "c" } else { "p" };
        self.buyer
            .map_or(policy.to_owned(), |row| format!("{policy}{}", row + 1))
    }

    pub fn read(text: &str) -> Option<Self> {
        let buyer = match text.strip_prefix(['c', 'p'])? {
            "" => None,
            number => Some(number.parse::<usize>().ok()?.checked_sub(1)?),
        };
        Some(Self {
            is_contingent: text.starts_with('c'),
            buyer,
        })
    }
}

/// All that a player has decided.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Decisions {
    /// Joined by `_`: the retailer's prices, or as `BOUGHT.USED` each move that a buyer had a choice of.
    pub text: String,
    /// The seed of whatever is drawn by chance.
    pub luck: u32,
}

pub fn spell_move(step: Move) -> String {
    format!("{}.{}", step.bought, step.used)
}

/// A period that a buyer has played.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Round {
    pub price: Option<Number>,
    pub step: Move,
    /// Whether any other move was open to her.
    pub had_choice: bool,
    /// What it gained her in that period.
    pub gain: Number,
    /// Her best move, and how much more that would have gained from there on.
    pub best: Move,
    pub regret: Number,
    /// The next price after her best move, if it is another than after her own.
    pub other_price: Option<Number>,
}

/// The choice that a buyer faces.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    pub price: Option<Number>,
    pub held: u32,
    pub moves: Vec<Move>,
}

/// A buyer's play so far.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sitting {
    /// Every price, if they were announced.
    pub announced: Option<Vec<Option<Number>>>,
    pub rounds: Vec<Round>,
    /// `None` once the game is over.
    pub question: Option<Question>,
    /// The most that she could expect at the start.
    pub best: Number,
}

impl Sitting {
    pub fn gain(&self) -> Number {
        self.rounds.iter().map(|round| &round.gain).sum()
    }
}

/// What a finished play comes to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    pub gain: Number,
    /// For each period the retailer's price, or the units that a buyer bought.
    pub choices: Vec<Option<Number>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scores {
    /// That of the best play, which is the equilibrium's own.
    pub best: Score,
    /// `None` for decisions that are not a whole play of the game.
    pub each: Vec<Option<Score>>,
}
