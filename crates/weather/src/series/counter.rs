//! A meter's counter: telling its readings from amounts, and the amounts between them.

/// A rise of more than so many usual ones, which is taken back or made up at once, is no reading.
const JUMP: f64 = 10.0;
/// A counter has at least so many rises for each reset. A load falls about as often as it rises.
const RISES_PER_RESET: usize = 3;
/// And at least so many for each fall that is no reset.
const RISES_PER_SLIP: usize = 50;
const LEAST_RISES: usize = 3;

/// Whether some numbers, none of them missing, go as a counter's readings do: they rise or stand,
/// and seldom fall but to start anew.
///
/// `is_at_midnight` tells of the change from one number to the next, by the first one's position.
pub(crate) fn is_counter(numbers: &[f64], is_at_midnight: impl Fn(usize) -> bool) -> bool {
    let changes = 0..numbers.len().saturating_sub(1);
    let falls_at = |at: usize| numbers.get(at + 1).is_some_and(|next| *next < numbers[at]);
    let rises = changes.clone().filter(|&at| numbers[at + 1] > numbers[at]).count();
    let is_reset = |&at: &usize| numbers[at + 1] <= numbers[at] / 2.0 && !falls_at(at + 1);
    let (resets, slips): (Vec<_>, Vec<_>) = changes.filter(|&at| falls_at(at)).partition(is_reset);

    // A count of each day's draws may rise only twice, but its resets keep time.
    let is_nightly = !resets.is_empty() && resets.iter().all(|&at| is_at_midnight(at));
    let rises_for_resets =
        if is_nightly { 3 * resets.len() / 2 } else { RISES_PER_RESET * resets.len() };
    rises >= LEAST_RISES + rises_for_resets + RISES_PER_SLIP * slips.len()
}

/// What a counter counted from one reading to the next good one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Count {
    /// The positions of those two readings.
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// NaN if the counter went on from a number that tells nothing, as an exchanged meter does.
    pub(crate) amount: f64,
    pub(crate) is_reset: bool,
}

/// The counts from the first reading to the last, past those that stray.
pub(crate) fn counts(readings: &[f64]) -> Vec<Count> {
    let mut rises: Vec<f64> =
        readings.windows(2).map(|pair| pair[1] - pair[0]).filter(|rise| *rise > 0.0).collect();
    rises.sort_by(f64::total_cmp);
    let usual_rise = rises.get(rises.len().saturating_sub(1) / 2).copied().unwrap_or(0.0);
    let counter = Counter { readings, jump: JUMP * usual_rise };

    let mut counts = Vec::new();
    let mut from = 0;
    while let Some(to) = counter.next_good(from) {
        let is_reset = readings[to] < readings[from];
        let amount = if is_reset {
            counter.across_reset(readings[from], readings[to])
        } else {
            readings[to] - readings[from]
        };
        counts.push(Count { from, to, amount, is_reset });
        from = to;
    }
    counts
}

struct Counter<'a> {
    readings: &'a [f64],
    /// The least change that is out of the ordinary.
    jump: f64,
}

impl Counter<'_> {
    /// The position of the first reading after a good one that does not stray.
    fn next_good(&self, good: usize) -> Option<usize> {
        let level = *self.readings.get(good)?;
        let next = *self.readings.get(good + 1)?;
        let is_other = |at: &usize| self.readings[*at] != next;
        let Some(after) =
            (good + 2..self.readings.len()).take_while(|_| next != level).find(is_other)
        else {
            return Some(good + 1);
        };

        let later = self.readings[after];
        let goes_on = later >= level && level > 0.0;
        let is_spike = next - later > self.jump;
        let is_dropout = next < level && (later - next > self.jump || next > level / 2.0);
        Some(if goes_on && (is_spike || is_dropout) { after } else { good + 1 })
    }

    /// What was counted while the reading fell from `old` to `new`.
    fn across_reset(&self, old: f64, new: f64) -> f64 {
        let starts_anew = (0.0..=self.jump.min(old / 2.0)).contains(&new);
        if !starts_anew {
            return f64::NAN;
        }
        // A mechanical counter runs out of digits.
        let to_the_top = 10f64.powf(old.log10().ceil()) - old;
        let rolls_over = old > JUMP * self.jump && to_the_top <= self.jump;
        if rolls_over { to_the_top + new } else { new }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn total(readings: &[f64]) -> f64 {
        counts(readings).iter().map(|count| count.amount).sum()
    }

    #[test]
    fn a_counter_rises_and_a_load_also_falls() {
        let never = |_| false;
        assert!(is_counter(&[500.0, 503.0, 503.0, 509.0, 510.0], never));
        let heating = [900.0, 800.0, 600.0, 250.0, 90.0, 0.0, 0.0, 20.0, 80.0, 300.0, 600.0, 850.0];
        assert!(!is_counter(&heating, never));
        assert!(!is_counter(&[0.0, 2.0, 2.0, 0.0].repeat(30), |at| at % 4 == 2));
        assert!(!is_counter(&[7.0; 50], never));
    }

    #[test]
    fn two_draws_a_day_are_a_counter_only_if_it_resets_at_midnight() {
        let days = [0.0, 50.0, 50.0, 120.0].repeat(30);
        assert!(is_counter(&days, |at| at % 4 == 3));
        assert!(!is_counter(&days, |_| false));
    }

    #[test]
    fn the_counts_go_through_resets_and_past_strays() {
        assert_eq!(total(&[700.0, 702.0, 705.0, 1.0, 3.0]), 8.0);
        assert_eq!(total(&[9995.0, 9997.0, 9999.0, 1.0, 3.0]), 8.0);
        assert_eq!(total(&[700.0, 702.0, 0.0, 0.0, 705.0, 707.0, 708.0]), 8.0);
        assert_eq!(total(&[700.0, 702.0, 65535.0, 705.0, 707.0, 708.0]), 8.0);
        assert_eq!(total(&[700.0, 702.0, 701.0, 705.0, 707.0, 708.0]), 8.0);
        assert!(total(&[700.0, 702.0, 705.0, 300.0, 303.0]).is_nan());
    }
}
