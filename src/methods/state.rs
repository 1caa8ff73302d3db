//! What happens at a state and a price, for the market as a whole.

use crate::{Expected, Game, Good, Number};

/// Some identical buyers who hold the same stock.
#[derive(Clone, Copy)]
pub(crate) struct Holders {
    pub row: usize,
    pub count: u64,
    pub stock: u32,
}

/// Where play stands as a period begins. After the last period nothing more happens.
#[derive(Clone, Default)]
pub(crate) struct State {
    pub period: usize,
    /// The units that buyers have in all: their stock, or of a durable good those that they own.
    pub units: Number,
    /// Who has them, where the method tells buyers apart.
    pub holders: Vec<Holders>,
    /// The going price of the period before. Price takers who kept units expect to break even on it.
    pub last_price: Option<Number>,
}

impl State {
    /// The state in which a play enters a period after the first, without its holders.
    pub fn reached(game: &Game, play: &Expected, period: usize) -> Self {
        let units = match game.good() {
            Good::Storable => play.stored[period - 1].clone(),
            Good::Durable => play.sales[..period].iter().sum(),
        };
        Self {
            period,
            units,
            ..Self::default()
        }
    }

    /// The next period's state, if buyers carry so many units into it.
    pub fn then(&self, units: Number) -> Self {
        Self {
            period: self.period + 1,
            units,
            ..Self::default()
        }
    }
}

/// What the buyers do at some price.
#[derive(Clone)]
pub(crate) struct Sale {
    pub sold: Number,
    pub next: State,
}

/// A price of the equilibrium itself.
pub(crate) struct Posted {
    /// `None` if nothing sells.
    pub price: Option<Number>,
    pub chance: Number,
    pub sale: Sale,
}

/// The buyers' reply over a range of posted prices, ends included.
#[derive(Clone)]
pub(crate) struct Reply {
    pub from: Number,
    /// `None` for the range without an upper end.
    pub to: Option<Number>,
    /// `None` where the buyers have no pure reply.
    pub sale: Option<Sale>,
}

impl Reply {
    /// The replies of buyers who each buy a unit up to a reserve price. `reserves` fall, and each comes with its number of buyers.
    pub fn down(
        reserves: impl Iterator<Item = (Number, Number)>,
        sale: impl Fn(Number) -> Sale,
    ) -> Vec<Self> {
        let mut replies = Vec::new();
        let mut to = None;
        let mut sold = Number::ZERO;
        for (from, buyers) in reserves.chain([Default::default()]) {
            replies.push(Self {
                to: to.replace(from.clone()),
                from,
                sale: Some(sale(sold.clone())),
            });
            sold += buyers;
        }
        replies
    }
}

/// An equilibrium at every state. Prices are as posted, and profits are present values.
pub(crate) trait Subgames {
    /// The state as the first period begins.
    fn opening(&self) -> State {
        State::default()
    }

    /// The state in which another play, of the same model, enters a period after the first.
    fn reached(&self, play: &Expected, period: usize) -> State;

    /// The retailer's profit from a state on.
    fn profit(&self, state: &State) -> Number;

    /// The share by which such a profit may be off, as it is rounded.
    fn precision(&self) -> Number {
        Number::ZERO
    }

    /// What the retailer posts there, the likeliest first. There are several only if it mixes.
    fn posted(&self, state: &State) -> Vec<Posted>;

    /// The reply to every price, by falling price. `None` if that takes a whole strategy.
    fn replies(&self, state: &State) -> Option<Vec<Reply>>;

    /// The reply to each of some prices, where sales change smoothly with the price.
    fn sales_at(&self, _: &State, _: &[Option<Number>]) -> Option<Vec<Sale>> {
        None
    }

    /// The prices from a state on, for so many periods. Where someone mixes, they follow the likeliest draws.
    fn prices(&self, state: &State, periods: usize) -> Option<Vec<Option<Number>>> {
        let mut state = state.clone();
        let next = |_| {
            let Posted { price, sale, .. } = self.posted(&state).into_iter().next()?;
            state = sale.next;
            Some(price)
        };
        (0..periods).map(next).collect()
    }
}
