//! Several files of one site as one record.

use std::collections::BTreeSet;

use crate::record::given::{Given, NO_ROW};
use crate::record::weather::Weather;
use crate::source::memory::{MAX_ROWS, bytes_for, ensure_memory, too_many_rows};
use crate::terms::error::{Error, Finding, Findings, Result};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Duplicates, Settings};

/// Providers' grids put one place up to this far from itself, in degrees.
const SAME_SITE_DEG: f64 = 0.3;

/// Joins at least two files in order of time. Gaps between them are treated as gaps within one.
pub(crate) fn join(
    mut parts: Vec<Weather>,
    settings: &Settings,
    needed: &[Quantity],
) -> Result<Weather> {
    Given::count_through(parts.iter_mut().map(|part| &mut part.given));
    parts.sort_by_key(|part| part.starts[0]);
    parts[1..].iter().try_for_each(|part| {
        check_alike(&parts[0], part).map_err(|error| error.in_file(&part.origin.file))
    })?;
    let name = format!("{} and {} more", parts[0].origin.file, parts.len() - 1);
    let mut findings = findings_of(&parts);
    check_size(&parts).map_err(|error| error.in_file(&name))?;

    let mut parts = parts.into_iter();
    let mut joined = parts.next().ok_or_else(|| Error::new("there are no files", "name one"))?;
    for part in parts {
        let repeated = joined
            .append(&part, settings.duplicates)
            .map_err(|error| error.in_file(&part.origin.file))?;
        if repeated > 0 {
            findings.note(format!(
                "{} repeats {repeated} of the steps before it, which count once",
                part.origin.file
            ));
        }
    }

    joined.place_sun();
    let remedy = "add a file for that time, or set `weather.gaps = \"skip\"` to leave it out";
    let between = |error: Error| Error::new(error.cause, remedy).in_file(&name);
    joined.close_gaps(settings, needed, &mut findings).map_err(between)?;
    joined.origin.file = name;
    joined.origin.findings = findings.0;
    Ok(joined)
}

/// `parts` are in order of their starts.
fn check_size(parts: &[Weather]) -> Result<()> {
    let end = parts.iter().map(|part| part.span().end).max().unwrap_or(0);
    let steps = end.abs_diff(parts[0].starts[0]) as usize / parts[0].step as usize;
    if steps > MAX_ROWS {
        return Err(too_many_rows());
    }
    let quantities: BTreeSet<_> = parts.iter().flat_map(|part| part.columns.keys()).collect();
    ensure_memory(bytes_for(steps, quantities.len()), "joining the files")
}

fn check_alike(first: &Weather, other: &Weather) -> Result<()> {
    if [first, other].iter().any(|part| part.is_typical || !part.is_dated) {
        return Err(Error::new(
            "only files with real dates can be joined in time, and a typical year has none",
            "to compare files, use `hottel sweep --vary weather.file=A,B`",
        ));
    }

    let is_elsewhere = match (first.location, other.location) {
        (Some(a), Some(b)) => {
            (a.latitude_deg - b.latitude_deg).abs().max((a.longitude_deg - b.longitude_deg).abs())
                > SAME_SITE_DEG
        }
        (a, b) => a.is_some() != b.is_some(),
    };
    let is_off_grid = (other.starts[0] - first.starts[0]) % first.step != 0;
    let samples_alike = first.sampled_at == other.sampled_at && first.is_solar == other.is_solar;
    let ours = &first.origin;
    let theirs = &other.origin;
    let wind_heights = ours.wind_height_m.zip(theirs.wind_height_m);

    let another = |what: &str, remedy: &str| {
        let cause = format!("it cannot be joined to {}, which has another {what}", ours.file);
        Err(Error::new(cause, remedy))
    };
    if is_elsewhere {
        another("site", "to compare sites, use `hottel sweep --vary weather.file=A,B`")
    } else if first.step != other.step {
        another("step", "give files with one step")
    } else if is_off_grid || !samples_alike {
        another(
            "clock",
            "say what the stamps mark with `weather.stamps`, and their zone with `weather.timezone`",
        )
    } else if ours.light != theirs.light || ours.plane != theirs.plane {
        another("plane of light", "give files with light on one plane")
    } else if wind_heights.is_some_and(|(ours, theirs)| ours != theirs) {
        another(
            "height of the wind",
            "set `weather.wind_height_m`, or `weather.columns.wind = false`",
        )
    } else if first.flow_is_volume != other.flow_is_volume {
        another("kind of flow", "give the flow by mass in all of them, or by volume")
    } else {
        Ok(())
    }
}

/// What all files have is said once, and the rest with its file's name.
fn findings_of(parts: &[Weather]) -> Findings {
    let is_common =
        |finding: &Finding| parts.iter().all(|part| part.origin.findings.contains(finding));
    let mut findings = Findings(
        parts[0].origin.findings.iter().filter(|finding| is_common(finding)).cloned().collect(),
    );
    for part in parts {
        let own = part.origin.findings.iter().filter(|finding| !is_common(finding));
        findings.0.extend(own.map(|finding| Finding {
            text: format!("{}: {}", part.origin.file, finding.text),
            ..*finding
        }));
    }
    findings
}

impl Weather {
    /// Adds a later file's steps, with empty ones up to them. Returns how many were there already.
    fn append(&mut self, later: &Self, duplicates: Option<Duplicates>) -> Result<usize> {
        let end = self.span().end;
        let repeated = later.starts.partition_point(|&start| start < end);
        let differs = |step: &usize| {
            let own = self.starts.binary_search(&later.starts[*step]).ok();
            later.columns.keys().any(|&quantity| {
                let both =
                    own.and_then(|own| self.value(quantity, own)).zip(later.value(quantity, *step));
                own.is_none() || both.is_some_and(|(a, b)| a != b)
            })
        };
        if let Some(step) =
            (0..repeated).find(differs).filter(|_| duplicates != Some(Duplicates::First))
        {
            let time = later.shown(later.starts[step]);
            return Err(Error::new(
                format!("it overlaps an earlier file, and differs from it at {time}"),
                "cut one of them, or keep the earlier with `weather.duplicates = \"first\"`",
            ));
        }

        let before = self.starts.len();
        self.starts.extend((end..later.starts[0]).step_by(self.step as usize));
        for (quantity, values) in &later.columns {
            let column = self.columns.entry(*quantity).or_insert_with(|| vec![f64::NAN; before]);
            column.resize(self.starts.len(), f64::NAN);
            column.extend(&values[repeated..]);
        }
        self.given.rows.resize(self.starts.len(), NO_ROW);
        self.given.rows.extend(&later.given.rows[repeated..]);
        self.starts.extend(&later.starts[repeated..]);
        self.columns.values_mut().for_each(|column| column.resize(self.starts.len(), f64::NAN));
        self.skipped.extend(
            later.skipped.iter().filter(|gap| gap.end > end).map(|gap| gap.start.max(end)..gap.end),
        );
        let after_the_end = end..i64::MAX;
        self.rejections.extend(later.rejections_in(&after_the_end));

        // A file of summer months alone may state summer time.
        self.site_offset = self.site_offset.min(later.site_offset);
        self.origin.synthesis = self.origin.synthesis.or(later.origin.synthesis);
        Ok(repeated)
    }
}
