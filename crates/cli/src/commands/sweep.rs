//! `hottel sweep`.

use hottel_engine::{Column, Design, Error, Ranking, Severity, Sweep, Table, VERSION, Warnings};
use hottel_report::{SweepPlot, words};

use super::{json, with_output};
use crate::progress::with_progress;
use crate::terminal::{harmless, say, tell_all};
use crate::{Result, arguments, layout};

/// How the designs fared.
#[derive(Default)]
struct Count {
    invalid: usize,
    warnings: Warnings,
    ranked: usize,
    first_invalid: Option<usize>,
}

impl Count {
    fn add(&mut self, design: &Design, ranking: &Ranking) {
        self.invalid += usize::from(design.totals.is_err());
        self.warnings.offer(design);
        self.ranked += usize::from(ranking.score(design).is_some());
        self.first_invalid = self.first_invalid.or(design.totals.is_err().then_some(design.index));
    }

    /// Why the first invalid design is, with its place in the scenario.
    fn first_error(&self, sweep: &Sweep) -> Option<Error> {
        sweep.summary(self.first_invalid?).err()
    }
}

pub(super) fn sweep(arguments: &arguments::Sweep) -> Result<String> {
    let flags = &arguments.simulation;
    let out = flags.table_file(arguments.out.as_ref())?;
    let varied = arguments.vary.iter().map(|(key, values)| (key.as_str(), values.as_str()));
    let sweep =
        Sweep::new(flags.load(&arguments.scenario)?, varied, &flags.input.options(Table::Summary))?;
    let sample = sweep.sample()?;
    let merit = Column::of_merit(sample.iter().map(|sample| &sample.totals));
    let mut ranking =
        Ranking::new(arguments.by.as_deref().unwrap_or(merit.name()), arguments.top.into())?;
    arguments.limits.iter().try_for_each(|limit| ranking.limit(limit))?;

    let mut count = Count::default();
    with_output(sweep.inputs(), |output| {
        let mut file = out
            .map(|(path, format)| output.sweep_file(&sweep, sample.as_ref(), path, format))
            .transpose()?;
        let mut plot = flags.report.as_ref().map(|path| (path, SweepPlot::new(&sweep)));
        let receive = |designs: &[Design]| {
            for design in designs {
                count.add(design, &ranking);
                plot.iter_mut().for_each(|(_, plot)| plot.offer(design, &ranking));
                ranking.offer(design);
            }
            file.iter_mut().try_for_each(|file| file.append(designs))
        };
        with_progress("designs", Some(sweep.size()), |done| sweep.run(done, receive))?;
        if count.invalid == sweep.size()
            && let Some(error) = count.first_error(&sweep)
        {
            return Err(error);
        }
        file.map_or(Ok(()), |file| file.finish())?;
        let best = ranking.best().next().map(|design| sweep.summary(design.index)).transpose()?;
        let notes = best
            .iter()
            .flat_map(|best| &best.diagnostics)
            .filter(|said| said.severity == Severity::Note);
        tell_all(notes.chain(&count.warnings.summarised(&sweep)));
        plot.iter().try_for_each(|(path, plot)| {
            output.write(path, plot.page(&ranking, best.as_ref()).as_bytes())
        })
    })?;
    if let Some(error) = count.first_error(&sweep) {
        say(&harmless(&format!(
            "{} of the designs are invalid; the first because {}",
            count.invalid,
            error.sentence()
        )));
    }

    if flags.input.common.json {
        let best: Vec<_> = ranking.best().map(|design| sweep.serializable(design)).collect();
        let by = ranking.column().name();
        let warnings: Vec<_> =
            count.warnings.summarised(&sweep).iter().map(|said| said.sentence()).collect();
        return json(
            &serde_json::json!({ "name": sweep.name(), "designs": sweep.size(), "invalid": count.invalid, "ranked": count.ranked, "by": by, "best": best, "hottel_version": VERSION, "warnings": warnings }),
        );
    }
    Ok(describe(&sweep, &ranking, &count))
}

fn describe(sweep: &Sweep, ranking: &Ranking, count: &Count) -> String {
    let (designs, by) = (words::fixed(sweep.size() as f64, 0), ranking.column().name());
    if count.ranked == 0 {
        return layout::heading(
            &sweep.name(),
            &format!("None of the {designs} designs has a figure for {by} and meets the limits."),
        );
    }
    let within = if ranking.limited().next().is_some() {
        format!(", {} within the limits", words::fixed(count.ranked as f64, 0))
    } else {
        String::new()
    };
    let about = format!(
        "{designs} designs{within}; those with the {} {by}:",
        if ranking.lowest_is_best() { "lowest" } else { "highest" }
    );
    [layout::heading(&sweep.name(), &about), layout::table(&words::best_designs(sweep, ranking), 0)]
        .join("\n")
}
