//! The global light of days and months, as the sum of beam and diffuse light on the horizontal.

use std::collections::BTreeMap;

use super::stages::Dated;
use crate::meaning::columns::Chosen;
use crate::series::missing::is_reading;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::quantity::Quantity::*;
use crate::terms::settings::Settings;
use crate::terms::units::{Dimension, Unit};

/// Puts the sum in the beam's place, if the table has both parts and no global light.
pub(super) fn add(dated: &mut Dated, settings: &Settings) -> Result<()> {
    let chosen = &mut dated.choice.values;
    let (None, Some(beam), Some(diffuse)) =
        (chosen.get(&Ghi), chosen.get(&BeamHorizontal), chosen.get(&Dhi))
    else {
        return Ok(());
    };
    let mut global = sum_of(beam, diffuse)?;

    // Messages about the sum's unit name the key of global light, so that key counts for both.
    if let Some(described) = settings.columns.get(&Ghi)
        && let Some(unit) =
            described.unit().and_then(|unit| Unit::parse(Dimension::Irradiance, unit))
    {
        global.unit = unit.scaled(described.scale());
        global.unit_is_assumed = false;
    }

    let mut columns: BTreeMap<_, _> =
        chosen.keys().copied().zip(dated.table.columns.drain(..)).collect();
    let reading = |value: f64| {
        let is_there = value >= 0.0 && is_reading(value) && !settings.missing.contains(&value);
        if is_there { value } else { f64::NAN }
    };
    let parts = columns[&BeamHorizontal].iter().zip(&columns[&Dhi]);
    let sums = parts.map(|(&beam, &diffuse)| reading(beam) + reading(diffuse)).collect();
    columns.remove(&BeamHorizontal);
    columns.insert(Ghi, sums);
    dated.table.columns = columns.into_values().collect();

    chosen.entry(Dhi).and_modify(|diffuse| diffuse.unit = global.unit);
    chosen.remove(&BeamHorizontal);
    chosen.insert(Ghi, global);
    Ok(())
}

/// A part that states no unit has the other's.
fn sum_of(beam: &Chosen, diffuse: &Chosen) -> Result<Chosen> {
    if beam.unit != diffuse.unit && !beam.unit_is_assumed && !diffuse.unit_is_assumed {
        return Err(Error::new(
            format!(
                "{} and {} cannot be added, as their units differ",
                quoted(&beam.name),
                quoted(&diffuse.name)
            ),
            "give both in one unit, or add a column of global light",
        ));
    }
    let with_unit = if beam.unit_is_assumed { diffuse } else { beam };
    Ok(Chosen { name: format!("{} + {}", beam.name, diffuse.name), ..with_unit.clone() })
}
