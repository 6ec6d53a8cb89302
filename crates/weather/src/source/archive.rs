//! Zip archives, within a bound on what they unpack to.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::foreign::not_read;
use super::memory::ensure_memory;
use crate::terms::error::{Error, Result, quoted};

/// The most that a workbook, or a file in an archive, may unpack to.
pub(crate) const MAX_UNPACKED_BYTES: u64 = 512 << 20;

pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn damaged(error: impl Display) -> Error {
    Error::new(
        format!("this zip archive or workbook cannot be opened: {error}"),
        "download it again, or unpack it, or save it as CSV",
    )
}

pub(crate) fn too_large() -> Error {
    Error::new(
        format!("it unpacks to more than the limit of {} MiB", MAX_UNPACKED_BYTES >> 20),
        "unpack it yourself, or save the sheet as CSV",
    )
}

pub(crate) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self> {
        ZipArchive::new(Cursor::new(bytes)).map(Self).map_err(damaged)
    }

    fn names(&self) -> impl Iterator<Item = String> {
        (0..self.0.len()).filter_map(|index| Some(self.0.name_for_index(index)?.ok()?.into_owned()))
    }

    pub(crate) fn is_workbook(&self) -> bool {
        self.names().any(|name| name.starts_with("xl/"))
    }

    /// Declared sizes refuse a large archive at once; unpacking catches one that understates them.
    pub(crate) fn check_size(&mut self) -> Result<()> {
        if self.0.decompressed_size().is_some_and(|size| size > u128::from(MAX_UNPACKED_BYTES)) {
            return Err(too_large());
        }
        let mut left = MAX_UNPACKED_BYTES;
        for index in 0..self.0.len() {
            let mut entry = self.0.by_index(index).map_err(damaged)?.take(left + 1);
            let size = std::io::copy(&mut entry, &mut std::io::sink()).map_err(damaged)?;
            left = left.checked_sub(size).ok_or_else(too_large)?;
        }
        Ok(())
    }

    /// The name and the content of the file that is `wanted`, or else of the one that holds
    /// weather.
    pub(crate) fn weather_file(&mut self, wanted: Option<&str>) -> Result<(String, Vec<u8>)> {
        let names: Vec<_> = self
            .names()
            .filter(|name| !name.ends_with('/') && !name.starts_with("__MACOSX"))
            .collect();
        if names.iter().any(|name| name == "content.xml") {
            return Err(not_read("an OpenDocument spreadsheet", "save it as xlsx or CSV"));
        }

        let matching = |part: &str| {
            names
                .iter()
                .filter(|name| name.to_lowercase().contains(&part.to_lowercase()))
                .collect::<Vec<_>>()
        };
        let parts = wanted.map_or(vec![".epw", "produkt_", ".csv", ""], |wanted| vec![wanted]);
        let [name] =
            parts.into_iter().map(matching).find(|found| !found.is_empty()).unwrap_or_default()[..]
        else {
            let some: Vec<_> = names.iter().take(12).map(|name| quoted(name)).collect();
            return Err(Error::new(
                format!(
                    "no one file of this zip archive is the weather; it has {}",
                    some.join(", ")
                ),
                "name the file, or a part of its name, with `weather.sheet`",
            ));
        };

        let entry = self.0.by_name(name).map_err(damaged)?;
        let size =
            Some(entry.size()).filter(|&size| size <= MAX_UNPACKED_BYTES).ok_or_else(too_large)?;
        ensure_memory(2 * size as usize, "unpacking it")?;
        let mut bytes = Vec::new();
        // What goes beyond its declared size is not unpacked.
        entry.take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() as u64 > size {
            Err(damaged("a file in it is larger than it says"))
        } else {
            Ok((name.clone(), bytes))
        }
    }
}
