//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser};
use stockpile::{Error, Number, Options, Policy, Storage, Ties};

/// Exact preannounced and contingent pricing for storable goods.
///
/// The exit code is 0 for any result, a limit included, and 2 for bad input.
#[derive(Parser)]
#[command(name = "stockpile", version)]
pub enum Command {
    /// Solve a game under both pricing policies
    Solve(Solve),
    /// Print the whole contingent strategy of a game, as a strategy file
    Strategy {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        limits: Limits,
    },
    /// Check a strategy file against every one-step deviation; exits with 1 if it is refuted
    Verify {
        /// A strategy file, or - for standard input
        file: PathBuf,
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
    /// Solve only preannounced, contingent or divisible
    #[arg(long, value_name = "POLICY")]
    pub only: Option<Policy>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Input {
    /// A game file, or - for standard input
    pub file: PathBuf,
    /// Replace the storage cost: one number, or the list C(1),C(2),...
    #[arg(long, value_name = "C", allow_hyphen_values = true)]
    pub storage: Option<Storage>,
    /// Replace what a buyer pays in each period in which she buys
    #[arg(long, value_name = "COST", allow_hyphen_values = true)]
    pub ordering_cost: Option<Number>,
    /// Replace what each unit sold costs the retailer
    #[arg(long, value_name = "COST", allow_hyphen_values = true)]
    pub production_cost: Option<Number>,
}

#[derive(Args)]
pub struct Limits {
    /// Where revenue ties, harsh leaves the buyers least and mild leaves them most
    #[arg(long, default_value_t, value_name = "RULE")]
    ties: Ties,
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
        options.max_states = self.max_states;
        options.max_steps = self.max_steps;
        options
    }
}

fn setting(text: &str) -> Result<(String, Number), Error> {
    let (name, value) =
        text.split_once('=').ok_or_else(|| Error::new("write a parameter as NAME=VALUE, such as n=4"))?;
    Ok((name.to_owned(), value.parse()?))
}
