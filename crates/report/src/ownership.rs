//! Whose a file is.
//!
//! Hottel replaces what it is told to write and what it wrote itself, and never a scenario.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use hottel_engine::{Column, Scenario};

/// As much of a file's start, or of its end, as tells what it is.
const GLANCE: u64 = 1 << 20;
const SEAL: &str = "# Hottel replaces this file until it is edited: ";

/// A file that Hottel names itself.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Product {
    /// Hours, days or months, as CSV or Parquet.
    Table,
    Workbook,
    /// One summary or a list of them, as JSON.
    Summary,
    ResolvedScenario,
    SweepRecord,
}

fn glance(path: &Path, at_end: bool) -> String {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|mut file| {
        let skipped = if at_end { file.metadata()?.len().saturating_sub(GLANCE) } else { 0 };
        file.seek(SeekFrom::Start(skipped))?;
        file.take(GLANCE).read_to_end(&mut bytes)
    });
    // All that is looked for is ASCII, or else in a file that is UTF-8 throughout.
    let ascii = |bytes: Vec<u8>| {
        bytes.into_iter().map(|byte| if byte.is_ascii() { byte } else { b'?' }).collect()
    };
    let text =
        String::from_utf8(bytes).or_else(|other| String::from_utf8(ascii(other.into_bytes())));
    read.ok().and(text.ok()).unwrap_or_default()
}

impl Product {
    /// Whether the file at `path` is such a product, by its content.
    pub(crate) fn is_at(self, path: &Path) -> bool {
        let start = glance(path, false);
        let has_columns = |text: &str| {
            let always = [Column::INCIDENT_KWH, Column::USEFUL_KWH, Column::OPERATING_HOURS];
            always.iter().all(|column| text.contains(column.name()))
        };

        match self {
            Self::Table if start.starts_with("PAR1") => has_columns(&glance(path, true)),
            Self::Table => {
                let header = start.lines().next().unwrap_or_default();
                let opening = format!("time,{},", Column::AMBIENT_C.name());
                header.starts_with(&opening) && has_columns(header)
            }
            Self::Workbook => list_of_sheets(path).is_some_and(|list| {
                let always = ["summary", "hourly", "scenario"];
                always.iter().all(|name| list.contains(&format!("name=\"{name}\"")))
            }),
            Self::Summary => {
                let always = ["hottel_version", Column::USEFUL_KWH.name()];
                always.iter().all(|field| start.contains(&format!("\"{field}\":")))
            }
            Self::ResolvedScenario => {
                unsealed(&start).is_some_and(|text| text.starts_with("# Resolved by Hottel"))
            }
            Self::SweepRecord => {
                unsealed(&start).is_some_and(|text| text.starts_with("# Varied: "))
            }
        }
    }
}

fn list_of_sheets(path: &Path) -> Option<String> {
    let mut archive = zip::ZipArchive::new(File::open(path).ok()?).ok()?;
    std::io::read_to_string(archive.by_name("xl/workbook.xml").ok()?.take(GLANCE)).ok()
}

/// FNV-1a, which unlike the standard library's hash is the same in every release.
fn checksum(text: &str) -> String {
    let mut hash = 0x811c_9dc5_u32;
    for byte in text.bytes().filter(|&byte| byte != b'\r') {
        hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    }
    format!("{hash:08x}")
}

/// A scenario with a last line by which an edit to it shows.
pub(crate) fn sealed(text: &str) -> String {
    format!("{text}{SEAL}{}\n", checksum(text))
}

/// The text before its seal, unless it was edited. The first release wrote no seal.
fn unsealed(text: &str) -> Option<&str> {
    text.rsplit_once(SEAL)
        .map_or(Some(text), |(text, seal)| (seal.trim() == checksum(text)).then_some(text))
}

/// Whether a file is a scenario, whatever its name.
pub(crate) fn is_scenario(path: &Path) -> bool {
    let is_toml = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
    path.is_file()
        && (is_toml || glance(path, false).contains("collector") && Scenario::load(path).is_ok())
}
