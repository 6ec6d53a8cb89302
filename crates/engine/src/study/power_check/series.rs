//! Steps and a slope in a noisy series of daily ratios.
//!
//! Steps are proposed by PELT: Killick, Fearnhead and Eckley, "Optimal detection of changepoints
//! with a linear computational cost", JASA 107 (2012), 1590–1598. It also cuts a slope into
//! stairs, so each step must then fit its own days better than a straight line does.

use std::ops::Range;

/// A level that holds for fewer days with a ratio is a passing thing.
const LEAST_DAYS: usize = 4;
/// A step is measured on up to so many of them on either side.
const WINDOW: usize = 7;
/// Season and sensors make smaller steps in a sound plant.
const LEAST_STEP: f64 = 0.05;
/// In standard errors.
const SURE_STEP: f64 = 5.0;
/// By how many variances a step must fit better than a line.
const ABRUPT: f64 = 4.0;
/// Across so many days without a ratio, nothing tells a step from a slope.
/// A difference of twice the least step is then taken for one.
const LONG_GAP: f64 = 30.0;
/// No day's ratio is known better.
const LEAST_NOISE: f64 = 0.01;
/// A slope counts if it has so many standard errors, and adds up to so much.
const SURE_SLOPE: f64 = 4.0;
const LEAST_DRIFT: f64 = 0.03;

#[derive(Debug, Clone, Copy)]
pub(super) struct Point {
    /// Counted from any origin.
    pub(super) day: f64,
    pub(super) ratio: f64,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Step {
    pub(super) last_day_before: f64,
    pub(super) first_day: f64,
    pub(super) before: f64,
    pub(super) after: f64,
    is_sure: bool,
}

/// For each day.
#[derive(Debug, Clone, Copy)]
pub(super) struct Slope {
    pub(super) value: f64,
    pub(super) standard_error: f64,
}

/// A series without its passing dips and peaks, cut at its steps.
pub(super) struct Series {
    points: Vec<Point>,
    /// The stretches between steps, which together are all the points.
    stretches: Vec<Range<usize>>,
    noise: f64,
}

impl Series {
    pub(super) fn new(points: Vec<Point>) -> Self {
        let mut series = Self { noise: noise(&points), points, stretches: Vec::new() };
        series.cut_into_lasting_levels();
        while let Some(index) = series.smallest_doubtful_step() {
            let second = series.stretches.remove(index + 1);
            series.stretches[index].end = second.end;
        }
        series
    }

    fn cut_into_lasting_levels(&mut self) {
        loop {
            // Schwarz's penalty, with the change's place counted twice.
            let penalty = 3.0 * (self.points.len() as f64).ln() * self.noise.powi(2);
            self.stretches = pelt(&self.points, penalty);

            // Single days go first, since one of them may split a level into two short ones.
            let shortest = self.stretches.iter().map(Range::len).min().unwrap_or(LEAST_DAYS);
            if shortest >= LEAST_DAYS {
                return;
            }
            let kept = self.stretches.iter().filter(|stretch| stretch.len() > shortest);
            self.points = kept.flat_map(|stretch| &self.points[stretch.clone()]).copied().collect();
        }
    }

    /// The number of the smallest step that is not sure.
    fn smallest_doubtful_step(&self) -> Option<usize> {
        let size = |step: &Step| (step.after - step.before).abs();
        let doubtful = self.steps().enumerate().filter(|(_, step)| !step.is_sure);
        doubtful.min_by(|(_, a), (_, b)| size(a).total_cmp(&size(b))).map(|(index, _)| index)
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = Step> {
        self.stretches.windows(2).map(|pair| {
            let at = pair[1].start;
            let window = pair[0].start.max(at.saturating_sub(WINDOW))..pair[1].end.min(at + WINDOW);
            self.step(window, at)
        })
    }

    fn step(&self, window: Range<usize>, at: usize) -> Step {
        let before = Sums::of(&self.points[window.start..at]);
        let after = Sums::of(&self.points[at..window.end]);
        let both = Sums::of(&self.points[window]);
        let last_day_before = self.points[at - 1].day;
        let first_day = self.points[at].day;

        let size = (after.ratio - before.ratio).abs();
        // Unsettled weather scatters some weeks more than the rest.
        let noise = self.noise.max(before.scatter()).max(after.scatter());
        let standard_error = noise * (before.count.recip() + after.count.recip()).sqrt();
        let is_large = size >= LEAST_STEP && size > SURE_STEP * standard_error;

        let miss_of_step = before.ratio_squares + after.ratio_squares;
        let miss_of_line = both.ratio_squares - both.products.powi(2) / both.day_squares;
        let is_abrupt = if first_day - last_day_before > LONG_GAP {
            size >= 2.0 * LEAST_STEP
        } else {
            miss_of_line - miss_of_step > ABRUPT * self.noise.powi(2)
        };

        let is_sure = is_large && is_abrupt;
        Step { last_day_before, first_day, before: before.ratio, after: after.ratio, is_sure }
    }

    fn levels(&self) -> impl Iterator<Item = (&[Point], Sums)> {
        let points = self.stretches.iter().map(|stretch| &self.points[stretch.clone()]);
        points.map(|points| (points, Sums::of(points)))
    }

    /// The first and the last day.
    pub(super) fn span(&self) -> Option<[f64; 2]> {
        Some([self.points.first()?.day, self.points.last()?.day])
    }

    /// The one slope that all stretches share, by least squares, if it is beyond doubt.
    pub(super) fn slope(&self) -> Option<Slope> {
        let [first, last] = self.span().filter(|_| self.points.len() >= 2 * WINDOW)?;
        let day_squares: f64 = self.levels().map(|(_, level)| level.day_squares).sum();
        let value = self.levels().map(|(_, level)| level.products).sum::<f64>() / day_squares;

        let misses: Vec<_> = self
            .levels()
            .flat_map(|(points, level)| {
                points.iter().map(move |point| point.ratio - level.at(point.day, value))
            })
            .collect();
        let squares = misses.iter().map(|miss| miss * miss).sum::<f64>().max(f64::MIN_POSITIVE);
        let variance = squares / (misses.len() - self.stretches.len() - 1) as f64;

        // Days that miss alike tell less than their number.
        let lagged: f64 = misses.windows(2).map(|pair| pair[0] * pair[1]).sum();
        let likeness = (lagged / squares).clamp(0.0, 0.95);
        let standard_error = (variance / day_squares * (1.0 + likeness) / (1.0 - likeness)).sqrt();

        let is_sure = value.abs() > SURE_SLOPE * standard_error
            && value.abs() * (last - first) >= LEAST_DRIFT;
        is_sure.then_some(Slope { value, standard_error })
    }

    /// The ratio by the levels and a `slope`, on a day within a stretch.
    pub(super) fn fitted(&self, slope: f64) -> impl Fn(f64) -> Option<f64> {
        let levels: Vec<_> = self.levels().collect();
        move |day| {
            let (points, level) = levels.iter().rfind(|(points, _)| points[0].day <= day)?;
            (day <= points[points.len() - 1].day).then(|| level.at(day, slope))
        }
    }
}

/// The standard deviation of one day, from the median difference between neighbours,
/// which steps and slopes hardly move.
fn noise(points: &[Point]) -> f64 {
    /// That median, for normal noise of 1: 0.6745 √2.
    const MEDIAN_DIFFERENCE: f64 = 0.954;

    let mut differences: Vec<_> =
        points.windows(2).map(|pair| (pair[1].ratio - pair[0].ratio).abs()).collect();
    differences.sort_by(f64::total_cmp);
    let median = differences.get(differences.len() / 2).copied().unwrap_or(0.0);
    (median / MEDIAN_DIFFERENCE).max(LEAST_NOISE)
}

/// The stretches with the least sum of squares about their means, plus a `penalty` for each.
fn pelt(points: &[Point], penalty: f64) -> Vec<Range<usize>> {
    let mut sums = vec![0.0];
    for point in points {
        sums.push(sums[sums.len() - 1] + point.ratio);
    }

    // For the points before each end: the least cost, and where its last stretch starts.
    let mut least = vec![0.0];
    let mut last_start = vec![0];
    let mut starts = vec![0];
    for end in 1..=points.len() {
        // The ratios' own squares are the same however they are cut, and are left out.
        let cost =
            |start: usize| least[start] - (sums[end] - sums[start]).powi(2) / (end - start) as f64;
        let best = starts.iter().copied().min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
        let total = cost(best) + penalty;

        starts.retain(|&start| cost(start) <= total);
        starts.push(end);
        least.push(total);
        last_start.push(best);
    }

    let mut stretches = Vec::new();
    let mut end = points.len();
    while end > 0 {
        stretches.insert(0, last_start[end]..end);
        end = last_start[end];
    }
    stretches
}

/// The means of some points, and the sums of squares and products about them.
#[derive(Clone, Copy)]
struct Sums {
    count: f64,
    day: f64,
    ratio: f64,
    day_squares: f64,
    ratio_squares: f64,
    products: f64,
}

impl Sums {
    fn of(points: &[Point]) -> Self {
        let count = points.len() as f64;
        let sum = |term: &dyn Fn(&Point) -> f64| points.iter().map(term).sum::<f64>();
        let day = sum(&|point| point.day) / count;
        let ratio = sum(&|point| point.ratio) / count;
        Self {
            count,
            day,
            ratio,
            day_squares: sum(&|point| (point.day - day).powi(2)),
            ratio_squares: sum(&|point| (point.ratio - ratio).powi(2)),
            products: sum(&|point| (point.day - day) * (point.ratio - ratio)),
        }
    }

    /// The standard deviation of the ratios.
    fn scatter(&self) -> f64 {
        (self.ratio_squares / (self.count - 1.0)).sqrt()
    }

    /// On a line through the means.
    fn at(&self, day: f64, slope: f64) -> f64 {
        self.ratio + slope * (day - self.day)
    }
}
