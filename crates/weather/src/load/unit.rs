//! Whether a load's column is water or heat, and in which unit.

use super::Measure;
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::table::cells::HeadRow;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::settings::Column;
use crate::terms::spelling::squash;
use crate::terms::units::{Dimension, Unit};

const MEASURES: [(Measure, Dimension); 2] =
    [(Measure::Water, Dimension::Flow), (Measure::Heat, Dimension::Power)];
const NAMES_OF_UNITS: [&str; 6] = ["unit", "units", "uom", "einheit", "unidad", "unita"];
const NAME_THE_UNIT: &str = "give it in `weather.columns.draw.unit`, such as L, L/min, L/day, kW or \
    kWh, or end the column's name in it; for a fuel, give \"kWh\" and a `scale` beside it, which \
    is the kWh of heat from one of the column's units";

/// The header at an `index`, with what a column of units says in the `first` row, as a utility's
/// export has it.
pub(crate) fn with_unit_beside(headers: &[Header], index: usize, first: &HeadRow) -> Header {
    let is_of_units = |header: &Header| NAMES_OF_UNITS.contains(&squash(&header.name).as_str());
    let unit = headers.iter().position(is_of_units).map(|column| first.cell(column));
    let mut header = headers[index].clone();
    header.below.extend(unit.filter(|unit| unit.contains(char::is_alphabetic)).map(str::to_owned));
    header
}

/// `described` is what the user says of the column, which wins over its header. Only a column that
/// is `expected` to be water has a usual unit.
pub(crate) fn settle(
    header: &Header,
    described: Option<&Column>,
    expected: Measure,
    findings: &mut Findings,
) -> Result<(Measure, Unit)> {
    let given = described.and_then(Column::unit);
    let scale = described.map_or(1.0, Column::scale);

    let mut unknown = None;
    for (measure, dimension) in MEASURES {
        for stated in statements(header, given, dimension) {
            match stated {
                Stated::Unit(unit) => return Ok((measure, unit.scaled(scale))),
                Stated::Unknown(text) => unknown = Some(text),
                Stated::Nothing => {}
            }
        }
    }

    let column = match header.name.as_str() {
        "" => "the column, which has no name,".to_owned(),
        name => format!("column {}", quoted(name)),
    };
    if let Some(unit) = unknown {
        let cause = format!("{} is not a known unit for {column}", quoted(&unit));
        return Err(Error::new(cause, NAME_THE_UNIT));
    }

    let (usual, in_words) = if header.name.is_empty() {
        ("L/h", "L/h, as DHWcalc writes it")
    } else {
        ("kg", "kg of water in each row")
    };
    let unsaid = format!("{column} does not say its unit");
    let usual = Unit::parse(Dimension::Flow, usual).filter(|_| expected == Measure::Water);
    let not_heat = || Error::new(format!("{unsaid}, or is not in a unit of heat"), NAME_THE_UNIT);
    let usual = usual.ok_or_else(not_heat)?;
    findings.warn(format!("{unsaid}, and is read as {in_words}; {NAME_THE_UNIT}"));
    Ok((Measure::Water, usual.scaled(scale)))
}

/// All that is said of the unit, read as one of this `dimension`, the surest first.
fn statements(header: &Header, given: Option<&str>, dimension: Dimension) -> Vec<Stated> {
    if let Some(text) = given {
        return vec![Stated::parse(dimension, text)];
    }
    // The name may be nothing but the unit, as `litres` is.
    let whole_name = Unit::parse(dimension, &header.name).map_or(Stated::Nothing, Stated::Unit);
    let mut all = vec![whole_name, Stated::in_header(dimension, &header.name)];
    all.extend(header.below.iter().map(|cell| Stated::parse(dimension, cell)));
    all
}
