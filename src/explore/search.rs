//! A seeded search for striking games: random draws, then small changes to the best of them.

use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Summary;
use crate::examples::random::{Dice, from_columns};
use crate::formats::link;
use crate::mixed::Path;
use crate::model::error::quoted;
use crate::preannounced::profit_without_storage;
use crate::range::{self, Commitment, Extent};
use crate::{
    Error, Game, GameBuilder, Good, Market, Number, Options, Outcome, Report, Source, Status,
    Storage, Verdict,
};

/// How many games are improved side by side.
const CLIMBERS: usize = 5;

/// What a search looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Goal {
    /// The largest ratio of contingent to preannounced profit.
    Contingent,
    /// The largest ratio of preannounced to contingent profit.
    Preannounced,
    /// Contingent prices that are nowhere higher and somewhere lower, with more profit and more surplus.
    Surprise,
    /// Concave storage under which every optimal price list makes some buyer store.
    Storage,
    /// The largest ratio of the most to the least profit among pure equilibria.
    Widest,
    /// Games in which the equilibrium decides which policy earns more.
    Depends,
}

impl FromStr for Goal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "contingent" => Ok(Self::Contingent),
            "preannounced" => Ok(Self::Preannounced),
            "surprise" => Ok(Self::Surprise),
            "storage" => Ok(Self::Storage),
            "widest" => Ok(Self::Widest),
            "depends" => Ok(Self::Depends),
            _ => Err(Error::new(format!(
                "{} is not one of contingent, preannounced, surprise, storage, widest and depends",
                quoted(text)
            ))),
        }
    }
}

/// The settings of a search. It draws whole values, and a storage cost if the good is storable.
///
/// ```
/// use std::ops::ControlFlow;
/// use stockpile::{Options, explore::{Goal, Search}};
/// let mut search = Search::new(Goal::Contingent);
/// search.games = 100;
/// let findings = search.run(&Options::default(), |_| ControlFlow::Continue(()))?;
/// assert!(findings.best[0].score > 1.into());
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Search {
    /// What to look for.
    pub goal: Goal,
    /// Who the rows are.
    pub market: Market,
    /// Rows in each game.
    pub rows: usize,
    /// Periods in each game.
    pub periods: usize,
    /// The highest value.
    pub highest: usize,
    /// How many games to solve: half drawn at random, half improved.
    pub games: usize,
    /// The same seed gives the same search.
    pub seed: u32,
}

/// A game that meets the goal. Its prices are optimal, and its equilibrium has a reply to every price.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Find {
    /// The goal's ratio. For `Surprise` it is contingent over preannounced profit, and for `Storage`
    /// the optimal profit over the best without storage. For `Depends` it is the smaller of the two
    /// ratios by which each policy can win.
    pub score: Number,
    /// The answer for it.
    #[serde(default)]
    pub verdict: Verdict,
    /// Preannounced pricing in it.
    pub preannounced: Summary,
    /// Contingent pricing in it.
    pub contingent: Summary,
    /// Contingent pricing with its gaps filled, if it has any. The score is then of this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mixed: Option<Summary>,
    /// Every pure equilibrium, if the goal is about them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<range::Summary>,
    /// The game, as [`link::decode`] reads it.
    pub token: String,
}

impl Find {
    /// The contingent result that was scored.
    pub fn equilibrium(&self) -> &Summary {
        self.mixed.as_ref().unwrap_or(&self.contingent)
    }
}

/// How a search stands.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// Games solved.
    pub tried: usize,
    /// Games left out because their result was restricted, which takes [`Options::pure`].
    pub restricted: usize,
    /// Games whose gaps were filled with mixed replies. They are ranked like the others.
    #[serde(default)]
    pub mixed: usize,
    /// Games left out because they hit a limit.
    pub limited: usize,
    /// How the random draws' ratios of contingent to preannounced profit are spread: each ratio
    /// that occurs, rounded to hundredths, with its count.
    pub spread: Vec<(Number, usize)>,
    /// The best finds, the best first.
    pub best: Vec<Find>,
}

/// The values, row by row, then the cost of the first unit stored and of each further one.
type Genes = Vec<usize>;

struct Climber {
    genes: Genes,
    /// How many of the goal's conditions hold, then the score. It guides games that miss the goal too.
    merit: (usize, Number),
    find: Option<Find>,
}

impl Search {
    /// A search of 2,000 games of three buyers and three periods.
    pub fn new(goal: Goal) -> Self {
        Self {
            goal,
            market: Market::Multi,
            rows: 3,
            periods: 3,
            highest: 20,
            games: 2_000,
            seed: 1,
        }
    }

    /// Runs the search. `watch` sees the findings after each game, and during a long one, and can stop it.
    pub fn run(
        &self,
        options: &Options,
        watch: impl FnMut(&Findings) -> ControlFlow<()>,
    ) -> Result<Findings, Error> {
        self.run_with(|builder| builder, options, watch)
    }

    /// Like [`Search::run`], where `rules` gives each game its discount factor, its kind of good or its production costs.
    pub fn run_with(
        &self,
        rules: impl Fn(GameBuilder) -> GameBuilder,
        options: &Options,
        mut watch: impl FnMut(&Findings) -> ControlFlow<()>,
    ) -> Result<Findings, Error> {
        let sizes = [
            ("rows", self.rows, 30),
            ("periods", self.periods, 30),
            ("highest", self.highest, 1_000_000),
            ("games", self.games, 10_000_000),
        ];
        if let Some((name, _, most)) = sizes
            .into_iter()
            .find(|&(_, size, most)| !(1..=most).contains(&size))
        {
            return Err(Error::in_field(
                name,
                format!("it must be from 1 to {most}"),
            ));
        }
        let mut dice = Dice::new(self.seed.into());
        let mut findings = Findings::default();
        let mut climbers = Vec::<Climber>::new();
        while findings.tried < self.games && watch(&findings).is_continue() {
            let parent = (2 * findings.tried >= self.games && !climbers.is_empty())
                .then(|| findings.tried % climbers.len());
            let genes = match parent {
                Some(parent) => self.vary(climbers[parent].genes.clone(), &mut dice),
                None => (0..self.rows * self.periods + 2)
                    .map(|gene| self.draw(gene, &mut dice))
                    .collect(),
            };
            let game = self.game(&genes, &rules)?;
            let (report, _) = Report::brief(&game, options, &mut |_| watch(&findings));
            let range = matches!(self.goal, Goal::Widest | Goal::Depends)
                .then(|| range::summary(&game, options, |_| watch(&findings)));
            findings.count(&report, range.as_ref(), parent.is_none());
            let Some(climber) = self.judge(genes, &game, (&report, range), options) else {
                continue;
            };
            match parent {
                // Equal merit is accepted, so that a climber can cross a plateau.
                Some(parent) if climber.merit >= climbers[parent].merit => {
                    climbers[parent] = climber
                }
                Some(_) => continue,
                None => {
                    climbers.insert(
                        climbers.partition_point(|other| other.merit >= climber.merit),
                        climber,
                    );
                    climbers.truncate(CLIMBERS);
                }
            }
            findings.best = climbers
                .iter()
                .filter_map(|climber| climber.find.clone())
                .collect();
            tiny_sort::stable::sort_by(&mut findings.best, |a, b| {
                b.score.cmp(&a.score).then(a.token.cmp(&b.token))
            });
            findings.best.dedup();
        }
        Ok(findings)
    }

    fn draw(&self, gene: usize, dice: &mut Dice) -> usize {
        match gene.checked_sub(self.rows * self.periods) {
            None if dice.roll(4) == 0 => 0,
            None => 1 + dice.roll(self.highest),
            Some(0) => dice.roll(2 + self.highest / 3),
            Some(_) => dice.roll(2),
        }
    }

    fn vary(&self, mut genes: Genes, dice: &mut Dice) -> Genes {
        for _ in 0..=dice.roll(2) {
            let gene = dice.roll(genes.len());
            genes[gene] = if dice.roll(2) == 0 {
                self.draw(gene, dice)
            } else {
                (genes[gene] + dice.roll(5))
                    .saturating_sub(2)
                    .min(self.highest)
            };
        }
        genes
    }

    fn game(
        &self,
        genes: &Genes,
        rules: impl Fn(GameBuilder) -> GameBuilder,
    ) -> Result<Game, Error> {
        let (values, costs) = genes.split_at(self.rows * self.periods);
        let table = if self.goal == Goal::Storage {
            vec![costs[0], costs[0] + costs[1].min(costs[0])]
        } else {
            vec![costs[0]]
        };
        let columns = (0..self.periods).map(|period| {
            values
                .iter()
                .skip(period)
                .step_by(self.periods)
                .copied()
                .collect()
        });
        let game = rules(from_columns(self.market, columns.collect())).build()?;
        match (game.good(), self.goal) {
            (Good::Storable, _) => game
                .into_builder()
                .storage(Storage::new(table.into_iter().map(Number::from).collect())?)
                .build(),
            (Good::Durable, Goal::Storage) => {
                Err(Error::in_field("goal", "a durable good is never stored"))
            }
            (Good::Durable, _) => Ok(game),
        }
    }

    /// `None` unless the game can be ranked and has profit.
    fn judge(
        &self,
        genes: Genes,
        game: &Game,
        (report, range): (&Report, Option<range::Summary>),
        options: &Options,
    ) -> Option<Climber> {
        let (announced, paths) = &ranked(report)?;
        let ratio = ratio(announced, paths)?;
        let (conditions, score) = match self.goal {
            Goal::Contingent => (vec![], ratio),
            Goal::Preannounced => (vec![], Number::ONE.checked_div(&ratio)?),
            Goal::Surprise => (
                vec![
                    paths
                        .iter()
                        .all(|path| is_cheaper(&path.outcome, announced)),
                    Path::mean(paths, |outcome| &outcome.consumer_surplus)
                        > announced.consumer_surplus,
                    ratio > Number::ONE,
                ],
                ratio,
            ),
            Goal::Widest => {
                let Extent { least, most, .. } = range.as_ref()?.extent.as_ref()?;
                (vec![least < most], most.checked_div(least)?)
            }
            Goal::Depends => {
                let extent = range.as_ref()?.extent.as_ref()?;
                let wins = [
                    extent.most.checked_div(&announced.profit)?,
                    announced.profit.checked_div(&extent.least)?,
                ];
                (
                    vec![extent.against(&announced.profit) == Commitment::Depends],
                    wins.into_iter().min()?,
                )
            }
            Goal::Storage => {
                let stores = announced.stored.iter().any(|&units| units > 0);
                let without = if stores {
                    profit_without_storage(game, options)?
                } else {
                    announced.profit.clone()
                };
                (
                    vec![stores, announced.profit > without],
                    announced.profit.checked_div(&without)?,
                )
            }
        };
        let met = conditions.iter().filter(|&&holds| holds).count();
        let find = (met == conditions.len())
            .then(|| link::encode(game).ok())
            .flatten()
            .map(|token| Find {
                score: score.clone(),
                verdict: report
                    .verdict()
                    .with_range(range.as_ref().and_then(|range| range.extent.as_ref())),
                preannounced: Summary::of(report, Source::Preannounced)
                    .unwrap_or_else(Summary::unknown),
                contingent: Summary::of(report, Source::Contingent)
                    .unwrap_or_else(Summary::unknown),
                mixed: Summary::of(report, Source::Mixed),
                range,
                token,
            });
        Some(Climber {
            genes,
            merit: (met, score),
            find,
        })
    }
}

/// The optimal announced play and the equilibrium's paths, if both were established.
fn ranked(report: &Report) -> Option<(Outcome, Vec<Path>)> {
    let [announced, contingent] = report.plays();
    let announced = announced.filter(|play| play.status == Status::Solved)?;
    let paths = contingent
        .filter(|play| play.status != Status::Restricted && !play.source.stands_in())?
        .paths;
    (!paths.is_empty()).then_some((announced.outcome()?.clone(), paths))
}

/// Contingent over preannounced profit.
fn ratio(announced: &Outcome, paths: &[Path]) -> Option<Number> {
    Path::mean(paths, |outcome| &outcome.profit).checked_div(&announced.profit)
}

/// A period without sales counts as one with a price above all others.
fn is_cheaper(cheap: &Outcome, dear: &Outcome) -> bool {
    let pairs = || cheap.prices.iter().zip(&dear.prices);
    pairs().all(|(cheap, dear)| (cheap.is_none(), cheap) <= (dear.is_none(), dear))
        && pairs().any(|(cheap, dear)| cheap.is_some() && cheap < dear)
}

impl Findings {
    fn count(&mut self, report: &Report, range: Option<&range::Summary>, drawn: bool) {
        self.tried += 1;
        let Verdict {
            basis,
            status,
            winner,
            ..
        } = report.verdict();
        let is_unfilled = report.mixed.is_some() && basis != Some(Source::Mixed);
        let stands_in = basis.is_some_and(Source::stands_in);
        let is_limited = winner.is_none() || is_unfilled || stands_in;
        let is_past_range = range.is_some_and(|range| range.status == range::Status::Limit);
        self.limited += usize::from(is_limited || is_past_range);
        self.restricted += usize::from(status == Some(Status::Restricted) && !is_limited);
        self.mixed += usize::from(basis == Some(Source::Mixed) && !is_limited);
        let ratio = ranked(report)
            .filter(|_| drawn)
            .and_then(|(announced, paths)| ratio(&announced, &paths));
        if let Some(bin) = ratio.and_then(|ratio| ratio.to_decimal(2).0.parse().ok()) {
            match self.spread.binary_search_by(|entry| entry.0.cmp(&bin)) {
                Ok(index) => self.spread[index].1 += 1,
                Err(index) => self.spread.insert(index, (bin, 1)),
            }
        }
    }
}
