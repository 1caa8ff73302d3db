//! The game file: JSON, with every number read exactly.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::model::error::quoted;
use crate::{
    Costs, DemandLine, Error, Game, GameBuilder, Good, MAX_ROWS, Market, Number, Place, Storage,
    Worth, parse_discount,
};

/// Version 2 adds a discount factor, a list of production costs and the kind of good. Version 3 adds demand
/// lines, and values that are gained once.
const VERSIONS: [&str; 3] = ["1", "2", "3"];
const MAX_BYTES: usize = 100 << 20;

/// Each field stays as text at first: so that no number passes through a float, and so that an error
/// can name its cell.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Fields<'a> {
    #[serde(rename = "version")]
    _version: serde::de::IgnoredAny,
    #[serde(borrow)]
    market: Option<&'a RawValue>,
    values: Option<&'a RawValue>,
    sparse_values: Option<&'a RawValue>,
    demand: Option<&'a RawValue>,
    worth: Option<&'a RawValue>,
    storage: Option<&'a RawValue>,
    ordering_cost: Option<&'a RawValue>,
    production_cost: Option<&'a RawValue>,
    discount: Option<&'a RawValue>,
    good: Option<&'a RawValue>,
    counts: Option<&'a RawValue>,
    title: Option<&'a RawValue>,
    names: Option<&'a RawValue>,
    period_names: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Sparse<'a> {
    rows: usize,
    periods: usize,
    #[serde(borrow)]
    entries: Vec<(usize, usize, &'a RawValue)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Line<'a> {
    #[serde(borrow)]
    highest: &'a RawValue,
    lowest: Option<&'a RawValue>,
    buyers: &'a RawValue,
}

pub(super) fn syntax(error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let spot = format!("line {} column {}", error.line(), error.column());
    let cause = message
        .strip_suffix(&format!(" at {spot}"))
        .unwrap_or(&message);
    let cause: String = cause.chars().take(300).collect();
    let cause = if error.is_data() {
        cause
    } else {
        format!("this is not valid JSON ({cause})")
    };
    Error::new(cause).at(Place::Source(spot))
}

/// The version of the JSON object in `text`, if it is one of the `known` ones.
pub(super) fn check_version<'a>(text: &str, known: &[&'a str]) -> Result<&'a str, Error> {
    #[derive(Deserialize)]
    struct Versioned<'a> {
        #[serde(borrow)]
        version: Option<&'a RawValue>,
    }
    if !text.trim_start().starts_with('{') {
        return Err(Error::new(
            "the file should be a JSON object, which starts with {",
        ));
    }
    match serde_json::from_str::<Versioned>(text)
        .map_err(|error| syntax(&error))?
        .version
        .map(text_of)
    {
        Some(version) if let Some(found) = known.iter().find(|known| **known == version) => {
            Ok(found)
        }
        Some(other) => Err(Error::in_field(
            "version",
            format!(
                "{} is unknown; this release reads version {}",
                quoted(&other),
                known.join(" or ")
            ),
        )),
        None => Err(Error::in_field(
            "version",
            "the field is missing; add \"version\": 1",
        )),
    }
}

/// The contents of a JSON string, or the spelling of anything else.
fn text_of(raw: &RawValue) -> Cow<'_, str> {
    let text = raw.get();
    match text
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inner) if inner.contains('\\') => {
            serde_json::from_str(text).map_or(Cow::Borrowed(inner), Cow::Owned)
        }
        inner => Cow::Borrowed(inner.unwrap_or(text)),
    }
}

fn number(raw: &RawValue, place: impl FnOnce() -> Place) -> Result<Number, Error> {
    text_of(raw)
        .parse()
        .map_err(|error: Error| error.at(place()))
}

fn list(raw: &RawValue, place: impl FnOnce() -> Place) -> Result<Vec<&RawValue>, Error> {
    serde_json::from_str(raw.get()).map_err(|_| {
        Error::new(format!("{} should be a list in [ ]", quoted(&text_of(raw)))).at(place())
    })
}

fn name(raw: &RawValue, field: &str) -> Result<String, Error> {
    serde_json::from_str(raw.get()).map_err(|_| {
        Error::in_field(
            field,
            format!("{} should be text in quotes", quoted(raw.get())),
        )
    })
}

fn names(raw: &RawValue, field: &str) -> Result<Vec<String>, Error> {
    list(raw, || Place::field(field))?
        .into_iter()
        .map(|raw| name(raw, field))
        .collect()
}

fn dense(market: Market, raw: &RawValue) -> Result<GameBuilder, Error> {
    let rows = list(raw, || Place::field("values"))?;
    let periods = rows.first().map_or(Ok(0), |first| {
        list(first, || Place::Row(0)).map(|cells| cells.len())
    })?;
    rows.into_iter()
        .enumerate()
        .try_fold(Game::builder(market, periods), |builder, (row, raw)| {
            let cells = list(raw, || Place::Row(row))?.into_iter().enumerate();
            Ok(builder.row(
                cells
                    .map(|(period, raw)| number(raw, || Place::Cell { row, period }))
                    .collect::<Result<Vec<_>, _>>()?,
            ))
        })
}

fn sparse(market: Market, raw: &RawValue) -> Result<GameBuilder, Error> {
    let fail = |cause: &str| Error::in_field("sparse_values", cause);
    let Sparse {
        rows,
        periods,
        entries,
    } = serde_json::from_str(raw.get()).map_err(|error| fail(syntax(&error).cause()))?;
    if rows > MAX_ROWS {
        return Err(fail(&format!("a game has at most {MAX_ROWS} rows")));
    }
    let mut table = vec![Vec::new(); rows];
    for (row, period, raw) in entries {
        let place = || Place::Cell { row, period };
        let values = table
            .get_mut(row)
            .ok_or_else(|| Error::new(format!("the game has only {rows} rows")).at(place()))?;
        values.push((period, number(raw, place)?));
    }
    Ok(table
        .into_iter()
        .fold(Game::builder(market, periods), GameBuilder::sparse_row))
}

fn smooth(raw: &RawValue) -> Result<GameBuilder, Error> {
    let line = |(period, raw): (usize, &RawValue)| {
        let fail = |cause: &str| Error::in_field(&format!("demand, period {}", period + 1), cause);
        // A list would be read field by field, in an order that nobody can see.
        if !raw.get().starts_with('{') {
            return Err(fail("write a line like {\"highest\": 50, \"buyers\": 100}"));
        }
        let line: Line =
            serde_json::from_str(raw.get()).map_err(|error| fail(syntax(&error).cause()))?;
        let amount = |raw, field| number(raw, || Place::demand(period, field));
        Ok(DemandLine::new(
            amount(line.highest, "highest")?,
            line.lowest
                .map_or(Ok(Number::ZERO), |raw| amount(raw, "lowest"))?,
            amount(line.buyers, "buyers")?,
        ))
    };
    let lines = list(raw, || Place::field("demand"))?
        .into_iter()
        .enumerate();
    Ok(Game::smooth(
        lines.map(line).collect::<Result<Vec<_>, _>>()?,
    ))
}

/// The buyers of a game file.
fn buyers(fields: &Fields) -> Result<GameBuilder, Error> {
    let fail = |field, cause: &str| Err(Error::in_field(field, cause));
    let Some(market) = fields.market.map(text_of) else {
        return fail(
            "market",
            "the field is missing; it is multi, single or smooth",
        );
    };
    if market == "smooth" {
        let of_rows = [
            ("values", fields.values),
            ("sparse_values", fields.sparse_values),
            ("counts", fields.counts),
            ("names", fields.names),
        ];
        return match (
            of_rows.iter().find(|field| field.1.is_some()),
            fields.demand,
        ) {
            (Some((field, _)), _) => fail(
                field,
                "a smooth market has no rows; give a line for each period under demand",
            ),
            (None, Some(raw)) => smooth(raw),
            (None, None) => fail("demand", "the field is missing"),
        };
    }
    let Ok(market) = market.parse() else {
        return fail(
            "market",
            &format!("{} is not one of multi, single and smooth", quoted(&market)),
        );
    };
    match (fields.values, fields.sparse_values) {
        _ if fields.demand.is_some() => fail("demand", "this needs \"market\": \"smooth\""),
        (Some(raw), None) => dense(market, raw),
        (None, Some(raw)) => sparse(market, raw),
        (None, None) => fail("values", "the field is missing"),
        (Some(_), Some(_)) => fail("sparse_values", "give this or values, not both"),
    }
}

fn counts(raw: &RawValue) -> Result<Vec<u64>, Error> {
    // The builder says what a count must be, so anything else is passed on as the invalid count 0.
    let count = |(row, raw)| {
        Ok(number(raw, || Place::Count(row))?
            .to_i64()
            .map_or(0, |count| count.max(0) as u64))
    };
    list(raw, || Place::field("counts"))?
        .into_iter()
        .enumerate()
        .map(count)
        .collect()
}

fn costs_by_period(raw: &RawValue) -> Result<Vec<Number>, Error> {
    let entries = list(raw, || Place::field("production_cost"))?;
    let cost = |(period, raw): (usize, &&RawValue)| {
        number(raw, || Place::production_cost(period, entries.len()))
    };
    entries.iter().enumerate().map(cost).collect()
}

/// The fields of a game file for `costs`. Those at their defaults are left out, but for storage.
fn cost_fields(costs: &Costs) -> impl Iterator<Item = (&'static str, String)> {
    let Costs {
        storage,
        ordering,
        production,
        discount,
        good,
    } = costs;
    let one_or_many = |amounts: &[Number]| match amounts {
        [amount] => json_number(amount),
        _ => json_list(amounts.iter().map(json_number)),
    };
    [
        (*good != Good::Storable).then(|| ("good", json_text(&good.to_string()))),
        (*good == Good::Storable).then(|| ("storage", one_or_many(storage.table()))),
        (!ordering.is_zero()).then(|| ("ordering_cost", json_number(ordering))),
        (*production != [Number::ZERO]).then(|| ("production_cost", one_or_many(production))),
        (*discount != Number::ONE).then(|| ("discount", json_number(discount))),
    ]
    .into_iter()
    .flatten()
}

fn json_line(line: &DemandLine) -> String {
    let [highest, lowest, buyers] = [&line.highest, &line.lowest, &line.buyers].map(json_number);
    let lowest = if line.lowest.is_zero() {
        String::new()
    } else {
        format!(" \"lowest\": {lowest},")
    };
    format!("{{\"highest\": {highest},{lowest} \"buyers\": {buyers}}}")
}

fn json_list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn json_text(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

fn json_number(number: &Number) -> String {
    format!("\"{}\"", number.to_plain())
}

impl Game {
    /// Reads a game file.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        if text.len() > MAX_BYTES {
            return Err(Error::new("a game file has at most 100 MB"));
        }
        let text = text.trim_start_matches('\u{feff}');
        let version = check_version(text, &VERSIONS)?;
        let fields: Fields = serde_json::from_str(text).map_err(|error| syntax(&error))?;
        let cost_list = fields
            .production_cost
            .filter(|raw| raw.get().starts_with('['));
        let new_fields = [
            ("demand", fields.demand, "3"),
            ("worth", fields.worth, "3"),
            ("discount", fields.discount, "2"),
            ("good", fields.good, "2"),
            ("production_cost", cost_list, "2"),
        ];
        if let Some((field, _, since)) = new_fields
            .iter()
            .find(|field| field.1.is_some() && version < field.2)
        {
            return Err(Error::in_field(
                field,
                format!("this needs \"version\": {since}"),
            ));
        }
        let mut builder = buyers(&fields)?;
        if let Some(raw) = fields.worth {
            builder = builder.worth(text_of(raw).parse()?);
        }
        if let Some(raw) = fields.storage {
            let entries = list(raw, || Place::Storage(0)).unwrap_or_else(|_| vec![raw]);
            builder = builder.storage(Storage::parse_entries(entries.into_iter().map(text_of))?);
        }
        if let Some(raw) = fields.ordering_cost {
            builder = builder.ordering_cost(number(raw, || Place::field("ordering_cost"))?);
        }
        if let Some(raw) = fields.discount {
            let factor = parse_discount(&text_of(raw));
            builder = builder.discount(factor.map_err(|error| error.at(Place::field("discount")))?);
        }
        if let Some(raw) = fields.good {
            builder = builder.good(text_of(raw).parse()?);
        }
        if let Some(raw) = cost_list {
            builder = builder.production_costs(costs_by_period(raw)?);
        } else if let Some(raw) = fields.production_cost {
            builder = builder.production_cost(number(raw, || Place::field("production_cost"))?);
        }
        if let Some(raw) = fields.counts {
            builder = builder.counts(counts(raw)?);
        }
        if let Some(raw) = fields.title {
            builder = builder.title(name(raw, "title")?);
        }
        if let Some(raw) = fields.names {
            builder = builder.names(names(raw, "names")?);
        }
        if let Some(raw) = fields.period_names {
            builder = builder.period_names(names(raw, "period_names")?);
        }
        builder.build()
    }

    /// Writes a game file, a row to a line. A large table that is mostly empty is written sparsely.
    pub fn to_json(&self) -> String {
        self.write_json("\n")
    }

    /// Writes a game file on one line.
    pub fn to_json_line(&self) -> String {
        self.write_json("")
    }

    fn write_json(&self, newline: &str) -> String {
        match self.given_worth() {
            Worth::Once => self.clone().unconverted().write_given(newline),
            Worth::EachPeriod => self.write_given(newline),
        }
    }

    fn write_given(&self, newline: &str) -> String {
        let indent = |depth| {
            if newline.is_empty() {
                String::new()
            } else {
                format!("\n{}", "  ".repeat(depth))
            }
        };
        let lines = |items: Vec<String>| {
            format!(
                "[{}{}{}]",
                indent(2),
                items.join(&format!(",{}", indent(2))),
                indent(1)
            )
        };
        let (rows, periods) = (|| 0..self.rows(), || 0..self.periods());
        // The oldest version that holds the game, so that older copies of Stockpile open it.
        let is_once = self.given_worth() == Worth::Once;
        let version = match self.costs().are_timeless() {
            _ if self.is_smooth() || is_once => "3",
            false => "2",
            true => "1",
        };
        let mut fields = vec![("version", version.to_owned())];
        if !self.title().is_empty() {
            fields.push(("title", json_text(self.title())));
        }
        let market = match self.market() {
            _ if self.is_smooth() => "smooth",
            Market::Multi => "multi",
            Market::Single => "single",
        };
        fields.push(("market", json_text(market)));
        let cells = self.rows() as u64 * self.periods() as u64;
        if self.is_smooth() {
            fields.push((
                "demand",
                lines(self.lines().iter().map(json_line).collect()),
            ));
        } else if cells > 400.max(5 * self.value_count() as u64) {
            let entries = self
                .values()
                .map(|(row, period, value)| format!("[{row}, {period}, {}]", json_number(value)));
            let size = format!("\"rows\": {}, \"periods\": {}", self.rows(), self.periods());
            fields.push((
                "sparse_values",
                format!("{{{size}, \"entries\": {}}}", lines(entries.collect())),
            ));
        } else {
            let row = |row| json_list(periods().map(|period| json_number(self.value(row, period))));
            fields.push(("values", lines(rows().map(row).collect())));
        }
        fields.extend(cost_fields(self.costs()));
        fields.extend(is_once.then(|| ("worth", json_text("once"))));
        if rows().any(|row| self.count(row) != 1) {
            fields.push((
                "counts",
                json_list(rows().map(|row| self.count(row).to_string())),
            ));
        }
        if rows().any(|row| self.name(row).is_some()) {
            fields.push((
                "names",
                json_list(rows().map(|row| json_text(self.name(row).unwrap_or_default()))),
            ));
        }
        if periods().any(|period| self.period_name(period).is_some()) {
            let names =
                periods().map(|period| json_text(self.period_name(period).unwrap_or_default()));
            fields.push(("period_names", json_list(names)));
        }
        let fields: Vec<String> = fields
            .iter()
            .map(|(field, value)| format!("{}\"{field}\": {value}", indent(1)))
            .collect();
        format!("{{{}{newline}}}{newline}", fields.join(","))
    }
}
