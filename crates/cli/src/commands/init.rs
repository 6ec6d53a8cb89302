//! `hottel init`.

use std::path::Path;

use hottel_engine::{Diagnostic, Scenario};
use hottel_report::words::Grid;

use super::{json, with_output};
use crate::{Result, arguments, layout};

/// Where the shipped examples keep their data, relative to themselves.
const DATA_FOLDER: &str = "../data/";
const SCHEMA_FILE: &str = "hottel.schema.json";

/// Names and texts.
pub(crate) struct Shipped<'a> {
    pub(crate) examples: &'a [(&'a str, &'a str)],
    pub(crate) data: &'a [(&'a str, &'a str)],
}

pub(super) fn init(arguments: &arguments::Init, shipped: &Shipped<'_>) -> Result<String> {
    if arguments.list {
        let mut grid = Grid::under([("Example", ""), ("", "")]);
        for (name, text) in shipped.examples {
            grid.rows.push(vec![(*name).to_owned(), Scenario::parse(text)?.name()]);
        }
        return Ok(layout::table(&grid, 2));
    }
    let wanted = arguments.example.trim_end_matches(".toml");
    let (name, example) =
        shipped.examples.iter().find(|(name, _)| *name == wanted).ok_or_else(|| {
            let names: Vec<_> = shipped.examples.iter().map(|(name, _)| *name).collect();
            Diagnostic::bad_input(
                format!("there is no example `{wanted}`"),
                format!("choose one of {}", names.join(", ")),
            )
        })?;
    let in_folder = |name: &str| {
        if arguments.folder == Path::new(".") { name.into() } else { arguments.folder.join(name) }
    };
    let text = example
        .replace(DATA_FOLDER, "")
        .replace(&format!("scenarios/{name}.toml"), "scenario.toml");
    let data =
        shipped.data.iter().filter(|(name, _)| example.contains(&format!("{DATA_FOLDER}{name}")));
    let own = [
        ("scenario.toml", format!("#:schema ./{SCHEMA_FILE}\n{text}")),
        (SCHEMA_FILE, json(&Scenario::schema())?),
    ];
    let files: Vec<_> = own
        .iter()
        .map(|(name, text)| (*name, text.as_str()))
        .chain(data.copied())
        .map(|(name, text)| (in_folder(name), text))
        .collect();

    if let Some((taken, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(Diagnostic::bad_input(
            format!("{} already exists", taken.display()),
            "name a new folder, as in `hottel init demo`",
        ));
    }
    with_output(Vec::new(), |output| {
        files.iter().try_for_each(|(path, text)| output.write(path, text.as_bytes()))
    })?;

    let shown = |name| {
        let path = in_folder(name).display().to_string();
        if path.contains(' ') { format!("\"{path}\"") } else { path }
    };
    let (scenario, report) = (shown("scenario.toml"), shown("report.html"));
    let next = match example {
        _ if example.contains("\n[[layout]]") => format!("compare {scenario} --report {report}"),
        _ if example.contains("\n[conditions]") => format!("point {scenario}"),
        _ => format!("run {scenario} --report {report}"),
    };
    Ok(format!(
        "Next, type:\n\n  hottel {next}\n\nThen edit {scenario}, or use your own weather with `hottel run {scenario} --weather FILE`.\n"
    ))
}
