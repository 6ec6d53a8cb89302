//! The forms that long files have, read without a search. The scanner reads them alike.

use super::Stamp;
use super::date;

/// `07:30`, `06/21/2024`, or `2024-06-21T13:30` with or without seconds and an offset.
#[inline(always)]
pub(super) fn parse(cell: &str) -> Option<Stamp> {
    let text = cell.as_bytes();
    match text {
        [_, _, b':', _, _] => clock(&text[..2], &text[3..], &[]).map(Stamp::at_time),
        [_, _, b'/', _, _, b'/', _, _, _, _] => day_of(&text[..2], &text[3..5], &text[6..]),
        [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b' ', _, _, b':', _, _, rest @ ..] => {
            let (second, zone) = match rest {
                [b':', after @ ..] => after.split_at_checked(2)?,
                _ => (&[][..], rest),
            };
            let offset = if zone.is_empty() { None } else { Some(offset_of(zone)?) };
            let day = day_of(&text[..4], &text[5..7], &text[8..10])?;
            Some(Stamp { seconds: clock(&text[11..13], &text[14..16], second)?, offset, ..day })
        }
        _ => None,
    }
}

#[inline(always)]
fn day_of(first: &[u8], second: &[u8], third: &[u8]) -> Option<Stamp> {
    let parts = [
        (number(first)?, first.len()),
        (number(second)?, second.len()),
        (number(third)?, third.len()),
    ];
    date::from_parts(&parts, None)
}

/// `+01:00`, in seconds east of Greenwich.
#[inline(always)]
fn offset_of(zone: &[u8]) -> Option<i32> {
    let [sign @ (b'+' | b'-'), _, _, b':', _, _] = zone else { return None };
    let size = clock(&zone[1..3], &zone[4..], &[]).filter(|&size| size <= 14 * 3600)?;
    Some(if *sign == b'-' { -size } else { size })
}

/// Seconds since midnight.
#[inline(always)]
fn clock(hour: &[u8], minute: &[u8], second: &[u8]) -> Option<i32> {
    let hour = number(hour)?;
    let minute = number(minute)?;
    let second = number(second)?;
    (hour < 24 && minute < 60 && second < 60).then_some(hour * 3600 + minute * 60 + second)
}

/// No digits are 0.
#[inline(always)]
fn number(digits: &[u8]) -> Option<i32> {
    digits.iter().try_fold(0, |number, digit| {
        digit.is_ascii_digit().then(|| number * 10 + i32::from(digit - b'0'))
    })
}
