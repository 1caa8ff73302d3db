//! What any amount of money in a game must be.

use super::{Error, Number};

/// Room for any number of 120 digits.
const MAX_AMOUNT_BITS: usize = 400;

pub(crate) fn check_amount(amount: &Number, plural: &str) -> Result<(), Error> {
    if amount.bits() > MAX_AMOUNT_BITS {
        return Err(Error::new("the number has more than 120 digits"));
    }
    if amount.is_negative() {
        return Err(Error::new(format!(
            "{} is below zero; {plural} cannot be negative",
            amount.to_plain()
        )));
    }
    Ok(())
}
