//! A bound on one figure, which a design must keep to be ranked.

use super::Design;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::columns::Column;
use crate::results::totals::Totals;

#[derive(Debug, Clone, Copy)]
enum Relation {
    AtMost,
    AtLeast,
    Below,
    Above,
}

/// A longer sign comes before the one that it begins with.
const SIGNS: [(&str, Relation); 4] = [
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("<", Relation::Below),
    (">", Relation::Above),
];

#[derive(Debug, Clone)]
pub(crate) struct Limit {
    pub(crate) column: &'static Column,
    relation: Relation,
    bound: f64,
}

/// A limit that no design meets.
pub(crate) struct Unmet {
    pub(crate) column: &'static Column,
    /// The design that misses it least, and its figure.
    pub(crate) nearest: Option<(usize, f64)>,
}

/// A number, or a share in per cent.
fn parse_bound(text: &str) -> Option<f64> {
    let bound = match text.trim().strip_suffix('%') {
        Some(percent) => percent.trim().parse::<f64>().ok()? / 100.0,
        None => text.trim().parse().ok()?,
    };
    bound.is_finite().then_some(bound)
}

impl Limit {
    pub(crate) fn at_most(column: &'static Column, bound: f64) -> Self {
        Self { column, relation: Relation::AtMost, bound }
    }

    pub(crate) fn at_least(column: &'static Column, bound: f64) -> Self {
        Self { column, relation: Relation::AtLeast, bound }
    }

    /// Reads `pressure_drop_pa<=20000` or `solar_fraction>=60%`.
    pub(super) fn parse(text: &str) -> Result<Self> {
        let parsed = SIGNS.into_iter().find_map(|(sign, relation)| {
            let (name, bound) = text.split_once(sign)?;
            Some((name.trim(), relation, parse_bound(bound)?))
        });
        let Some((name, relation, bound)) = parsed else {
            return Err(Diagnostic::bad_input(
                format!("`{text}` is not a limit"),
                "write it like 'pressure_drop_pa<=20000', in quotes",
            ));
        };

        let limit = Self { column: Column::of_summary(name)?, relation, bound };
        limit.check_share(text.contains('%'))?;
        Ok(limit)
    }

    /// Refuses a per cent sign on what is no share, and a share in per cent that lacks it.
    fn check_share(&self, has_percent: bool) -> Result<()> {
        let Self { column, bound, .. } = *self;
        let name = column.name();
        let is_share = column.unit() == "%";
        if has_percent && !is_share {
            return Err(Diagnostic::bad_input(
                format!("`{name}` is not a share"),
                "write the limit without `%`",
            ));
        }

        // An efficiency can pass 1 where the air is warmer than the fluid, but not by much.
        let is_efficiency = [Column::EFFICIENCY, Column::OPERATING_EFFICIENCY].contains(&column);
        let most = if is_efficiency { 2.0 } else { 1.0 };
        if is_share && !has_percent && bound > most {
            return Err(Diagnostic::bad_input(
                format!("`{name}` is a share from 0 to 1, so {bound} is no limit for it"),
                format!("write {} or {bound}%", bound / 100.0),
            ));
        }
        Ok(())
    }

    /// Results that lack its figure do not meet it.
    pub(super) fn is_met_by(&self, totals: &Totals) -> bool {
        self.column.of(totals).is_some_and(|figure| match self.relation {
            Relation::AtMost => figure <= self.bound,
            Relation::AtLeast => figure >= self.bound,
            Relation::Below => figure < self.bound,
            Relation::Above => figure > self.bound,
        })
    }

    /// Of some designs, the one whose figure is nearest to the bound, with that figure.
    fn nearest(&self, designs: &[&Design]) -> Option<(usize, f64)> {
        let with_figure =
            |design: &&Design| Some((design.index, self.column.of(design.totals.as_ref().ok()?)?));
        let miss = |(_, figure): &(usize, f64)| (figure - self.bound).abs();
        designs
            .iter()
            .filter_map(with_figure)
            .min_by(|one, other| miss(one).total_cmp(&miss(other)))
    }
}

/// The first limit that leaves none of some designs, after those before it.
pub(super) fn first_unmet(limits: &[Limit], designs: &[Design]) -> Option<Unmet> {
    let mut left: Vec<&Design> = designs.iter().collect();
    for limit in limits {
        let nearest = limit.nearest(&left);
        left.retain(|design| design.totals.as_ref().is_ok_and(|totals| limit.is_met_by(totals)));
        if left.is_empty() {
            return Some(Unmet { column: limit.column, nearest });
        }
    }
    None
}
