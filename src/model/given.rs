//! Values as they were given, and as the solvers take them.
//!
//! Every solver works with the value of a period's use. A value v(t) that is gained once is the same game as the uses
//! v(t) − d·v(t+1), and v(T) in the last period. The builder converts, and the sums of the uses give her numbers back.

use super::{DemandLine, Error, Game, Number, Place, Worth};

/// The uses of values that are gained once. `place` names a period's value.
fn uses(
    values: &[Number],
    discount: &Number,
    place: impl Fn(usize) -> Place,
) -> Result<Vec<Number>, Error> {
    let of_period = |(period, value): (usize, &Number)| {
        let waited = values
            .get(period + 1)
            .map_or(Number::ZERO, |next| next * discount);
        if waited > *value {
            let [value, waited] = [value, &waited].map(Number::to_short);
            let cause = format!(
                "{value} is less than the next period's value, which is worth {waited} now; a value that is gained once cannot grow by waiting"
            );
            return Err(Error::new(cause).at(place(period)));
        }
        Ok(value - waited)
    };
    values.iter().enumerate().map(of_period).collect()
}

/// The inverse of [`uses`].
fn sums(mut uses: Vec<Number>, discount: &Number) -> Vec<Number> {
    for period in (1..uses.len()).rev() {
        uses[period - 1] = &uses[period - 1] + &uses[period] * discount;
    }
    uses
}

fn positive(values: Vec<Number>) -> Vec<(usize, Number)> {
    values
        .into_iter()
        .enumerate()
        .filter(|entry| !entry.1.is_zero())
        .collect()
}

impl Game {
    /// What the values that this game was built from stand for. [`Game::value`] and [`Game::lines`] always give a period's use.
    pub fn given_worth(&self) -> Worth {
        self.worth
    }

    fn dense_row(&self, row: usize) -> Vec<Number> {
        (0..self.periods)
            .map(|period| self.value(row, period).clone())
            .collect()
    }

    fn as_given(&self, uses: Vec<Number>) -> Vec<Number> {
        match self.worth {
            Worth::Once => sums(uses, self.discount()),
            Worth::EachPeriod => uses,
        }
    }

    /// A row's value in each period, as it was given.
    pub fn given_row(&self, row: usize) -> Vec<Number> {
        self.as_given(self.dense_row(row))
    }

    /// The demand lines as they were given.
    pub fn given_lines(&self) -> Vec<DemandLine> {
        self.with_ends(self.ends().map(|end| self.as_given(end)))
    }

    /// Every line's highest value, and every line's lowest.
    fn ends(&self) -> [Vec<Number>; 2] {
        let ends = self
            .lines
            .iter()
            .map(|line| (line.highest.clone(), line.lowest.clone()));
        <(Vec<_>, Vec<_>)>::into(ends.unzip())
    }

    fn with_ends(&self, [highest, lowest]: [Vec<Number>; 2]) -> Vec<DemandLine> {
        itertools::izip!(highest, lowest, &self.lines)
            .map(|(highest, lowest, line)| DemandLine::new(highest, lowest, line.buyers.clone()))
            .collect()
    }

    /// This game with its values as they were given, which only a builder or a writer may hold.
    pub(crate) fn unconverted(mut self) -> Self {
        if self.worth == Worth::Once {
            for row in 0..self.rows() {
                self.rows[row].values = positive(self.given_row(row));
            }
            self.lines = self.given_lines();
        }
        self
    }

    /// Turns values that are gained once into uses.
    pub(super) fn convert(&mut self) -> Result<(), Error> {
        for row in 0..self.rows() {
            let place = |period| Place::Cell { row, period };
            self.rows[row].values = positive(uses(&self.dense_row(row), self.discount(), place)?);
        }

        if let Some(period) = self
            .lines
            .iter()
            .position(|line| line.buyers != self.lines[0].buyers)
        {
            let cause = format!(
                "a value that is gained once needs the same buyers in every period, and period 1 has {}",
                self.lines[0].buyers.to_short()
            );
            return Err(Error::new(cause).at(Place::demand(period, "buyers")));
        }
        let [highest, lowest] = self.ends();
        let convert = |values: &[Number], end| {
            uses(values, self.discount(), |period| Place::demand(period, end))
        };
        self.lines = self.with_ends([convert(&highest, "highest")?, convert(&lowest, "lowest")?]);
        match self.lines.iter().position(|line| line.lowest > line.highest) {
            None => Ok(()),
            Some(period) => Err(Error::new(
                "waiting a period would cost the lowest buyer more than the highest; with values that are gained once, the line cannot grow steeper by waiting",
            )
            .at(Place::demand(period, "lowest"))),
        }
    }
}
