//! The commands and their flags.

use std::path::PathBuf;
use stockpile::calls::{self, ProductionCosts};

use clap::{Args, Parser};
use stockpile::explore::Goal;
use stockpile::formats::export::Format;
use stockpile::formats::table::Choices;
use stockpile::{
    Error, GameBuilder, Good, Market, Number, Options, Policy, Storage, Ties, parse_discount,
};

/// Exact preannounced and contingent pricing for storable and durable goods.
///
/// The exit code is 0 for any result, a limit included, and 2 for bad input.
#[derive(Parser)]
#[command(name = "stockpile", version)]
pub enum Command {
    /// Solve a game under both pricing policies
    Solve(Solve),
    /// Say why one policy earns more: the threats, the temptations, and where the money goes
    Explain {
        #[command(flatten)]
        input: Input,
        /// Print the facts as JSON, with the sentences
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        limits: Limits,
    },
    /// Solve one game file a line, on all cores, and print one result a line in the same order
    Batch(Batch),
    /// Solve a game again and again as one number changes
    Sweep(Sweep),
    /// Search seeded random games for a large ratio or an effect
    Search(Search),
    /// Print a game or its results for another program
    Export {
        #[command(flatten)]
        input: Input,
        /// game, json, csv, latex, tikz or efg
        #[arg(long = "as", value_name = "FORMAT")]
        format: Format,
        #[command(flatten)]
        limits: Limits,
    },
    /// Print the whole contingent strategy of a game, as a strategy file
    Strategy {
        #[command(flatten)]
        input: Input,
        /// Fill the price gaps with mixed replies, and write version 2 of the file
        #[arg(long, conflicts_with = "pure")]
        complete: bool,
        /// Count identical buyers, and write version 3; for two periods, where it is also the fallback
        #[arg(long, conflicts_with = "complete")]
        counted: bool,
        #[command(flatten)]
        limits: Limits,
    },
    /// Check a strategy file against every one-step deviation; exits with 1 if it is refuted or past a limit
    Verify {
        /// A strategy file, or - for standard input
        file: PathBuf,
        /// FILE is the JSON of `solve --only range` for this game file; check its witness
        #[arg(long, value_name = "GAME")]
        range_of: Option<PathBuf>,
        /// FILE is a game file; solve it as a market of price takers, or as the smooth market that it is, and check that
        #[arg(long, conflicts_with = "range_of")]
        divisible: bool,
        /// Print JSON instead of a sentence
        #[arg(long)]
        json: bool,
        /// The most steps that the checker may take
        #[arg(long, default_value_t = Options::default().max_steps, value_name = "N")]
        max_steps: u64,
    },
    /// Print an example as a game file, or list the examples
    Example {
        /// The example, such as two-buyers, log-n or log-n-3
        name: Option<String>,
        /// Its parameters, such as n=4
        #[arg(value_name = "NAME=VALUE", value_parser = setting)]
        settings: Vec<(String, Number)>,
    },
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub input: Input,
    /// Print JSON instead of tables
    #[arg(long)]
    pub json: bool,
    /// Solve only one method, such as preannounced, contingent, mixed, range, divisible, lease or skimming
    #[arg(long, value_name = "POLICY")]
    pub only: Option<Policy>,
    /// With --only divisible: the equilibrium that follows this first price
    #[arg(long, value_name = "PRICE")]
    pub first_price: Option<Number>,
    /// If the game is too large and no model stands in, solve the smaller game that is offered
    #[arg(long, conflicts_with = "first_price")]
    pub smaller: bool,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Batch {
    /// A JSON Lines file, or - for standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// Solve only one method, such as preannounced, contingent, mixed, range, divisible, lease or skimming
    #[arg(long, value_name = "POLICY")]
    pub only: Option<Policy>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Sweep {
    #[command(flatten)]
    pub input: Input,
    /// FILE is the name of an example, and --vary names one of its parameters
    #[arg(long, conflicts_with_all = ["storage", "ordering_cost", "production_cost", "discount", "good"])]
    pub example: bool,
    /// Another parameter of the example
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting, requires = "example")]
    pub set: Vec<(String, Number)>,
    /// storage, ordering-cost, discount, periods, split, buyers, steps, or value:ROW:PERIOD counted from 1
    #[arg(long, default_value = "storage", value_name = "WHAT")]
    pub vary: String,
    /// The first value
    #[arg(long)]
    pub from: Number,
    /// The last value
    #[arg(long)]
    pub to: Number,
    /// How many values
    #[arg(long, default_value_t = 21)]
    pub points: usize,
    /// Add the least and the most that any pure equilibrium earns
    #[arg(long)]
    pub range: bool,
    /// Solve a market of price takers, at the size of the game, in place of contingent pricing
    #[arg(long, conflicts_with = "range")]
    pub divisible: bool,
    /// Print JSON Lines instead of a table
    #[arg(long)]
    pub json: bool,
    /// Print CSV instead of a table
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Search {
    /// contingent or preannounced, for the largest ratio in its favour; surprise; storage; widest; or depends
    #[arg(long, default_value = "contingent")]
    pub goal: Goal,
    /// multi or single
    #[arg(long, default_value = "multi")]
    pub market: Market,
    /// Buyers, or units of the one buyer
    #[arg(long, default_value_t = 3)]
    pub rows: usize,
    /// Periods
    #[arg(long, default_value_t = 3)]
    pub periods: usize,
    /// The highest value
    #[arg(long, default_value_t = 20)]
    pub highest: usize,
    /// How many games to solve
    #[arg(long, default_value_t = 2_000)]
    pub games: usize,
    /// The same seed gives the same search
    #[arg(long, default_value_t = 1)]
    pub seed: u32,
    #[command(flatten)]
    pub rules: Rules,
    /// Print JSON instead of a table
    #[arg(long)]
    pub json: bool,
    /// Print CSV instead of a table
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Input {
    /// A game file, a table (CSV, text, LaTeX, Markdown, .xlsx, .ods), or - for standard input
    pub file: PathBuf,
    /// Replace the storage cost: one number, or the list C(1),C(2),...
    #[arg(long, value_name = "C", allow_hyphen_values = true)]
    pub storage: Option<Storage>,
    /// Replace what a buyer pays in each period in which she buys
    #[arg(long, value_name = "COST", allow_hyphen_values = true)]
    pub ordering_cost: Option<Number>,
    #[command(flatten)]
    pub rules: Rules,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Rules {
    /// Set what each unit sold costs the retailer: one number, or one for each period, as in 1,1,5
    #[arg(long, value_name = "COST", allow_hyphen_values = true)]
    production_cost: Option<ProductionCosts>,
    /// Set what money one period later is worth now, such as 0.9 or 90%
    #[arg(long, value_name = "FACTOR", allow_hyphen_values = true, value_parser = parse_discount)]
    discount: Option<Number>,
    /// Set the kind of good: storable or durable
    #[arg(long, value_name = "KIND")]
    good: Option<Good>,
}

impl Rules {
    pub fn apply(&self, builder: GameBuilder) -> GameBuilder {
        let rules = calls::Rules {
            discount: self.discount.clone(),
            good: self.good,
            production_cost: self.production_cost.clone(),
        };
        rules.apply(builder)
    }
}

/// Each flag answers the reader's question of the same name.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Reading {
    /// Whether the rows are many buyers, or one buyer's units
    #[arg(long, value_parser = ["multi", "single"], help_heading = READING)]
    market: Option<String>,
    /// The text encoding, such as windows-1252
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// The sheet of a workbook, or the number of a table in LaTeX or Markdown
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// What separates cells; aligned is two or more spaces
    #[arg(long, value_parser = ["comma", "semicolon", "tab", "bar", "space", "aligned"], help_heading = READING)]
    separator: Option<String>,
    /// A column for each period, or a line for each buyer and period
    #[arg(long, value_parser = ["wide", "long"], help_heading = READING)]
    layout: Option<String>,
    /// Whether the first row is a header
    #[arg(long, value_parser = ["yes", "no"], help_heading = READING)]
    header: Option<String>,
    /// How many columns hold names or row numbers
    #[arg(long, value_name = "N", help_heading = READING)]
    name_columns: Option<String>,
    /// Whether periods run down and buyers across
    #[arg(long, value_parser = ["yes", "no"], num_args = 0..=1, default_missing_value = "yes", help_heading = READING)]
    transpose: Option<String>,
    /// Whether a long table's unlisted period numbers are periods without demand
    #[arg(long, value_parser = ["yes", "no"], help_heading = READING)]
    fill_periods: Option<String>,
    /// The decimal mark, for numbers such as 1,234
    #[arg(long, value_parser = ["point", "comma"], help_heading = READING)]
    decimal: Option<String>,
    /// What to make of NA, NaN and short rows
    #[arg(long, value_parser = ["refuse", "zero"], help_heading = READING)]
    missing: Option<String>,
    /// Whether a merged number goes into each cell that it covers
    #[arg(long, value_parser = ["each", "first"], help_heading = READING)]
    merged: Option<String>,
    /// What to make of a footnote or status mark after a number, as in 38 b
    #[arg(long, value_parser = ["ignore", "refuse"], help_heading = READING)]
    marks: Option<String>,
    /// Whether names such as Ada and ADA in a long table are one buyer
    #[arg(long, value_parser = ["separate", "same"], help_heading = READING)]
    lookalikes: Option<String>,
    /// time, file, reverse, or every period with commas between
    #[arg(long, value_name = "ORDER", help_heading = READING)]
    period_order: Option<String>,
    /// Rows that head the columns, such as 1-2
    #[arg(long, value_name = "ROWS", help_heading = READING)]
    header_rows: Option<String>,
    /// Rows to leave out, such as 5,8-9
    #[arg(long, value_name = "ROWS", help_heading = READING)]
    skip_rows: Option<String>,
    /// Rows to read as values, whatever they look like
    #[arg(long, value_name = "ROWS", help_heading = READING)]
    keep_rows: Option<String>,
    /// Columns to leave out, by letter, number or heading, such as B,F-H
    #[arg(long, value_name = "COLUMNS", help_heading = READING)]
    skip_columns: Option<String>,
    /// Columns to read as values, whatever they look like
    #[arg(long, value_name = "COLUMNS", help_heading = READING)]
    keep_columns: Option<String>,
    /// The column that names the buyers
    #[arg(long, value_name = "COLUMNS", help_heading = READING)]
    buyer_column: Option<String>,
    /// The column of periods in a long table
    #[arg(long, value_name = "COLUMNS", help_heading = READING)]
    period_column: Option<String>,
    /// The column of values in a long table
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    value_column: Option<String>,
    /// The column that counts identical buyers
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    count_column: Option<String>,
}

const READING: &str = "Reading a table";

impl Reading {
    pub fn choices(&self) -> Choices {
        let flags = [
            ("market", &self.market),
            ("encoding", &self.encoding),
            ("sheet", &self.sheet),
            ("separator", &self.separator),
            ("layout", &self.layout),
            ("header", &self.header),
            ("name-columns", &self.name_columns),
            ("transpose", &self.transpose),
            ("fill-periods", &self.fill_periods),
            ("decimal", &self.decimal),
            ("missing", &self.missing),
            ("merged", &self.merged),
            ("marks", &self.marks),
            ("lookalikes", &self.lookalikes),
            ("period-order", &self.period_order),
            ("header-rows", &self.header_rows),
            ("skip-rows", &self.skip_rows),
            ("keep-rows", &self.keep_rows),
            ("skip-columns", &self.skip_columns),
            ("keep-columns", &self.keep_columns),
            ("buyer-column", &self.buyer_column),
            ("period-column", &self.period_column),
            ("value-column", &self.value_column),
            ("count-column", &self.count_column),
        ];
        let given = flags
            .into_iter()
            .filter_map(|(topic, answer)| Some((topic, answer.as_ref()?)));
        given.fold(Choices::default(), |choices, (topic, answer)| {
            choices.with(topic, answer)
        })
    }
}

#[derive(Args)]
pub struct Limits {
    /// Where revenue ties, harsh leaves the buyers least and mild leaves them most
    #[arg(long, default_value_t, value_name = "RULE")]
    ties: Ties,
    /// Keep to pure replies, and leave a game with price gaps restricted
    #[arg(long)]
    pure: bool,
    /// The most states, or purchase schedules, that a solver may hold
    #[arg(long, default_value_t = Options::default().max_states, value_name = "N")]
    max_states: u64,
    /// The most steps that a solver may take
    #[arg(long, default_value_t = Options::default().max_steps, value_name = "N")]
    max_steps: u64,
}

impl Limits {
    pub fn options(&self) -> Options {
        let mut options = Options::default().with_ties(self.ties);
        options.pure = self.pure;
        options.max_states = self.max_states;
        options.max_steps = self.max_steps;
        options
    }
}

fn setting(text: &str) -> Result<(String, Number), Error> {
    let (name, value) = text
        .split_once('=')
        .ok_or_else(|| Error::new("write a parameter as NAME=VALUE, such as n=4"))?;
    Ok((name.to_owned(), value.parse()?))
}
