//! From a path to bytes, within limits.

use std::io::Read;
use std::path::Path;

use super::archive::is_zip;
use super::foreign::{self, is_json};
use super::memory::{MAX_ROWS, bytes_for, ensure_memory};
use crate::terms::error::{Error, Result};

/// How many columns of a weather table are usually kept.
const USUAL_COLUMNS: usize = 6;

/// Thirty years of one-minute rows at 270 bytes each.
const MAX_FILE_BYTES: u64 = 4 << 30;
/// The most that a scenario or a side table may hold.
const MAX_SMALL_FILE_BYTES: u64 = 64 << 20;
/// A little under 64 KiB, so that a place in a line, or just past it, fits 16 bits.
pub(crate) const MAX_LINE_BYTES: usize = (64 << 10) - 32;

pub(crate) fn line_too_long() -> Error {
    Error::new(
        format!("the line is longer than the limit of {} KiB", MAX_LINE_BYTES.div_ceil(1024)),
        "give a text table with one row to a line",
    )
}

/// The bytes of a weather file, or of standard input for `-`.
pub(crate) fn read_weather(path: &Path) -> Result<Vec<u8>> {
    read_limited(path, MAX_FILE_BYTES)
}

/// The bytes of a scenario or a side table.
pub(crate) fn read_small(path: &Path) -> Result<Vec<u8>> {
    read_limited(path, MAX_SMALL_FILE_BYTES)
}

fn read_limited(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let unreadable = |error: std::io::Error| {
        Error::new(
            format!("cannot read the file: {error}"),
            "check its path; one in a scenario is relative to the scenario",
        )
    };
    let too_large = || {
        Error::new(
            format!("the file is larger than the limit of {} MiB", limit >> 20),
            "remove unused columns, or split it",
        )
    };

    let (mut source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = std::fs::File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        (Box::new(file), size)
    };
    if size > limit {
        return Err(too_large());
    }

    // A first look refuses an endless line, such as a device gives, before it fills the memory.
    let first_look = 4 * MAX_LINE_BYTES as u64;
    let mut bytes =
        Vec::with_capacity(if size < 16 * first_look { size + 1 } else { first_look } as usize);
    (&mut source).take(first_look).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 == first_look
        && memchr::memchr2(b'\n', b'\r', &bytes).is_none()
        && !is_zip(&bytes)
        && !is_json(&bytes)
    {
        foreign::check(&bytes)?;
        return Err(line_too_long().at(1));
    }

    // The first lines tell about how many there are, and so what the whole read will take.
    let rows = size as usize / bytes.len().max(1) * memchr::memchr_iter(b'\n', &bytes).count();
    ensure_memory(size as usize + bytes_for(rows.min(MAX_ROWS), USUAL_COLUMNS), "reading it")?;
    bytes.reserve_exact((size as usize + 1).saturating_sub(bytes.len()));
    source.take(limit + 1 - bytes.len() as u64).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}
