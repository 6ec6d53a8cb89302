//! `hottel sweep`.

use hottel_engine::{Column, Design, Ranking, Standings, Summary, Sweep, Table};
use hottel_report::{SweepPlot, words};

use super::{json, with_output};
use crate::progress::with_progress;
use crate::terminal::tell_all;
use crate::{Result, arguments, layout};

pub(super) fn sweep(arguments: &arguments::Sweep) -> Result<String> {
    let flags = &arguments.results;
    let out = arguments.tables.table_file(arguments.out.as_ref())?;
    let varied = arguments.vary.iter().map(|(key, values)| (key.as_str(), values.as_str()));
    let sweep =
        Sweep::new(flags.load(&arguments.scenario)?, varied, &flags.input.options(Table::Summary))?;
    let sample = sweep.sample()?;
    let ranking = ranking(arguments, &sweep, sample.as_ref())?;

    let standings = with_output(sweep.inputs(), |output| {
        let mut file = out
            .map(|(path, format)| output.sweep_file(&sweep, sample.as_ref(), path, format))
            .transpose()?;
        let mut plot = flags.report.as_ref().map(|path| (path, SweepPlot::new(&sweep)));
        let wants_all = arguments.best_per.is_none();

        let receive = |designs: &[Design], ranking: &Ranking| {
            if let Some((_, plot)) = &mut plot {
                designs.iter().for_each(|design| plot.offer(design, ranking));
            }
            file.iter_mut().filter(|_| wants_all).try_for_each(|file| file.append(designs))
        };
        let standings = with_progress("designs", Some(sweep.size()), |done| {
            sweep.rank(ranking, done, receive)
        })?;

        if let Some(mut file) = file {
            if !wants_all {
                file.append(&standings.ranking.best().cloned().collect::<Vec<_>>())?;
            }
            file.finish()?;
        }
        tell_all(&standings.diagnostics);
        if let Some((path, plot)) = &plot {
            output
                .write(path, plot.page(&standings.ranking, standings.winner.as_ref()).as_bytes())?;
        }
        Ok(standings)
    })?;
    if flags.input.common.json {
        json(&standings.to_json(&sweep))
    } else {
        Ok(describe(&sweep, &standings))
    }
}

fn ranking(
    arguments: &arguments::Sweep,
    sweep: &Sweep,
    sample: Option<&Summary>,
) -> Result<Ranking> {
    let size = arguments.top.into();
    let mut ranking = match &arguments.by {
        Some(name) => Ranking::new(name, size)?,
        None => Ranking::by(Column::of_merit(sample.map(|sample| &sample.totals)), size),
    };
    for limit in &arguments.limits {
        ranking.limit(limit)?;
    }
    if let Some(key) = &arguments.best_per {
        ranking.per(sweep, key)?;
    }
    Ok(ranking)
}

fn describe(sweep: &Sweep, Standings { ranking, ranked, winner, .. }: &Standings) -> String {
    let designs = words::fixed(sweep.size() as f64, 0);
    let by = ranking.column().name();
    if *ranked == 0 {
        return layout::heading(
            &sweep.name(),
            &format!("None of the {designs} designs has a figure for {by} and meets the limits."),
        );
    }

    let count = words::fixed(*ranked as f64, 0);
    let within = match ranking.limited().next() {
        Some(_) => format!(", {count} within the limits"),
        None if *ranked < sweep.size() => format!(", {count} with a figure to rank"),
        None => String::new(),
    };
    let period = winner.as_ref().map(words::study_period).unwrap_or_default();
    let which =
        ranking.grouped_by().map_or("those".into(), |key| format!("for each {key}, the one"));
    let end = if ranking.lowest_is_best() { "lowest" } else { "highest" };
    let shown = match ranking.tie() {
        Some(_) => format!("none is best, as all have the same {by}{period}"),
        None => format!("{which} with the {end} {by}{period}"),
    };

    let about = format!("{designs} designs{within}; {shown}:");
    [layout::heading(&sweep.name(), &about), layout::table(&words::best_designs(sweep, ranking), 0)]
        .join("\n")
}
