//! Rows at their own instants, for those that keep no step: a meter's readings, and bills.

use super::calendar::Calendar;
use super::moments;
use super::timeline::Convention;
use crate::table::rows::RawTable;
use crate::terms::error::{Findings, Result};

/// A row's first number, and when its stamp is.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    /// In seconds since 1970 UTC.
    pub(crate) instant: i64,
    pub(crate) value: f64,
}

/// The rows in order of time, one to an instant.
pub(crate) fn entries(
    table: &RawTable,
    calendar: &Calendar,
    convention: Convention,
    findings: &mut Findings,
) -> Result<Vec<Entry>> {
    let mut moments = moments::in_order(table, calendar, convention.zone, findings)?;
    moments::drop_duplicates(&mut moments, table, convention.duplicates, findings)?;
    let entry = |moment: &moments::Moment| Entry {
        instant: moment.instant + convention.shift,
        value: table.columns[0][moment.row as usize],
    };
    Ok(moments.iter().map(entry).collect())
}
