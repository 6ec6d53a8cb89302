//! Whether a load's column is water or heat, and in which unit.

use super::Measure;
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::settings::Column;
use crate::terms::units::{Dimension, Unit};

const MEASURES: [(Measure, Dimension); 2] =
    [(Measure::Water, Dimension::Flow), (Measure::Heat, Dimension::Power)];
const NAME_THE_UNIT: &str =
    "end its name in a unit, such as `_kg`, `_l`, `_l_min`, `_kw` or `_kwh`";

/// `described` is what the user says of the column, which wins over its header.
pub(crate) fn settle(
    header: &Header,
    described: Option<&Column>,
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

    let name = quoted(&header.name);
    if unknown.is_none()
        && let Some(kilograms) = Unit::parse(Dimension::Flow, "kg")
    {
        findings.warn(format!(
            "column {name} does not say its unit, and is read as kg of water in each row; \
             {NAME_THE_UNIT}"
        ));
        return Ok((Measure::Water, kilograms.scaled(scale)));
    }
    let unit = quoted(&unknown.unwrap_or_default());
    Err(Error::new(format!("{unit} is not a known unit for column {name}"), NAME_THE_UNIT))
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
