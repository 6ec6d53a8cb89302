//! `hottel collectors`.

use hottel_engine::{Diagnostic, Listed};
use hottel_report::words::{Grid, NOTHING, fixed};

use super::json;
use crate::{Result, arguments, layout};

pub(super) fn collectors(arguments: &arguments::Collectors) -> Result<String> {
    let found = hottel_engine::collectors(arguments.library.as_deref(), &arguments.words)?;
    if arguments.json {
        return json(&found);
    }
    let Some(Listed { name, .. }) = found.first() else {
        return Err(Diagnostic::bad_input(
            format!("no collector has the words \"{}\"", arguments.words.join(" ")),
            "give fewer words, or search SAM's SRCC library with `--library FILE`",
        ));
    };
    let (heads, keys) = match &arguments.library {
        None => (["Preset", "Kind", "η0,b", "a1"], format!("preset = {name:?}")),
        Some(path) => (
            ["Number", "Product", "F_R(τα)", "F_R·U_L"],
            format!("library = {path:?}\n  name = {name:?}"),
        ),
    };
    let mut grid = Grid::under([
        (heads[0], ""),
        (heads[1], ""),
        ("Area", "m²"),
        (heads[2], ""),
        (heads[3], "W/m²·K"),
    ]);
    let shown = |figure: Option<f64>, decimals| {
        figure.map_or(NOTHING.into(), |figure| fixed(figure, decimals))
    };
    grid.rows.extend(found.iter().map(|listed| {
        vec![
            listed.name.clone(),
            if listed.product.is_empty() { &listed.kind } else { &listed.product }.clone(),
            shown(listed.area_m2, 2),
            shown(listed.peak_efficiency, 3),
            shown(listed.loss_w_m2k, 2),
        ]
    }));
    Ok(format!(
        "{}\nTo use one, write in a scenario:\n\n  [collector]\n  {keys}\n",
        layout::table(&grid, 2)
    ))
}
