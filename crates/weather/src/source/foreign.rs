//! Formats that are not read, each called by its name.

use crate::terms::error::{Error, Result};

/// How a file begins, what it then is, and what to do.
const BY_START: [(&[u8], &str, &str); 15] = [
    (b"CDF\x01", "a NetCDF file", ONE_SITE),
    (b"CDF\x02", "a NetCDF file", ONE_SITE),
    (b"CDF\x05", "a NetCDF file", ONE_SITE),
    (b"\x89HDF", "a NetCDF or HDF5 file", ONE_SITE),
    (b"GRIB\0", "a GRIB file", ONE_SITE),
    (b"PAR1\x15", "a Parquet file", AS_CSV),
    (
        b"\xd0\xcf\x11\xe0",
        "an old Excel workbook (.xls) or one with a password",
        "save it as xlsx or CSV",
    ),
    (b"%PDF", "a PDF", "download the data as CSV"),
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"Rar!", "a RAR archive", UNPACK),
    (b"PK\x03\x04", "an archive in an archive", UNPACK),
    (b"<?xml", "an XML file", AS_CSV),
    (
        b"*U0001",
        "a BSRN station-to-archive file",
        "download the same month from PANGAEA as a table",
    ),
    (
        b"*C0001",
        "a BSRN station-to-archive file",
        "download the same month from PANGAEA as a table",
    ),
];
const ONE_SITE: &str = "export one site as CSV";
const AS_CSV: &str = "export it as CSV";
const UNPACK: &str = "unpack it first";

pub(crate) fn not_read(what: &str, remedy: &str) -> Error {
    Error::new(format!("this is {what}, which is not read"), remedy)
}

/// Refuses a file whose first bytes show it to be of such a format.
pub(crate) fn check(bytes: &[u8]) -> Result<()> {
    if let Some((_, what, remedy)) = BY_START.iter().find(|(start, ..)| bytes.starts_with(start)) {
        return Err(not_read(what, remedy));
    }
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(400)]).to_lowercase();
    let lines: Vec<_> = start.lines().map(str::trim).collect();
    Err(match lines[..] {
        [first, ..] if first.starts_with("<!doctype html") || first.starts_with("<html") => {
            not_read("a web page", "download the file itself, and not the page that links to it")
        }
        ["#1", second, ..] if second.starts_with("double ") => {
            not_read("a Modelica table (.mos)", "use the EPW file that it was made from")
        }
        [_, second, ..] if second.contains(" m version ") => not_read(
            "a SURFRAD daily file",
            "convert it to a table with a header, as pvlib's `read_surfrad` does",
        ),
        _ => return Ok(()),
    })
}

pub(crate) fn is_json(bytes: &[u8]) -> bool {
    let mut marks = bytes
        .strip_prefix(b"\xef\xbb\xbf")
        .unwrap_or(bytes)
        .iter()
        .filter(|byte| !byte.is_ascii_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some(b'{'), Some(b'"')) | (Some(b'['), Some(b'{' | b'['))
    )
}
