//! A table of events, of which a year may have hundreds.

use maud::{Markup, html};

use crate::page::table;
use crate::words::Grid;

/// So many are in plain sight.
const MAX_SHOWN: usize = 8;
/// So many more can be unfolded.
const MAX_FOLDED: usize = 100;

/// The rows with the greatest `weights`, in their own order. The lesser ones are folded away.
pub(super) fn weightiest(grid: &Grid, weights: &[f64]) -> Markup {
    let mut ranked: Vec<usize> = (0..grid.rows.len()).collect();
    ranked.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    let (shown, lesser) = ranked.split_at(MAX_SHOWN.min(ranked.len()));
    let folded = &lesser[..MAX_FOLDED.min(lesser.len())];

    let table_of = |chosen: &[usize]| {
        let mut chosen = chosen.to_vec();
        chosen.sort_unstable();
        let mut part = Grid::under(grid.heads.clone());
        part.rows = chosen.into_iter().map(|row| grid.rows[row].clone()).collect();
        table(&part)
    };
    html! {
        (table_of(shown))
        @if !lesser.is_empty() {
            details {
                summary { "And " (lesser.len()) " smaller" }
                (table_of(folded))
                @if lesser.len() > folded.len() {
                    p.hint { "The smallest " (lesser.len() - folded.len()) " are not listed." }
                }
            }
        }
    }
}
