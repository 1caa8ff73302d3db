//! What can end a command early, and its exit code.

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

pub enum Failure {
    BadInput(String),
    /// The input was good, but what was asked for cannot be had.
    Unmet(String),
    Output(io::Error),
}

impl From<stockpile::Error> for Failure {
    fn from(error: stockpile::Error) -> Self {
        Self::BadInput(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            // A reader such as `head` has all that it wants.
            Self::Output(error) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (format!("cannot write the output: {error}"), 1),
            Self::Unmet(message) => (message, 1),
            Self::BadInput(message) => (message, 2),
        };
        // With standard error closed there is nobody left to tell.
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::from(code)
    }
}
