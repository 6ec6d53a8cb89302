//! Trying designs: for each combination of the varied keys, its own tanks and numbers of strings.

use std::sync::Arc;

use super::ladder::{Ladder, Rung};
use super::room::Room;
use super::{STRINGS, SizeOptions, TANK_LITRES, is_tank, number};
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::results::columns::Column;
use crate::results::totals::Totals;
use crate::scenario::Scenario;
use crate::study::pipeline::Shared;
use crate::study::sweep::{Design, Ranking, Scoreboard, Standings, Sweep, Unmet};

/// Designs that differ only in their number of strings.
struct Series {
    /// Which combination of the varied keys.
    variant: usize,
    /// `None` if the tank is among those keys.
    litres: Option<f64>,
    ladder: Ladder,
}

#[derive(Debug, Clone, Copy)]
struct Candidate {
    series: usize,
    strings: usize,
}

pub(super) struct Search<'a> {
    base: &'a Scenario,
    options: &'a SizeOptions,
    shared: Arc<Shared>,
    /// Every combination of the varied keys, and the room of each that has any.
    variants: Sweep,
    rooms: Vec<Result<Room>>,
    series: Vec<Series>,
    /// What has been tried and how it fared, both in the order of the final sweep.
    tried: Vec<Candidate>,
    designs: Vec<Design>,
}

impl<'a> Search<'a> {
    /// `base` has one string, unless the size of the array is varied.
    pub(super) fn new(
        base: &'a Scenario,
        options: &'a SizeOptions,
        shared: Arc<Shared>,
    ) -> Result<Self> {
        let varied = options.varied.iter().map(|(key, values)| (key.as_str(), values.as_str()));
        let variants = Sweep::with_list(base.clone(), None, varied, shared.clone())?;
        let rooms = rooms(&variants, options.roof_m2)?;

        let mut series = Vec::new();
        for (variant, room) in rooms.iter().enumerate() {
            let Ok(room) = room else { continue };
            let most = if options.varies_strings() { 1 } else { room.most_strings() };
            let tanks = if options.varies_tank() {
                vec![(None, most)]
            } else {
                room.tanks()
                    .into_iter()
                    .map(|(litres, suited)| (Some(litres), most.min(suited)))
                    .collect()
            };
            let with_tank =
                |(litres, most)| Series { variant, litres, ladder: Ladder::up_to(most) };
            series.extend(tanks.into_iter().map(with_tank));
        }
        Ok(Self {
            base,
            options,
            shared,
            variants,
            rooms,
            series,
            tried: Vec::new(),
            designs: Vec::new(),
        })
    }

    /// All the designs that it took, and how they fared. There is a winner.
    pub(super) fn run(
        &mut self,
        ranking: Ranking,
        done: impl Fn() + Sync,
    ) -> Result<(Sweep, Standings)> {
        loop {
            let round = self.next_round();
            if round.is_empty() {
                break;
            }
            self.tried.extend(&round);
            self.sweep_of(&round).run(&done, |designs| {
                designs.iter().for_each(|design| self.record(design, &ranking));
                self.shared.heed_stop()
            })?;
        }

        let sweep = self.sweep_of(&self.tried);
        let mut scoreboard = Scoreboard::new(ranking.clone());
        self.contenders(&ranking).for_each(|design| scoreboard.offer(design));
        let standings = scoreboard.close(&sweep)?;
        if standings.winner.is_none() {
            return Err(self.out_of_reach(&sweep, &ranking));
        }
        Ok((sweep, standings))
    }

    /// All designs but those that burn more fuel than another that is no dearer and will also do.
    fn contenders(&self, ranking: &Ranking) -> impl Iterator<Item = &Design> {
        let ranked = self.designs.iter().filter(|design| ranking.score(design).is_some());
        let rivals: Vec<&Totals> =
            ranked.filter_map(|design| design.totals.as_ref().ok()).collect();
        let is_outdone = move |totals: &Totals| {
            totals.basis.has_reference && rivals.iter().any(|rival| rival.is_thriftier_than(totals))
        };
        self.designs.iter().filter(move |design| !design.totals.as_ref().is_ok_and(&is_outdone))
    }

    fn next_round(&self) -> Vec<Candidate> {
        let of_series = |(series, own): (usize, &Series)| {
            own.ladder.next_rungs().into_iter().map(move |strings| Candidate { series, strings })
        };
        self.series.iter().enumerate().flat_map(of_series).collect()
    }

    fn sweep_of(&self, candidates: &[Candidate]) -> Sweep {
        let series = || candidates.iter().map(|candidate| &self.series[candidate.series]);
        let mut keys = Vec::new();
        if !self.options.varies_strings() {
            keys.push((STRINGS, candidates.iter().map(|each| each.strings.into()).collect()));
        }
        if !self.options.varies_tank() {
            keys.push((TANK_LITRES, series().filter_map(|each| each.litres).map(number).collect()));
        }
        for (place, (key, _)) in self.variants.keys().enumerate() {
            let values = series().filter_map(|each| self.variants.values(each.variant).nth(place));
            keys.push((key, values.map(|(_, value)| value).collect()));
        }
        Sweep::of_values(self.base.clone(), keys, self.shared.clone())
    }

    fn record(&mut self, design: &Design, ranking: &Ranking) {
        let totals = design.totals.as_ref().ok();
        let rung = Rung {
            merit: ranking.merit(design),
            limits_met: totals
                .map(|totals| ranking.limits_met(totals).collect())
                .unwrap_or_default(),
        };
        let index = self.designs.len();
        let Candidate { series, strings } = self.tried[index];
        self.series[series].ladder.record(strings, rung);
        self.designs.push(Design { index, ..design.clone() });
    }

    fn out_of_reach(&self, sweep: &Sweep, ranking: &Ranking) -> Error {
        let cause = match ranking.first_unmet(&self.designs) {
            Some(Unmet { column, nearest: Some((design, figure)) }) => {
                let nearest = if column == Column::SOLAR_FRACTION {
                    format!("the most that any covers is {:.1} %", 100.0 * figure)
                } else {
                    format!("the nearest to the limit on `{}` has {figure:.3}", column.name())
                };
                format!("; {nearest}, with {}", sweep.describe(design))
            }
            Some(Unmet { column, nearest: None }) => {
                format!("; none has a figure for `{}`", column.name())
            }
            None => String::new(),
        };
        Diagnostic::bad_input(
            format!("none of the {} designs meets what is asked{cause}", sweep.size()),
            "ask for less, allow more room, or try other sizes with `--vary`",
        )
    }

    /// Says so if some combinations of the varied keys could not be sized at all.
    pub(super) fn left_out(&self) -> Option<String> {
        let mut refusals = self
            .rooms
            .iter()
            .enumerate()
            .filter_map(|(variant, room)| Some((variant, room.as_ref().err()?)));
        let (first, error) = refusals.next()?;
        Some(format!(
            "{} of the varied combinations are left out, as with {}: {}",
            1 + refusals.count(),
            self.variants.describe(first),
            error.sentence()
        ))
    }

    /// Says so if a design lies at the edge of what was tried, as a better one may lie beyond it.
    pub(super) fn edges(&self, design: usize) -> Vec<String> {
        let Candidate { series, strings } = self.tried[design];
        let Series { variant, litres, .. } = self.series[series];
        let Ok(room) = &self.rooms[variant] else { return Vec::new() };
        let mut notes = Vec::new();

        let tanks = room.tanks();
        let is_usual_end =
            [tanks.first(), tanks.last()].into_iter().flatten().any(|end| Some(end.0) == litres);
        let mut places = self.variants.keys().zip(self.variants.positions(variant));
        let given_end = places.find_map(|((key, count), position)| {
            let is_end = count > 1 && (position == 0 || position + 1 == count);
            (is_tank(key) && is_end).then_some(key)
        });
        if let Some(key) = given_end.or(is_usual_end.then_some(TANK_LITRES)) {
            notes.push(format!(
                "the tank is at one end of the sizes tried; `--vary {key}=…` tries others"
            ));
        }
        if !self.options.varies_strings() && strings == room.useful_strings && strings > 1 {
            notes.push(format!(
                "the array is the largest that was tried; `--vary {STRINGS}=…` tries others"
            ));
        }
        notes
    }
}

/// Each variant is run once, to see its load, its light and the area of its strings.
/// It is an error if none has any room.
fn rooms(variants: &Sweep, roof: Option<f64>) -> Result<Vec<Result<Room>>> {
    let mut rooms = Vec::new();
    let room = |design: &Design| Room::new(design.totals.as_ref().map_err(Clone::clone)?, roof);
    variants.run(
        || {},
        |designs| {
            rooms.extend(designs.iter().map(room));
            Ok::<(), Error>(())
        },
    )?;
    match rooms.first() {
        // Run again alone, an invalid design points at its place in the scenario.
        Some(Err(error)) if rooms.iter().all(Result::is_err) => {
            Err(variants.summary(0).err().unwrap_or_else(|| error.clone()))
        }
        _ => Ok(rooms),
    }
}
