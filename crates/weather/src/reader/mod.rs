//! The stages of a read, in order.
//!
//! Weather, loggers and loads all pass through those in `stages`. Weather then goes on in `steps`,
//! or in `totals` if its rows are days or months, and a load goes on in `load`.

mod container;
mod convention;
mod extremes;
mod global_sum;
mod load;
mod load_bills;
mod load_rows;
mod other_step;
mod search;
mod site;
mod sources;
mod stages;
mod steps;
mod totals;
mod unread;
mod unused;

use std::path::Path;
use std::sync::Arc;

use chrono::{Datelike, NaiveDate};

pub use self::load::LoadReader;
use self::stages::Understood;
use self::unread::Sample;
use crate::meaning::columns::{self, Wishes};
use crate::meaning::providers::{self, Layout};
use crate::record::weather::{Location, Weather};
use crate::series::join::join;
use crate::series::synthetic::{self, Span};
use crate::source::file;
use crate::table::cells::Cells;
use crate::terms::error::{Error, Findings, Result};
use crate::terms::quantity::{Light, Quantity};
use crate::terms::settings::{Place, Settings};
use crate::terms::time::NOMINAL_YEAR;

/// Reads weather files, with what the user knows about them.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Reader {
    /// What the file leaves unsaid.
    pub settings: Settings,
    /// The site, where the file does not give it or is wrong.
    pub place: Place,
    /// Columns besides light and air temperature in which a long gap counts.
    pub needed: Vec<Quantity>,
    /// The bytes of the one file that the settings name, if they are in memory and not on disk.
    pub content: Option<Arc<[u8]>>,
}

impl Reader {
    /// Reads a file, or standard input for `-`.
    pub fn read(&self, path: &Path) -> Result<Weather> {
        let name =
            if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
        self.parse(&name, file::read_weather(path).map_err(|error| error.in_file(&name))?)
    }

    /// Reads the file or the files that the settings name. `None` if they name none.
    pub fn read_named(&self) -> Option<Result<Weather>> {
        let paths: Vec<_> = self.settings.file.iter().chain(&self.settings.files).collect();
        match (&paths[..], &self.content) {
            ([], _) => None,
            ([name], Some(bytes)) => Some(self.parse(&name.to_string_lossy(), bytes.to_vec())),
            ([path], None) => Some(self.read(path)),
            _ => {
                let parts: Result<_> = paths.into_iter().map(|path| self.read(path)).collect();
                Some(parts.and_then(|parts| join(parts, &self.settings, &self.needed)))
            }
        }
    }

    /// Reads a file's bytes. `name` is for messages.
    pub fn parse(&self, name: &str, bytes: Vec<u8>) -> Result<Weather> {
        container::read(name, bytes, &self.settings, |text| self.interpret(text))
    }

    /// Cloudless weather at the [`place`](Self::place), from one local day to another.
    ///
    /// A date in the year 0 means that day of any year.
    pub fn clear_days(&self, from: NaiveDate, to: NaiveDate) -> Result<Weather> {
        let site =
            site::locate(self.place, Place::default())?.ok_or_else(synthetic::no_latitude)?;
        let zone = self.in_its_time(from.year() == 0).place.timezone.or(self.settings.timezone);
        synthetic::clear_days(from, to, site, zone, &self.settings)
    }

    /// From the text of one table to weather.
    fn interpret(&self, text: String) -> Result<Weather> {
        let settings = &self.settings;
        let mut findings = Findings::default();

        let (cells, mut layout) = providers::find(text, settings)?;
        search::note_turning(&layout, &mut findings);
        let advise = search::advice(&layout, settings);
        let stated_codes = std::mem::take(&mut layout.missing);
        let site_name = layout.name.take();
        site::ask_about_hemispheres(self.place, &layout)?;
        let location = site::locate(self.place, layout.place)?;

        let understood =
            self.understand(&cells, layout, location, &mut findings).map_err(&advise)?;
        let sample = Sample::take(&cells, &understood, settings)?;
        let mut parsed = understood.parse(&cells, settings, &mut findings).map_err(&advise)?;
        drop(cells);
        parsed.drop_nominal_parts();
        let dated = parsed.date(settings, &mut findings)?;

        let span = Span::of(&dated.table, &dated.calendar, &dated.choice.clock);
        let unread = sample.judge(&dated, span, location).map_err(&advise)?;
        if dated.choice.has_spare_plane && span.is_none() {
            findings.note(
                "the file also has light on a plane; set `weather.light = \"plane\"` to use that",
            );
        }
        unused::note_all(settings, &dated, span, &mut findings);
        let mut reader = self.in_its_time(dated.is_typical());
        reader.settings.missing.extend(stated_codes);
        let remark = dated.table.unread.remark();
        let weather = match span {
            Some(span) => {
                other_step::check(&dated, span, location)?;
                reader.hours_from_totals(dated, span, location, &mut findings)
            }
            None => reader.steps_from_rows(dated, location, &mut findings),
        };
        let mut weather =
            weather.map_err(|error| Error { cause: error.cause + &remark, ..error })?;
        unread.report(&weather, &mut findings);

        if let Some(synthesis) = weather.origin.synthesis {
            findings.warn(synthesis.warning());
        }
        weather.origin.site_name = site_name;
        weather.origin.findings = findings.0;
        Ok(weather)
    }

    /// Chooses the columns of the stamp, the light, the air and whatever else the table has.
    fn understand(
        &self,
        cells: &Cells,
        layout: Layout,
        location: Option<Location>,
        findings: &mut Findings,
    ) -> Result<Understood> {
        let settings = &self.settings;
        let wishes = Wishes { settings, needed: &self.needed, has_site: location.is_some() };
        let choice = columns::choose(&layout.headers, layout.sample(cells), &wishes, findings)?;
        if layout.is_tracked && choice.light == Light::Plane {
            return Err(Error::new(
                "the file's light is on a plane that tracks the sun, which is not read",
                "download the series for a fixed plane, or for a slope of 0",
            ));
        }

        let mut understood = Understood::new(layout, choice);
        understood.layout.correct_stamps(settings, findings);
        Ok(understood)
    }

    /// For weather that is of no real year, the site keeps today's standard time.
    fn in_its_time(&self, is_of_no_year: bool) -> Self {
        let mut reader = self.clone();
        if is_of_no_year {
            reader.place.timezone =
                self.place.timezone.map(|zone| zone.as_of_today(NOMINAL_YEAR.into()));
        }
        reader
    }
}
