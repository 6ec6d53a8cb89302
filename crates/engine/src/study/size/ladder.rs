//! Which numbers of strings to try next, with everything else of a design fixed.
//!
//! More strings cover more of the load at a higher cost, and the cost of heat has one minimum.
//! So a few rungs show where to look, and halving the gaps beside them finds the best.

use std::collections::{BTreeMap, BTreeSet};

use crate::study::sweep::Merit;

/// Up to so many numbers of strings are all tried.
const ALL_TRIED: usize = 16;
/// Of more, so many are tried first, each the same multiple of the last.
const FIRST_RUNGS: i32 = 8;

/// How a number of strings fared.
#[derive(Debug, Clone)]
pub(super) struct Rung {
    /// `None` if it is invalid or beyond a limit.
    pub(super) merit: Option<Merit>,
    /// For each limit, whether it is met.
    pub(super) limits_met: Vec<bool>,
}

#[derive(Debug)]
pub(super) struct Ladder {
    most: usize,
    tried: BTreeMap<usize, Rung>,
}

impl Ladder {
    pub(super) fn up_to(most: usize) -> Self {
        Self { most, tried: BTreeMap::new() }
    }

    pub(super) fn record(&mut self, strings: usize, rung: Rung) {
        self.tried.insert(strings, rung);
    }

    /// None, once the best is known.
    pub(super) fn next_rungs(&self) -> BTreeSet<usize> {
        if self.tried.is_empty() {
            return self.first_rungs();
        }
        let best = self.tried.values().filter_map(|rung| rung.merit).reduce(higher);
        let is_best = |rung: &Rung| rung.merit.is_some() && rung.merit == best;
        let gaps = self.tried.iter().zip(self.tried.iter().skip(1));
        gaps.filter(|((fewer, _), (more, _))| *more - *fewer > 1)
            // All that meets the limits may lie between two rungs that each miss another.
            .filter(|((_, below), (_, above))| {
                is_best(below) || is_best(above) || below.limits_met != above.limits_met
            })
            .map(|((fewer, _), (more, _))| (fewer + more) / 2)
            .collect()
    }

    fn first_rungs(&self) -> BTreeSet<usize> {
        if self.most <= ALL_TRIED {
            return (1..=self.most).collect();
        }
        let rung =
            |rung: i32| (self.most as f64).powf(f64::from(rung) / f64::from(FIRST_RUNGS - 1));
        (0..FIRST_RUNGS).map(|number| rung(number).round() as usize).collect()
    }
}

fn higher(one: Merit, other: Merit) -> Merit {
    if other > one { other } else { one }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scoring(score: f64) -> Merit {
        Merit { score, tie_break: [0.0; 2] }
    }

    /// The best number that a ladder finds, and how many it tries.
    fn climb(most: usize, rung: impl Fn(usize) -> Rung) -> (Option<usize>, usize) {
        let mut ladder = Ladder::up_to(most);
        while !ladder.next_rungs().is_empty() {
            ladder
                .next_rungs()
                .into_iter()
                .for_each(|strings| ladder.record(strings, rung(strings)));
        }
        let ranked =
            ladder.tried.iter().filter_map(|(strings, rung)| Some((rung.merit?.score, *strings)));
        (ranked.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, strings)| strings), ladder.tried.len())
    }

    #[test]
    fn it_finds_any_peak_in_a_few_tries() {
        for peak in [1, 2, 37, 500, 999, 1000] {
            let merit = |strings: usize| Some(scoring(-(strings.abs_diff(peak) as f64)));
            let (best, tries) =
                climb(1000, |strings| Rung { merit: merit(strings), limits_met: Vec::new() });
            assert!(best == Some(peak) && tries < 35, "{peak}: {best:?} in {tries}");
        }
    }

    #[test]
    fn it_finds_the_one_number_that_lies_between_two_limits() {
        let rung = |strings: usize| Rung {
            merit: (strings == 613).then_some(scoring(1.0)),
            limits_met: vec![strings >= 613, strings <= 613],
        };
        assert_eq!(climb(1000, rung).0, Some(613));
    }
}
