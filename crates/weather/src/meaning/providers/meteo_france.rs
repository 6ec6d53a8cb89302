//! Météo-France's daily station files: the site in every row, and light in J/cm².

use super::layout::Layout;
use super::preamble;
use crate::table::cells::HeadRow;
use crate::terms::quantity::Quantity::{self, *};

const COLUMNS: [(&str, Quantity, &str); 10] = [
    ("AAAAMMJJ", Date, ""),
    ("TM", Ambient, "°C"),
    ("TN", AmbientMin, "°C"),
    ("TX", AmbientMax, "°C"),
    ("UM", Humidity, "%"),
    ("UN", HumidityMin, "%"),
    ("UX", HumidityMax, "%"),
    ("FFM", Wind, "m/s"),
    ("GLOT", Ghi, "J/cm²"),
    ("DIFT", Dhi, "J/cm²"),
];

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let header = head.iter().position(|row| {
        !row.is_data && row.position("numposte").and(row.position("aaaammjj")).is_some()
    })?;
    let mut layout = Layout::of_columns("Météo-France", head, header, &COLUMNS);
    preamble::read_constants(&head[header + 1..], &mut layout);
    Some(layout)
}
