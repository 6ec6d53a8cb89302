//! The stages that every table passes, be it weather, a logger's or a load:
//! [`Understood`], [`Parsed`], [`Dated`] and [`Timed`].

use super::extremes;
use crate::clock::calendar::{self, Calendar};
use crate::clock::timeline::{self, Convention, Timeline};
use crate::meaning::columns::Choice;
use crate::meaning::providers::Layout;
use crate::series::screening::sensors::is_plant;
use crate::table::cells::Cells;
use crate::table::rows::{self, RawTable};
use crate::table::stamp::Stamp;
use crate::terms::error::{Findings, Result};
use crate::terms::settings::Settings;
use crate::terms::time::NOMINAL_YEAR;

/// It is known what the columns are, and which of them to read.
pub(super) struct Understood {
    pub(super) layout: Layout,
    pub(super) choice: Choice,
}

/// The rows are stamps and numbers, as the file has them.
pub(super) struct Parsed {
    layout: Layout,
    choice: Choice,
    table: RawTable,
}

/// Each stamp is a reading of a clock, on a day of the calendar.
pub(super) struct Dated {
    pub(super) layout: Layout,
    pub(super) choice: Choice,
    pub(super) table: RawTable,
    pub(super) calendar: Calendar,
    /// Whether the stamps had dates as they were written.
    pub(super) has_own_dates: bool,
}

/// The rows have their places among steps of one length, in UTC.
pub(super) struct Timed {
    pub(super) rows: Dated,
    pub(super) timeline: Timeline,
}

impl Understood {
    /// What the stamp's own column says wins over what the file says of all of them.
    pub(super) fn new(mut layout: Layout, choice: Choice) -> Self {
        layout.zone = choice.clock.zone.or(layout.zone);
        layout.stamps = choice.clock.stamps.or(layout.stamps);
        Self { layout, choice }
    }

    pub(super) fn parse(
        self,
        cells: &Cells,
        settings: &Settings,
        findings: &mut Findings,
    ) -> Result<Parsed> {
        let Self { layout, choice } = self;
        let table = rows::read(cells, &layout.selection(&choice, settings), findings)?;
        Ok(Parsed { layout, choice, table })
    }
}

impl Parsed {
    pub(super) fn has_dates(&self) -> bool {
        self.table.stamps[0].has_date()
    }

    /// Takes from the stamps what the file says that they do not mean, unless they have since been
    /// given a zone or dates of their own.
    pub(super) fn drop_nominal_parts(&mut self) {
        let stamps = &mut self.table.stamps;
        if self.layout.has_nominal_zone && stamps.iter().all(|stamp| stamp.offset == Some(0)) {
            stamps.iter_mut().for_each(|stamp| stamp.offset = None);
        }
        if self.layout.has_nominal_dates && stamps[0].year == NOMINAL_YEAR {
            stamps.iter_mut().for_each(|stamp| *stamp = Stamp::at_time(stamp.seconds));
        }
    }

    pub(super) fn date(self, settings: &Settings, findings: &mut Findings) -> Result<Dated> {
        let has_own_dates = self.has_dates();
        let Self { layout, choice, mut table } = self;
        let calendar = calendar::settle(&mut table, settings, layout.hours_from_one, findings)?;
        let readings = calendar.is_dated.then_some(&calendar.readings[..]);
        table.unread.tell(&table.lines, readings, findings);
        Ok(Dated { layout, choice, table, calendar, has_own_dates })
    }
}

impl Dated {
    /// Whether the stamps show that their year is a nominal one, or the file says so.
    pub(super) fn is_typical(&self) -> bool {
        self.calendar.is_typical || self.layout.is_typical
    }

    /// Whether the rows are a plant's measurements, which are screened.
    pub(super) fn is_of_plant(&self) -> bool {
        is_plant(|quantity| self.choice.values.contains_key(&quantity)) && !self.calendar.is_typical
    }

    pub(super) fn time(mut self, convention: Convention, findings: &mut Findings) -> Result<Timed> {
        extremes::leave_out(&mut self.choice, &mut self.table, findings)?;
        let timeline = timeline::build(&self.table, &self.calendar, convention, findings)?;
        Ok(Timed { rows: self, timeline })
    }
}
