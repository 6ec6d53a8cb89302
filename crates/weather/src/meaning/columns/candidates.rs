//! The columns that could hold each quantity, the likeliest first.

use std::collections::BTreeMap;

use crate::meaning::header::{Header, listed, position};
use crate::meaning::names::height_in_header;
use crate::meaning::words::Fit;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::Settings;
use crate::terms::units::Dimension;

#[derive(Debug)]
pub(super) struct Candidates<'a> {
    pub(super) headers: &'a [Header],
    pub(super) settings: &'a Settings,
    /// No list is empty.
    pub(super) of: BTreeMap<Quantity, Vec<usize>>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(headers: &'a [Header], settings: &'a Settings) -> Result<Self> {
        let named = named_by_user(headers, settings)?;
        let mut of: BTreeMap<_, _> =
            named.iter().map(|(&quantity, &index)| (quantity, vec![index])).collect();
        for (index, header) in headers.iter().enumerate() {
            if let Some(quantity) = header.quantity
                && !named.contains_key(&quantity)
                && !named.values().any(|&taken| taken == index)
            {
                of.entry(quantity).or_default().push(index);
            }
        }

        of.retain(|&quantity, _| settings.wants(quantity));
        for (&quantity, indices) in &mut of {
            indices.sort_by_key(|&index| {
                (headers[index].fit, off_usual_height(quantity, &headers[index]))
            });
        }
        Ok(Self { headers, settings, of })
    }

    pub(super) fn has(&self, quantity: Quantity) -> bool {
        self.of.contains_key(&quantity)
    }

    pub(super) fn is_named(&self, quantity: Quantity) -> bool {
        self.settings.columns.get(&quantity).is_some_and(|column| column.name().is_some())
    }

    /// How sure the likeliest column is.
    pub(super) fn fit(&self, quantity: Quantity) -> Option<Fit> {
        self.of.get(&quantity).map(|indices| {
            if self.is_named(quantity) { Fit::Exact } else { self.headers[indices[0]].fit }
        })
    }

    /// The columns after the likeliest that are likely enough for their values to be looked at.
    pub(super) fn rivals(&self, quantity: Quantity) -> impl Iterator<Item = usize> {
        let indices = &self.of[&quantity];
        let fit = self.fit(quantity).unwrap_or_default();
        let height = off_usual_height(quantity, &self.headers[indices[0]]);
        indices[1..].iter().copied().filter(move |&index| {
            let other = &self.headers[index];
            // The parts of the light check each other, so even a less likely name is worth a look.
            if quantity.dimension() == Dimension::Irradiance {
                other.fit <= fit.max(Fit::ByWords)
            } else {
                other.fit == fit && off_usual_height(quantity, other) == height
            }
        })
    }
}

/// The position of each column that the settings name.
fn named_by_user(headers: &[Header], settings: &Settings) -> Result<BTreeMap<Quantity, usize>> {
    let mut named = BTreeMap::new();
    for (&quantity, column) in &settings.columns {
        let Some(name) = column.name() else { continue };
        let Some(index) = position(headers, &name) else {
            let cause = format!(
                "`weather.columns.{}` names {}, which is not one column of the file",
                quantity.key(),
                quoted(&name)
            );
            return Err(Error::new(cause, listed(headers)));
        };
        named.insert(quantity, index);
    }
    Ok(named)
}

/// How many metres a sensor on a mast is from where weather stations have theirs.
fn off_usual_height(quantity: Quantity, header: &Header) -> u32 {
    let usual = if quantity == Quantity::Wind { 10.0 } else { 2.0 };
    height_in_header(&header.name)
        .filter(|_| !quantity.is_light())
        .map_or(0, |height| (height - usual).abs() as u32)
}

/// The question to ask where two columns could hold one quantity.
pub(super) fn which_of(
    quantity: Quantity,
    index: usize,
    name: &str,
    other: usize,
    other_name: &str,
) -> Error {
    let key = quantity.key();
    let pick = if name == other_name { (index + 1).to_string() } else { format!("{name:?}") };
    Error::new(
        format!(
            "both {} (column {}) and {} (column {}) could be `{key}`",
            quoted(name),
            index + 1,
            quoted(other_name),
            other + 1
        ),
        format!("say which, as in `weather.columns.{key} = {pick}`"),
    )
}
