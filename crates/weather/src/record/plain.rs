//! Writing the plain table.

use std::io::{self, Write};

use super::weather::Weather;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Stamps;
use crate::terms::time::naive;
use crate::terms::units::Dimension;
use crate::terms::zone::Zone;

impl Weather {
    /// Each [column](Self::column) under its name in the plain table, such as `ghi_w_m2`.
    pub fn plain_columns(&self) -> impl Iterator<Item = (String, &[f64])> {
        // A dew point that was derived stands last, and leaves the file's own columns in place.
        let mut columns: Vec<_> = self.columns.iter().collect();
        columns.sort_by_key(|(quantity, _)| **quantity == DewPoint && self.is_derived(DewPoint));
        columns.into_iter().map(|(&quantity, values)| {
            let unit = match quantity.dimension() {
                Dimension::Irradiance => "_w_m2",
                Dimension::Temperature => "_c",
                Dimension::Speed => "_m_s",
                Dimension::Angle => "_deg",
                Dimension::Flow if quantity == Flow && self.flow_is_volume => "_l_s",
                Dimension::Flow => "_kg_s",
                Dimension::Power => "_w",
                Dimension::Humidity => "_pct",
                Dimension::Share | Dimension::Clock => "",
            };
            (format!("{}{unit}", quantity.key()), values.as_slice())
        })
    }

    /// The keys and values that must stand above the [columns](Self::plain_columns) for them to
    /// read back as this weather, if each row is stamped with its [start](Self::starts) and an
    /// offset.
    #[doc(hidden)]
    pub fn head_over_starts(&self) -> Vec<(&'static str, String)> {
        let mut head = self.head(Stamps::Start);
        head.extend(self.sampled_at.iter().flat_map(|&after| self.sample_keys(after)));
        if !self.has_zone() {
            head.push(("nominal_zone", "true".into()));
        }
        if !self.is_dated {
            head.push(("nominal_dates", "true".into()));
        }
        head
    }

    /// Whether a column was modelled, and not read.
    fn is_derived(&self, quantity: Quantity) -> bool {
        self.columns.contains_key(&quantity)
            && self.origin.sources.iter().all(|source| source.quantity != quantity)
    }

    /// Without a site or a zone, the stamps are clock readings, and must not pass for UTC.
    fn has_zone(&self) -> bool {
        self.is_dated && (self.location.is_some() || self.origin.zone != Some(Zone::UTC))
    }

    fn sample_keys(&self, after: i64) -> [(&'static str, String); 2] {
        [("sampled_after_s", after.to_string()), ("sample_step_s", self.step.to_string())]
    }

    /// What the reader knew besides the values. What it had to assume for lack of a site stays
    /// open.
    fn head(&self, stamps: Stamps) -> Vec<(&'static str, String)> {
        let origin = &self.origin;
        let site = self.location;
        let number = |value: Option<f64>| value.map(|value| value.to_string());
        let name = origin
            .site_name
            .as_ref()
            .map(|name| name.replace(|c: char| c.is_control() || matches!(c, ',' | ';' | '"'), ""));
        let knows_site_zone = self.has_zone() && (site.is_some() || self.site_offset != 0);
        let knows_stamps = site.is_some() || !origin.findings.contains(&origin.stamps.assumed());

        // The beam and the wind are treated otherwise where they were measured.
        let derived: Vec<_> = [Dni, Dhi, Wind, DewPoint]
            .into_iter()
            .filter(|&quantity| self.is_derived(quantity))
            .map(Quantity::key)
            .collect();

        let keys = [
            ("name", name),
            ("latitude_deg", number(site.map(|site| site.latitude_deg))),
            ("longitude_deg", number(site.map(|site| site.longitude_deg))),
            ("elevation_m", number(site.and_then(|site| site.elevation_m))),
            ("tilt_deg", number(origin.plane.map(|(tilt, _)| tilt))),
            ("azimuth_deg", number(origin.plane.map(|(_, azimuth)| azimuth))),
            ("wind_height_m", number(origin.wind_height_m)),
            ("typical_year", self.is_typical.then(|| "true".into())),
            ("synthetic_from", origin.synthesis.map(|made| made.words().into())),
            ("derived_columns", (!derived.is_empty()).then(|| derived.join(" "))),
            ("site_timezone", knows_site_zone.then(|| Zone::fixed(self.site_offset).to_string())),
            ("timezone", self.is_solar.then(|| "solar".into())),
            ("stamps", knows_stamps.then(|| stamps.word().into())),
        ];
        keys.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
    }

    /// Writes the weather as a plain table that reads back with no settings.
    pub fn write_plain(&self, mut out: impl Write) -> io::Result<()> {
        let mut head =
            self.head(if self.sampled_at.is_some() { Stamps::Instant } else { Stamps::Start });
        // A sample is taken to stand for the step of the table's own clock that holds it.
        let is_off_clock = (self.starts[0] + i64::from(self.site_offset)) % self.step != 0;
        if let Some(after) = self.sampled_at.filter(|_| is_off_clock) {
            head.extend(self.sample_keys(after));
        }
        head.iter().try_for_each(|(key, value)| writeln!(out, "# {key} = {value}"))?;

        let (names, columns): (Vec<_>, Vec<_>) = self.plain_columns().unzip();
        let mut table = csv::Writer::from_writer(out);
        table.write_record(["time".to_owned()].into_iter().chain(names))?;
        for (step, &start) in self.starts.iter().enumerate() {
            table.write_field(self.plain_stamp(start))?;
            table.write_record(columns.iter().map(|column| plain_number(column[step])))?;
        }
        table.flush()
    }

    /// The stamp of the step at `start`, with no more of a zone or a date than is known.
    fn plain_stamp(&self, start: i64) -> String {
        let time = self.local(start + self.sampled_at.unwrap_or(0));
        if self.is_solar {
            let solar = Zone::SOLAR.placed_at(self.location.map(|site| site.longitude_deg));
            let reading = time.timestamp() + i64::from(solar.standard_offset(0));
            naive(reading).format("%FT%T").to_string()
        } else if self.has_zone() {
            time.to_rfc3339()
        } else if self.is_dated {
            time.format("%FT%T").to_string()
        } else {
            time.format("%T").to_string()
        }
    }
}

fn plain_number(value: f64) -> String {
    if value.is_nan() { String::new() } else { ((value * 1e7).round() / 1e7).to_string() }
}
