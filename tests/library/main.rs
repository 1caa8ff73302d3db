//! The library and the command, tested from outside. One binary keeps the build short.

mod bad_input;
mod cases;
mod command;
mod contingent;
mod counted;
mod divisible;
mod explore;
mod facts;
mod fast;
mod general_costs;
mod mixed;
mod notation;
mod preannounced;
mod range;
mod reports;
mod stand_ins;
mod stored;
mod support;
mod table_roles;
mod table_shapes;
mod table_summaries;
mod tables;
mod takers;
mod verdict;
mod verify;
mod verify_mixed;
