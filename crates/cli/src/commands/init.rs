//! `hottel init`.

use std::path::{Path, PathBuf};

use hottel_engine::{Diagnostic, Scenario};
use hottel_report::words::Grid;

use super::{json, with_output};
use crate::download::download;
use crate::{Result, arguments, layout};

/// Where the shipped examples keep their data, relative to themselves.
const DATA_FOLDER: &str = "../data/";
const SAMPLE_WEATHER: &str = "greensboro.csv";
const OWN_WEATHER: &str = "weather.csv";
const SCHEMA_FILE: &str = "hottel.schema.json";

/// Names and texts.
pub(crate) struct Shipped<'a> {
    pub(crate) examples: &'a [(&'a str, &'a str)],
    pub(crate) data: &'a [(&'a str, &'a str)],
}

pub(super) fn init(arguments: &arguments::Init, shipped: &Shipped<'_>) -> Result<String> {
    if arguments.list {
        return list(shipped);
    }
    let (name, example) = find(shipped, &arguments.example)?;

    let mut text = example
        .replace(DATA_FOLDER, "")
        .replace(&format!("scenarios/{name}.toml"), "scenario.toml");
    let is_used = |(name, _): &&(&str, &str)| example.contains(&format!("{DATA_FOLDER}{name}"));
    let mut data: Vec<(&str, Vec<u8>)> =
        shipped.data.iter().filter(is_used).map(|&(name, text)| (name, text.into())).collect();
    if arguments.download.at.is_some() {
        if !matches!(data[..], [(SAMPLE_WEATHER, _)]) {
            return Err(Diagnostic::bad_input(
                format!("the example `{name}` has weather of its own, and cannot move"),
                "leave out `--at`, or choose another, such as `--example hot-water`",
            ));
        }
        text = moved(&text);
        data[0].0 = OWN_WEATHER;
    }

    let in_folder = |name: &str| path_in(&arguments.folder, name);
    let names =
        ["scenario.toml", SCHEMA_FILE].into_iter().chain(data.iter().map(|(name, _)| *name));
    if let Some(taken) = names.map(in_folder).find(|path| path.symlink_metadata().is_ok()) {
        return Err(Diagnostic::bad_input(
            format!("{} already exists", taken.display()),
            "name a new folder, as in `hottel init demo`",
        ));
    }

    if let Some(place) = arguments.download.at {
        data[0].1 = download(place, &arguments.download, OWN_WEATHER)?.bytes;
    }
    let own = [
        ("scenario.toml", format!("#:schema ./{SCHEMA_FILE}\n{text}").into_bytes()),
        (SCHEMA_FILE, json(&Scenario::schema())?.into_bytes()),
    ];
    with_output(Vec::new(), |output| {
        own.iter().chain(&data).try_for_each(|(name, bytes)| output.write(&in_folder(name), bytes))
    })?;

    Ok(what_next(arguments, example))
}

fn list(shipped: &Shipped<'_>) -> Result<String> {
    let mut grid = Grid::under([("Example", ""), ("", "")]);
    for (name, text) in shipped.examples {
        grid.rows.push(vec![(*name).to_owned(), Scenario::parse(text)?.name()]);
    }
    Ok(layout::table(&grid, 2))
}

/// The name and the text of an example.
fn find<'a>(shipped: &Shipped<'a>, wanted: &str) -> Result<(&'a str, &'a str)> {
    let wanted = wanted.trim_end_matches(".toml");
    shipped.examples.iter().copied().find(|(name, _)| *name == wanted).ok_or_else(|| {
        let names: Vec<_> = shipped.examples.iter().map(|(name, _)| *name).collect();
        Diagnostic::bad_input(
            format!("there is no example `{wanted}`"),
            format!("choose one of {}", names.join(", ")),
        )
    })
}

fn path_in(folder: &Path, name: &str) -> PathBuf {
    if folder == Path::new(".") { name.into() } else { folder.join(name) }
}

fn what_next(arguments: &arguments::Init, example: &str) -> String {
    let shown = |name| {
        let path = path_in(&arguments.folder, name).display().to_string();
        if path.contains(' ') { format!("\"{path}\"") } else { path }
    };
    let scenario = shown("scenario.toml");
    let report = shown("report.html");

    let next = if example.contains("\n[[layout]]") {
        format!("compare {scenario} --report {report}")
    } else if example.contains("\n[conditions]") {
        format!("point {scenario}")
    } else {
        format!("run {scenario} --report {report}")
    };
    let then = match arguments.download.at {
        Some(_) => {
            " to suit the site: its tilt, loads, seasons and prices are still the example's".into()
        }
        None => format!(", or use your own weather with `hottel run {scenario} --weather FILE`"),
    };
    format!("Next, type:\n\n  hottel {next}\n\nThen edit {scenario}{then}.\n")
}

/// An example on downloaded weather, without the name and the clock of the sample's site.
fn moved(example: &str) -> String {
    example
        .replace(SAMPLE_WEATHER, OWN_WEATHER)
        .replace(" in Greensboro", "")
        .replace("\nclock = ", "\n# clock = ")
}
