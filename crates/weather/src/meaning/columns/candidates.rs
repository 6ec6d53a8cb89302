//! The columns that could hold each quantity, the likeliest first.

use std::collections::BTreeMap;

use crate::meaning::header::{Header, listed, position};
use crate::meaning::names::height_in_header;
use crate::meaning::words::Fit;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::Settings;

#[derive(Debug)]
pub(super) struct Candidates<'a> {
    pub(super) headers: &'a [Header],
    pub(super) settings: &'a Settings,
    /// No list is empty.
    pub(super) of: BTreeMap<Quantity, Vec<usize>>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(headers: &'a [Header], settings: &'a Settings) -> Result<Self> {
        let mut named = BTreeMap::new();
        for (&quantity, name) in settings
            .columns
            .iter()
            .filter_map(|(quantity, column)| Some((quantity, column.name()?)))
        {
            let cause = || {
                format!(
                    "`weather.columns.{}` names {}, which is not one column of the file",
                    quantity.key(),
                    quoted(&name)
                )
            };
            named.insert(
                quantity,
                vec![position(headers, &name).ok_or_else(|| Error::new(cause(), listed(headers)))?],
            );
        }
        let mut of = named.clone();
        for (index, header) in headers
            .iter()
            .enumerate()
            .filter(|(index, _)| !named.values().any(|taken| taken[0] == *index))
        {
            if let Some(quantity) = header.quantity.filter(|quantity| !named.contains_key(quantity))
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
}

/// How many metres a sensor on a mast is from where weather stations have theirs.
pub(super) fn off_usual_height(quantity: Quantity, header: &Header) -> u32 {
    let usual = if quantity == Quantity::Wind { 10.0 } else { 2.0 };
    height_in_header(&header.name)
        .filter(|_| !quantity.is_light())
        .map_or(0, |height| (height - usual).abs() as u32)
}

/// The question to ask where two columns could hold one quantity.
pub(crate) fn which_of(
    quantity: Quantity,
    (index, name): (usize, &str),
    (other, other_name): (usize, &str),
) -> Error {
    let (key, pick) = (
        quantity.key(),
        if name == other_name { (index + 1).to_string() } else { format!("{name:?}") },
    );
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
