//! The best few designs of a sweep, within limits.

use super::ties::Ties;
use crate::diagnostic::{Diagnostic, Result, suggest};
use crate::results::columns::Column;
use crate::results::totals::Totals;
use crate::scenario::own_key;
use crate::study::areas::Areas;
use crate::study::sweep::{Design, Sweep};
use crate::study::thrift;

/// A design for each is kept in memory.
const MOST_GROUPS: usize = 100_000;

/// The designs that share a value of one key.
#[derive(Debug, Clone)]
struct Groups {
    key: String,
    /// So many designs in a row have the same value.
    stride: usize,
    /// The best score of each so far.
    scores: Vec<Option<f64>>,
}

impl Groups {
    fn of(&self, design: &Design) -> usize {
        design.index / self.stride % self.scores.len()
    }
}

#[derive(Debug, Clone)]
struct Limit {
    column: &'static Column,
    bound: f64,
    allows: fn(&f64, &f64) -> bool,
}

/// A limit that no design meets.
pub(crate) struct Unmet {
    pub(crate) column: &'static Column,
    /// The design that misses it least, and its figure.
    pub(crate) nearest: Option<(usize, f64)>,
}

/// A design's figure, turned so that more is better, and then what breaks a tie.
pub(crate) type Merit = (f64, [f64; 2]);

/// Keeps the best designs that it is shown. Of equal ones, the first wins.
#[derive(Debug, Clone)]
pub struct Ranking {
    by: &'static Column,
    lowest_is_best: bool,
    limits: Vec<Limit>,
    size: usize,
    best: Vec<(Merit, Design)>,
    /// What decides between designs with the same figure. More is better.
    pub(crate) tie_break: fn(&Totals) -> [f64; 2],
    groups: Option<Groups>,
    ties: Ties,
    areas: Areas,
    /// The design that needs the least backup heat.
    thriftiest: Option<(usize, Totals)>,
}

impl Ranking {
    /// The `size` best by a summary column: the lowest of a [cost](Column::is_cost), else the
    /// highest. `min:` or `max:` before the name chooses.
    pub fn new(column: &str, size: usize) -> Result<Self> {
        let (lowest, name) = match column.split_once(':') {
            Some((end @ ("min" | "max"), name)) => (Some(end == "min"), name),
            _ => (None, column),
        };
        let by = Column::of_summary(name)?;
        Ok(Self {
            by,
            lowest_is_best: lowest.unwrap_or(by.is_cost()),
            limits: Vec::new(),
            size,
            best: Vec::new(),
            tie_break: |_| [0.0; 2],
            groups: None,
            ties: Ties::default(),
            areas: Areas::NONE,
            thriftiest: None,
        })
    }

    /// Adds a limit such as `pressure_drop_pa<=20000` or `solar_fraction>=60%`.
    ///
    /// A design without that figure does not meet it.
    pub fn limit(&mut self, text: &str) -> Result<()> {
        type Test = fn(&f64, &f64) -> bool;
        let signs: [(&str, Test); 4] =
            [("<=", f64::le), (">=", f64::ge), ("<", f64::lt), (">", f64::gt)];
        let parsed = signs.into_iter().find_map(|(sign, allows)| {
            let (name, bound) = text.split_once(sign)?;
            let in_percent = bound
                .trim()
                .strip_suffix('%')
                .map(|number| Some(number.trim().parse::<f64>().ok()? / 100.0));
            let bound = in_percent
                .unwrap_or_else(|| bound.trim().parse().ok())
                .filter(|bound| bound.is_finite())?;
            Some((name.trim(), bound, allows))
        });
        let (name, bound, allows) = parsed.ok_or_else(|| {
            Diagnostic::bad_input(
                format!("`{text}` is not a limit"),
                "write it like 'pressure_drop_pa<=20000', in quotes",
            )
        })?;
        let column = Column::of_summary(name)?;
        let (is_share, has_percent) = (column.unit() == "%", text.contains('%'));
        if has_percent && !is_share {
            return Err(Diagnostic::bad_input(
                format!("`{name}` is not a share"),
                "write the limit without `%`",
            ));
        }
        // An efficiency can pass 1 where the air is warmer than the fluid, but not by much.
        if is_share && !has_percent && bound > if name.contains("efficiency") { 2.0 } else { 1.0 } {
            return Err(Diagnostic::bad_input(
                format!("`{name}` is a share from 0 to 1, so {bound} is no limit for it"),
                format!("write {} or {bound}%", bound / 100.0),
            ));
        }
        self.limits.push(Limit { column, bound, allows });
        Ok(())
    }

    /// Keeps the best design for each value of one of a sweep's keys, in place of the best few.
    pub fn per(&mut self, sweep: &Sweep, key: &str) -> Result<()> {
        let mut each = sweep.strides().flat_map(|(axis, stride)| {
            axis.keys.iter().map(move |varied| (varied.key.as_str(), axis.len(), stride))
        });
        let found = each.find(|(varied, ..)| own_key(varied) == own_key(key));
        let (key, count, stride) = found.ok_or_else(|| {
            let varied: Vec<_> = sweep.keys().map(|(key, _)| key).collect();
            Diagnostic::bad_input(format!("`{key}` is not varied"), suggest(key, &varied))
        })?;
        if count > MOST_GROUPS {
            let message = format!(
                "`{key}` has {count} values, and the best is kept for at most {MOST_GROUPS}"
            );
            return Err(Diagnostic::bad_input(
                message,
                "split the sweep, or write all designs to a file",
            ));
        }
        (self.size, self.groups) =
            (count, Some(Groups { key: key.into(), stride, scores: vec![None; count] }));
        Ok(())
    }

    /// The key of [`Self::per`].
    pub fn grouped_by(&self) -> Option<&str> {
        self.groups.as_ref().map(|groups| groups.key.as_str())
    }

    /// The column that decides.
    pub fn column(&self) -> &'static Column {
        self.by
    }

    /// Whether less is better.
    pub fn lowest_is_best(&self) -> bool {
        self.lowest_is_best
    }

    /// The columns that have a limit.
    pub fn limited(&self) -> impl Iterator<Item = &'static Column> {
        self.limits.iter().map(|limit| limit.column)
    }

    /// The figure of a design that is valid, comparable and meets every limit.
    pub fn score(&self, design: &Design) -> Option<f64> {
        let totals = design.totals.as_ref().ok().filter(|totals| totals.is_comparable())?;
        self.by.of(totals).filter(|_| self.limits_met(totals).all(|is_met| is_met))
    }

    /// For each limit, whether these figures meet it.
    pub(crate) fn limits_met(&self, totals: &Totals) -> impl Iterator<Item = bool> {
        self.limits.iter().map(|limit| {
            limit.column.of(totals).is_some_and(|value| (limit.allows)(&value, &limit.bound))
        })
    }

    pub(crate) fn merit(&self, design: &Design) -> Option<Merit> {
        let figure = self.score(design)?;
        let score = if self.lowest_is_best { -figure } else { figure };
        Some((score, (self.tie_break)(design.totals.as_ref().ok()?)))
    }

    /// Keeps the design if it is among the best so far.
    pub fn offer(&mut self, design: &Design) {
        let (Some(merit), Ok(totals)) = (self.merit(design), &design.totals) else { return };
        let (score, _) = merit;
        self.ties.add(design.index, score, totals);
        self.areas.add(totals);
        let bought = |totals: &Totals| totals.backup().with_collectors;
        if self.thriftiest.as_ref().is_none_or(|(_, least)| bought(totals) < bought(least)) {
            self.thriftiest = Some((design.index, *totals));
        }

        if let Some(groups) = &mut self.groups {
            let group = groups.of(design);
            if groups.scores[group] >= Some(score) {
                return;
            }
            if groups.scores[group].replace(score).is_some() {
                self.best.retain(|(_, kept)| groups.of(kept) != group);
            }
        }
        let place = self.best.partition_point(|(kept, _)| *kept >= merit);
        if place < self.size {
            self.best.truncate(self.size - 1);
            self.best.insert(place, (merit, design.clone()));
        }
    }

    /// If the deciding figure is the same in all designs, none is best. These figures then differ.
    pub fn tie(&self) -> Option<Vec<&'static Column>> {
        self.ties.among_all()
    }

    /// The keys of a sweep, by their numbers, for which several values are best alike.
    pub fn open_keys(&self, sweep: &Sweep) -> Vec<usize> {
        self.ties.open_keys(sweep)
    }

    /// What must be said beside the winner: that it shares its place, or that areas are unequal.
    pub fn remarks(&self, sweep: &Sweep) -> Vec<Diagnostic> {
        let by = self.by.name();
        let listed = |names: Vec<&str>| format!("`{}`", names.join("`, `"));
        if let Some(differing) = self.tie() {
            let help = match differing.iter().map(|column| column.name()).collect::<Vec<_>>() {
                names if names.is_empty() => "nor does any other figure differ".to_owned(),
                names => format!("they differ in {}", listed(names)),
            };
            let message = format!("no design is best, since `{by}` is the same in all");
            return vec![Diagnostic::warning(message).with_help(help)];
        }

        let names: Vec<_> = sweep.keys().map(|(key, _)| key).collect();
        let open: Vec<_> = self.open_keys(sweep).into_iter().map(|key| names[key]).collect();
        let shared_lead = (!open.is_empty()).then(|| {
            let message = format!("`{by}` is best at several values of {} alike", listed(open));
            Diagnostic::warning(message).with_help("the first of them is shown first")
        });
        shared_lead
            .into_iter()
            .chain(self.areas.remark(self.by))
            .chain(self.objection(sweep))
            .collect()
    }

    fn objection(&self, sweep: &Sweep) -> Option<Diagnostic> {
        let winner = self.best().next()?.totals.as_ref().ok()?;
        let (rival, its_totals) = self.thriftiest.as_ref()?;
        let name = format!("the design with {}", sweep.describe(*rival));
        thrift::objection(self.by, winner, its_totals, &name)
    }

    /// The first limit that leaves none of some designs, after those before it.
    pub(crate) fn first_unmet(&self, designs: &[Design]) -> Option<Unmet> {
        let mut left: Vec<&Design> = designs.iter().collect();
        for limit in &self.limits {
            let figure = |design: &Design| limit.column.of(design.totals.as_ref().ok()?);
            let miss = |(_, figure): &(&Design, f64)| (figure - limit.bound).abs();
            let figures = left.iter().filter_map(|&design| Some((design, figure(design)?)));
            let nearest = figures.min_by(|one, other| miss(one).total_cmp(&miss(other)));
            left.retain(|design| {
                figure(design).is_some_and(|value| (limit.allows)(&value, &limit.bound))
            });
            if left.is_empty() {
                let nearest = nearest.map(|(design, figure)| (design.index, figure));
                return Some(Unmet { column: limit.column, nearest });
            }
        }
        None
    }

    /// The best first.
    pub fn best(&self) -> impl Iterator<Item = &Design> {
        self.best.iter().map(|(_, design)| design)
    }
}
