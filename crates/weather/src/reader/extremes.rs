//! Columns of highs and lows, which say nothing of the air where the rows are shorter than a day.

use crate::meaning::columns::Choice;
use crate::table::rows::RawTable;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::Quantity::{self, *};

/// Takes them out of a table whose rows are its own steps.
pub(super) fn leave_out(
    choice: &mut Choice,
    table: &mut RawTable,
    findings: &mut Findings,
) -> Result<()> {
    if let Some(lowest) = choice.values.get(&AmbientMin) {
        let name = quoted(&lowest.name);
        if !choice.values.contains_key(&Ambient) {
            return Err(Error::new(
                format!(
                    "no column holds the air temperature; lows and highs such as {name} give it \
                     only where each row is a day or a month"
                ),
                "name its column with `weather.columns.ambient`, or set a constant `weather.ambient_c`",
            ));
        }
        if !lowest.is_optional {
            findings.note(format!("column {name} is not used, as the rows are shorter than a day"));
        }
    }

    let is_kept = |quantity: &Quantity| !Quantity::EXTREMES.contains(quantity);
    let rivals = choice.rivals.iter().map(|(quantity, _)| quantity);
    let mut of_columns = choice.values.keys().chain(rivals);
    table.columns.retain(|_| of_columns.next().is_none_or(is_kept));
    choice.values.retain(|quantity, _| is_kept(quantity));
    choice.rivals.retain(|(quantity, _)| is_kept(quantity));
    Ok(())
}
