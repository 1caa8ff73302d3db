//! A demand line as a book prints it: `Q = 100 - 2p`, `P = 50 - Q/2`, or with a last buyer, `P = 50 - Q for Q ≤ 20`.

use stockpile::{DemandLine, Error, Number};

use crate::typing;

const MAX_LENGTH: usize = 600;
/// Bounds the depth of the recursion.
const MAX_BRACKETS: usize = 20;

/// The constant, and the coefficients of the price and of the quantity.
#[derive(Clone, Default)]
struct Linear([Number; 3]);

const PRICE: usize = 1;
const QUANTITY: usize = 2;

impl Linear {
    fn term(place: usize, amount: Number) -> Self {
        let mut linear = Self::default();
        linear.0[place] = amount;
        linear
    }

    fn constant(&self) -> Option<&Number> {
        self.0[PRICE..]
            .iter()
            .all(Number::is_zero)
            .then_some(&self.0[0])
    }

    fn scaled(&self, factor: &Number) -> Self {
        Self(self.0.each_ref().map(|coefficient| coefficient * factor))
    }

    fn plus(&self, sign: i32, other: &Self) -> Self {
        Self(
            [0, PRICE, QUANTITY].map(|place| &self.0[place] + &other.0[place] * Number::from(sign)),
        )
    }
}

fn unreadable() -> Error {
    Error::new("write a line like Q = 100 - 2p, or P = 50 - Q/2")
}

fn curved() -> Error {
    Error::new("the line must be straight, so p and Q can be multiplied or divided by numbers only")
}

/// The text that is still to be read, in lower case and without spaces.
struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn eats(&mut self, sign: char) -> bool {
        self.0
            .strip_prefix(sign)
            .map(|rest| self.0 = rest)
            .is_some()
    }

    fn sum(&mut self) -> Result<Linear, Error> {
        let mut sum = if self.0.starts_with(['+', '-']) {
            Linear::default()
        } else {
            self.product()?
        };
        while let Some((_, sign)) = [('+', 1), ('-', -1)]
            .into_iter()
            .find(|sign| self.eats(sign.0))
        {
            sum = sum.plus(sign, &self.product()?);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Linear, Error> {
        let mut product = self.factor()?;
        loop {
            if self.eats('/') {
                let divisor = self.factor()?.constant().ok_or_else(curved)?.clone();
                product = product.scaled(
                    &Number::ONE
                        .checked_div(&divisor)
                        .ok_or_else(|| Error::new("it divides by zero"))?,
                );
            } else if self.eats('*') || self.0.starts_with(['p', 'q', '(']) {
                let factor = self.factor()?;
                product = match (product.constant(), factor.constant()) {
                    (Some(number), _) => factor.scaled(number),
                    (_, Some(number)) => product.scaled(number),
                    _ => return Err(curved()),
                };
            } else {
                return if self.0.starts_with(['^', '²']) {
                    Err(curved())
                } else {
                    Ok(product)
                };
            }
        }
    }

    fn factor(&mut self) -> Result<Linear, Error> {
        if self.eats('(') {
            let inner = self.sum()?;
            return self.eats(')').then_some(inner).ok_or_else(unreadable);
        }
        if let Some((_, place)) = [('p', PRICE), ('q', QUANTITY)]
            .into_iter()
            .find(|letter| self.eats(letter.0))
        {
            // An index, as in Qd, q_1 or p₂.
            self.0 = self.0.trim_start_matches(['_', 'd', 't', '₁', '₂', '₃']);
            self.0 = self
                .0
                .strip_prefix(|c: char| c.is_ascii_digit())
                .unwrap_or(self.0);
            return Ok(Linear::term(place, Number::ONE));
        }
        let length = self
            .0
            .find(|c: char| !matches!(c, '0'..='9' | '.' | ','))
            .unwrap_or(self.0.len());
        let (digits, rest) = self.0.split_at(length);
        self.0 = rest;
        if digits.is_empty() {
            Err(unreadable())
        } else {
            Ok(Linear::term(0, typing::number(digits)?))
        }
    }
}

fn expression(text: &str) -> Result<Linear, Error> {
    let mut reader = Reader(text);
    let linear = reader.sum()?;
    reader.0.is_empty().then_some(linear).ok_or_else(unreadable)
}

/// The equation, as something that is 0 on the line. A bare `100 - 2p` is the quantity, and a bare `50 - Q` the price.
fn balance(text: &str) -> Result<Linear, Error> {
    let (left, right) = match text.split_once('=') {
        Some(("d" | "d(p)" | "q(p)", right)) => ("q", right),
        Some(("p(q)", right)) => ("p", right),
        Some(sides) => sides,
        None if text.contains('p') => ("q", text),
        None => ("p", text),
    };
    Ok(expression(left)?.plus(-1, &expression(right)?))
}

pub fn read(text: &str) -> Result<DemandLine, Error> {
    if text.len() > MAX_LENGTH || text.matches('(').count() > MAX_BRACKETS {
        return Err(Error::new("the line is too long"));
    }
    let plain = text
        .to_lowercase()
        .replace(char::is_whitespace, "")
        .replace(['$', '€', '£', '¥'], "")
        .replace(['−', '–'], "-")
        .replace(['×', '·'], "*");
    let plain = plain
        .replace('½', "(1/2)")
        .replace("<=", "≤")
        .replace('<', "≤")
        .replace("upto", "q≤");
    let (equation, most) = match plain.split_once("q≤") {
        Some((equation, most)) => {
            let equation = equation
                .trim_end_matches("for")
                .trim_end_matches("if")
                .trim_end_matches([',', ';']);
            (
                equation,
                Some(expression(most)?.constant().ok_or_else(unreadable)?.clone()),
            )
        }
        None => (&plain[..], None),
    };

    let Linear([constant, of_price, of_quantity]) = balance(equation)?;
    let (Some(highest), Some(fall)) = (
        (-constant).checked_div(&of_price),
        of_quantity.checked_div(&of_price),
    ) else {
        return Err(Error::new(
            "the quantity must depend on the price, as in Q = 100 - 2p",
        ));
    };
    let cause = match (
        highest.checked_div(&fall).into_iter().chain(most).min(),
        fall.is_negative() || highest.is_negative(),
    ) {
        (_, true) if fall.is_negative() => {
            "this line rises, as a supply line does; demand falls as the price goes up"
        }
        (_, true) => "nobody buys on this line, even at a price of 0",
        _ if highest.is_zero() && fall.is_positive() => {
            "nobody buys on this line; for a period without demand write P = 0"
        }
        (Some(buyers), _) => {
            return Ok(DemandLine::new(
                highest.clone(),
                highest - fall * &buyers,
                buyers,
            ));
        }
        _ if highest.is_zero() => return Ok(DemandLine::new(0, 0, 1)),
        _ => "a flat line needs a last buyer, as in P = 50 for Q ≤ 20",
    };
    Err(Error::new(cause))
}

/// `2Q`, `Q/3` or `2Q/3`.
fn multiple(factor: &Number, letter: char) -> String {
    let plain = factor.to_plain();
    // The numerator and the denominator of a fraction, or a decimal alone.
    let (top, bottom) = plain.split_at(plain.find('/').unwrap_or(plain.len()));
    format!("{}{letter}{bottom}", if top == "1" { "" } else { top })
}

/// The shorter of a line's two equations. [`read`] gives the line back.
pub fn write(line: &DemandLine) -> String {
    let (fall, [highest, buyers]) = (
        line.fall(),
        [&line.highest, &line.buyers].map(Number::to_plain),
    );
    let Some(rise) = Number::ONE.checked_div(&fall) else {
        return format!("P = {highest} for Q ≤ {buyers}");
    };
    let inverse = format!("P = {highest} - {}", multiple(&fall, 'Q'));
    match format!("Q = {buyers} - {}", multiple(&rise, 'p')) {
        _ if line.lowest.is_positive() => format!("{inverse} for Q ≤ {buyers}"),
        direct if direct.len() <= inverse.len() => direct,
        _ => inverse,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_gives_the_same_line() {
        let spellings = [
            "Q = 100 - 2p",
            "P = $50 - Q/2",
            "P = 50 - Q/2",
            "p=50−0.5q",
            "P = 50 - 0,5Q",
            "Qd = 100 – 2P",
            "q_1 = 100 - 2*p_1",
            "D(p) = 2(50 - p)",
            "P(Q) = 50 - ½Q",
            "Q + 2P = 100",
            "100 - 2p",
            "50 - (1/2)Q",
            "-2p + 100 = Q",
            "P = (100 - Q)/2",
            "P = 50 - 1/2 Q",
            "Q = 100 - 2p for Q <= 500",
        ];
        for text in spellings {
            assert_eq!(read(text), Ok(DemandLine::new(50, 0, 100)), "{text}");
        }
        for text in [
            "P = 50 - Q for Q ≤ 20",
            "P = 50 - Q, Q < 20",
            "Q = 50 - p up to 20",
        ] {
            assert_eq!(read(text), Ok(DemandLine::new(50, 30, 20)), "{text}");
        }
    }

    #[test]
    fn a_line_is_read_as_it_was_written() {
        let amounts = || {
            ["0", "1", "2", "1/3", "2.5", "1.125", "1000", "200/7"]
                .into_iter()
                .map(|text| text.parse::<Number>().unwrap())
        };
        for (highest, lowest) in amounts()
            .flat_map(|highest| amounts().map(move |lowest| (highest.clone(), lowest)))
            .filter(|ends| ends.0 >= ends.1)
        {
            for line in amounts()
                .skip(1)
                .map(|buyers| DemandLine::new(highest.clone(), lowest.clone(), buyers))
            {
                assert_eq!(read(&write(&line)), Ok(line.clone()), "{}", write(&line));
            }
        }
        assert_eq!(write(&DemandLine::new(50, 0, 100)), "Q = 100 - 2p");
    }

    #[test]
    fn what_is_no_falling_straight_line_says_why() {
        let cases = [
            ("Q = 10 + 2p", "rises"),
            ("Q = 100/p", "straight"),
            ("Q = 100 - p^2", "straight"),
            ("pq = 4", "straight"),
            ("P = 50", "last buyer"),
            ("Q = 50", "depend on the price"),
            ("Q = -5 - p", "nobody buys"),
            ("Q = 100 - p/0", "zero"),
            ("Q = 1,000 - p", "could be 1 or 1000"),
            ("Q = 100 -", "write a line"),
            ("Q = a - bp", "write a line"),
            ("", "write a line"),
        ];
        for (text, cause) in cases {
            assert!(read(text).unwrap_err().cause().contains(cause), "{text}");
        }
    }
}
