//! The unit of a column: the user's, else the header's, else the usual one.

use super::Chosen;
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Column, Settings};
use crate::terms::units::Dimension;

/// The column at `index` as the optional source of a quantity.
pub(super) fn with_unit(
    quantity: Quantity,
    index: usize,
    headers: &[Header],
    settings: &Settings,
) -> Result<Chosen> {
    let header = &headers[index];
    let dimension = quantity.dimension();
    let described = settings.columns.get(&quantity);
    let scale = described.map_or(1.0, Column::scale);
    if scale == 0.0 {
        return Err(Error::new(
            format!("`weather.columns.{}.scale` is 0", quantity.key()),
            "give the factor for each value, such as 0.1",
        ));
    }

    let stated = match described.and_then(Column::unit) {
        Some(given) => Stated::parse(dimension, given),
        None => header.stated(quantity),
    };
    let name = quoted(&header.name);
    let unit = match &stated {
        Stated::Unit(unit) => *unit,
        Stated::Nothing => dimension.usual_unit().ok_or_else(|| {
            ask_for_unit(quantity, format!("column {name} does not say its unit"))
        })?,
        Stated::Unknown(text) => {
            let cause = format!("{} is not a known unit for column {name}", quoted(text));
            return Err(ask_for_unit(quantity, cause));
        }
    };

    Ok(Chosen {
        index,
        name: header.name.clone(),
        fit: header.fit,
        unit: unit.scaled(scale),
        unit_is_assumed: stated == Stated::Nothing && dimension != Dimension::Share,
        is_optional: true,
    })
}

fn ask_for_unit(quantity: Quantity, cause: String) -> Error {
    let labels: Vec<_> = quantity.dimension().units().iter().map(|unit| unit.label).collect();
    let key = quantity.key();
    Error::new(cause, format!("set `weather.columns.{key}.unit` to one of {}", labels.join(", ")))
}
