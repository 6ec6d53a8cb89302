//! The stages of a read, in order: here from bytes to a parsed table, and in `steps` from that to weather.

mod steps;
mod unused;

use std::path::Path;
use std::sync::Arc;

use chrono::{Datelike, NaiveDate};

use crate::clock::calendar::{self, Calendar, NOMINAL_YEAR};
use crate::meaning::columns::{self, Choice, Wishes};
use crate::meaning::providers::{self, Layout};
use crate::record::weather::{Location, Weather};
use crate::series::join::join;
use crate::series::synthetic::{self, Span};
use crate::source::archive::{Archive, is_zip};
use crate::source::text;
use crate::source::workbook::Workbook;
use crate::table::cells::Cells;
use crate::table::rows::{self, RawTable};
use crate::table::stamp::Stamp;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::{Light, Quantity};
use crate::terms::settings::{Place, Settings};

const SET_THE_SITE: &str =
    "set `site.latitude_deg` (north positive) and `site.longitude_deg` (east positive)";

fn half_a_site() -> Error {
    Error::new("only one of latitude and longitude is known", SET_THE_SITE)
}

/// Takes from the stamps what the file says that they do not mean, unless they have since been
/// given a zone or dates of their own.
fn drop_nominal_parts(layout: &Layout, stamps: &mut [Stamp]) {
    if layout.has_nominal_zone && stamps.iter().all(|stamp| stamp.offset == Some(0)) {
        stamps.iter_mut().for_each(|stamp| stamp.offset = None);
    }
    if layout.has_nominal_dates && stamps[0].year == NOMINAL_YEAR {
        for stamp in stamps {
            *stamp = Stamp { seconds: stamp.seconds, ..Stamp::default() };
        }
    }
}

/// A table as numbers and dates, with what its head says of them.
struct Parsed {
    layout: Layout,
    location: Option<Location>,
    choice: Choice,
    table: RawTable,
    calendar: Calendar,
}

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
        self.parse(&name, text::read_bytes(path).map_err(|error| error.in_file(&name))?)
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
        let (mut name, mut bytes) = (name.to_owned(), bytes);
        let mut is_workbook = false;
        let has_parts = is_zip(&bytes);
        if has_parts {
            let mut archive = Archive::open(&bytes).map_err(|error| error.in_file(&name))?;
            is_workbook = archive.is_workbook();
            if !is_workbook {
                let (member, content) = archive
                    .weather_file(self.settings.sheet.as_deref())
                    .map_err(|error| error.in_file(&name))?;
                (name, bytes) = (format!("{name} ({member})"), content);
            }
        }
        let read = if is_workbook {
            self.first_usable_sheet(bytes)
        } else {
            text::decode(bytes).and_then(|text| self.interpret(text))
        };
        let mut weather = read.map_err(|error| error.in_file(&name))?;
        weather.origin.file = name;
        if self.settings.sheet.is_some() && !has_parts {
            let mut findings = Findings(weather.origin.findings);
            unused::note("sheet", "the file is no workbook or archive", &mut findings);
            weather.origin.findings = findings.0;
        }
        Ok(weather)
    }

    /// Cloudless weather at the [`place`](Self::place), from one local day to another.
    ///
    /// A date in the year 0 means that day of any year.
    pub fn clear_days(&self, from: NaiveDate, to: NaiveDate) -> Result<Weather> {
        let site = self.location(&Layout::default())?.ok_or_else(synthetic::no_latitude)?;
        synthetic::clear_days(
            (from, to),
            (site, self.in_its_time(from.year() == 0).place.timezone.or(self.settings.timezone)),
            &self.settings,
        )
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

    fn first_usable_sheet(&self, bytes: Vec<u8>) -> Result<Weather> {
        let mut workbook = Workbook::open(bytes)?;
        let sheets = workbook.sheets(self.settings.sheet.as_deref())?;
        // If no sheet will do, the largest is the one that was meant.
        let mut failure =
            (0, Error::new("the workbook is empty", "give a sheet with a table of weather"));
        for sheet in &sheets {
            let text = workbook.text(sheet)?;
            let size = text.len();
            match self.interpret(text) {
                Ok(mut weather) => {
                    let mut findings = Findings(weather.origin.findings);
                    if sheets.len() > 1 {
                        findings.note(format!(
                            "read sheet {}; `weather.sheet` chooses another",
                            quoted(sheet)
                        ));
                    }
                    weather.origin.findings = findings.0;
                    return Ok(weather);
                }
                Err(error) if size > failure.0 => {
                    failure = (
                        size,
                        Error {
                            cause: format!("in sheet {}, {}", quoted(sheet), error.cause),
                            ..error
                        },
                    )
                }
                Err(_) => {}
            }
        }
        Err(failure.1)
    }

    fn interpret(&self, text: String) -> Result<Weather> {
        let (settings, findings) = (&self.settings, &mut Findings::default());
        let mut cells = Cells::new(providers::one_table(text)?)?;
        let mut layout = providers::layout(&cells, settings)?;
        cells.separator = layout.separator.unwrap_or(cells.separator);
        let location = self.location(&layout)?;
        let wishes = Wishes { settings, needed: &self.needed, has_site: location.is_some() };
        let choice =
            columns::choose(&layout.headers, layout.first_data(&cells), &wishes, findings)?;
        layout.heed(&choice.clock);
        layout.correct_stamps(settings, findings);
        if layout.is_tracked && choice.light == Light::Plane {
            return Err(Error::new(
                "the file's light is on a plane that tracks the sun, which is not read",
                "download the series for a fixed plane, or for a slope of 0",
            ));
        }
        let mut table = rows::read(&cells, &layout.selection(&choice, settings), findings)?;
        drop(cells);
        drop_nominal_parts(&layout, &mut table.stamps);

        let has_dates = table.stamps[0].month != 0;
        let calendar = calendar::settle(&mut table, settings, layout.hours_from_one, findings)?;
        let (span, name) = (Span::of(&table, &calendar, &choice.clock), layout.name.take());
        let parsed = Parsed { layout, location, choice, table, calendar };
        unused::note_all(settings, &parsed, span, has_dates, findings);
        let reader = self.in_its_time(parsed.calendar.is_typical || parsed.layout.is_typical);
        let mut weather = match span {
            Some(span) => reader.make_hours(parsed, span, findings)?,
            None => reader.lay_out(parsed, findings)?,
        };
        weather.origin.synthesis.iter().for_each(|made| findings.warn(made.warning()));
        (weather.origin.site_name, weather.origin.findings) =
            (name, std::mem::take(&mut findings.0));
        Ok(weather)
    }

    fn location(&self, layout: &Layout) -> Result<Option<Location>> {
        let (user, file) = (self.place, layout.place);
        match (user.latitude_deg.or(file.latitude_deg), user.longitude_deg.or(file.longitude_deg)) {
            (None, None) => Ok(None),
            (None, Some(_)) => Err(half_a_site()),
            (Some(latitude_deg @ -90.0..=90.0), east @ (None | Some(-180.0..=360.0))) => {
                Ok(Some(Location {
                    latitude_deg,
                    longitude_deg: east
                        .map_or(0.0, |east| if east > 180.0 { east - 360.0 } else { east }),
                    elevation_m: user.elevation_m.or(file.elevation_m),
                    is_latitude_only: east.is_none(),
                }))
            }
            (Some(north), east) => Err(Error::new(
                format!(
                    "latitude {north} and longitude {} are no place on Earth",
                    east.unwrap_or(0.0)
                ),
                SET_THE_SITE,
            )),
        }
    }
}
