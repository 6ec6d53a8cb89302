//! Rows that arrive in any order, handed on in the sweep's own.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Read, Seek, SeekFrom, Write};

use super::part::{Row, garbled};
use super::plan::Plan;
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::results::columns::Column;
use crate::results::table::Table;
use crate::study::sweep::{BATCH, Design, Warnings};
use crate::study::yardstick::Length;

/// The rows of a sweep's parts. They wait in a store, such as a temporary file, and not in memory.
#[derive(Debug)]
pub struct Gathering<Store> {
    store: Store,
    /// Where the next row of each part is in the store.
    places: BTreeMap<usize, u64>,
    /// The yardstick of each part that has a valid design.
    lengths: BTreeMap<usize, Length>,
    columns: BTreeSet<&'static str>,
}

fn cannot_keep(cause: std::io::Error) -> Error {
    Diagnostic::failure(
        format!("cannot keep the sweep's rows in a temporary file: {cause}"),
        "check the free space; a design takes about 1 kB",
    )
}

impl<Store: Read + Write + Seek> Gathering<Store> {
    /// None so far.
    pub fn new(store: Store) -> Self {
        Self { store, places: BTreeMap::new(), lengths: BTreeMap::new(), columns: BTreeSet::new() }
    }

    /// Takes rows of a part, and says how many they are. Those of one part come one after another.
    pub fn add(&mut self, part: usize, rows: &[u8]) -> Result<usize> {
        let end = self.store.seek(SeekFrom::End(0)).map_err(cannot_keep)?;
        self.store.write_all(rows).map_err(cannot_keep)?;
        self.places.entry(part).or_insert(end);

        let mut unread = rows;
        let mut count = 0;
        let mut last_columns = Vec::new();
        let mut lengths = Vec::from_iter(self.lengths.remove(&part));
        while !unread.is_empty() {
            count += 1;
            let (row, _) = Row::read(&mut unread)?;
            let Ok(totals) = row.into_design(0).totals else { continue };
            lengths.push(Length::of_run(&totals));
            let columns: Vec<_> =
                Table::Summary.columns(&totals).into_iter().map(Column::name).collect();
            if columns != last_columns {
                self.columns.extend(&columns);
                last_columns = columns;
            }
        }
        self.lengths.extend(Length::yardstick(lengths.into_iter()).map(|length| (part, length)));
        Ok(count)
    }

    /// The summary columns that any design has.
    pub fn columns(&self) -> Vec<&'static Column> {
        Table::Summary.all_columns().filter(|column| self.columns.contains(column.name())).collect()
    }

    /// Hands every design to `receive`, a batch at a time, and sums up their warnings and their
    /// errors. It is an error if none is valid.
    pub fn finish(
        mut self,
        plan: &Plan,
        mut receive: impl FnMut(&[Design]) -> Result<()>,
    ) -> Result<Vec<Diagnostic>> {
        let sweep = plan.sweep();
        let yardstick = Length::yardstick(self.lengths.values().copied());

        let mut warnings = Warnings::default();
        let mut invalid = 0;
        let mut first_invalid = None;
        for start in (0..sweep.size()).step_by(BATCH) {
            let mut designs = Vec::new();
            for index in start..sweep.size().min(start + BATCH) {
                let mut design = self.next_of(plan.part_of(index))?.into_design(index);
                design.hold_against(yardstick);
                warnings.offer(&design);
                if let Err(error) = &design.totals {
                    if self.columns.is_empty() {
                        return Err(sweep.variant(index)?.locate(error.clone()));
                    }
                    invalid += 1;
                    first_invalid.get_or_insert_with(|| (index, error.sentence()));
                }
                designs.push(design);
            }
            receive(&designs)?;
        }

        let refusal = first_invalid.map(|(index, cause)| {
            Diagnostic::warning(format!(
                "{invalid} of {} designs have an `error` and no figures, as with {}: {cause}",
                sweep.size(),
                sweep.describe(index)
            ))
        });
        Ok(refusal.into_iter().chain(warnings.summarised(sweep)).collect())
    }

    fn next_of(&mut self, part: usize) -> Result<Row> {
        let place = self.places.get_mut(&part).ok_or_else(|| garbled("its rows have not come"))?;
        self.store.seek(SeekFrom::Start(*place)).map_err(cannot_keep)?;
        let (row, bytes) = Row::read(&mut self.store)?;
        *place += bytes;
        Ok(row)
    }
}
