//! `[period]`: the days to simulate.

use chrono::{Datelike, NaiveDate};

use super::check::Check;
use crate::diagnostic::Result;
use crate::scenario::keys;

/// Local days, both included. `None` is the weather's own first or last.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Days {
    pub(crate) from: Option<NaiveDate>,
    pub(crate) to: Option<NaiveDate>,
}

/// Reads `2024-06-21` or `06-21`. A day without a year is put in the year 0, which stands for the weather's own.
pub fn parse_day(text: &str) -> Option<NaiveDate> {
    let date = text.parse().or_else(|_| format!("0000-{text}").parse::<NaiveDate>());
    date.ok().filter(|date| (0..=9999).contains(&date.year()))
}

/// The scenario's days, where the caller has not `asked` for others.
pub(crate) fn days(keys: &keys::Period, asked: Days, check: &mut Check) -> Result<Days> {
    let mut day = |name, asked: Option<NaiveDate>, written: &Option<String>| {
        check.enter("period").uses(name);
        if let Some(day) = asked {
            check
                .record(name, day.format(if day.year() == 0 { "%m-%d" } else { "%F" }).to_string());
            return Ok(asked);
        }
        let parse = |text: &String| {
            parse_day(text).ok_or_else(|| {
                check.error(
                    name,
                    format!("`period.{name}` cannot be \"{text}\""),
                    "write a real day as \"2024-06-21\" or \"06-21\"",
                )
            })
        };
        written.as_ref().map(parse).transpose()
    };
    Ok(Days { from: day("from", asked.from, &keys.from)?, to: day("to", asked.to, &keys.to)? })
}
