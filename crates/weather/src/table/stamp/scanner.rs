//! Stamps in any spelling, read a number or a word at a time.

use super::Stamp;
use super::date;
use crate::terms::months::Languages;
use crate::terms::time::DAY;
use crate::terms::zone::parse_offset;

/// How each weekday's name begins, in English and German.
const WEEKDAYS: &str = "mo di mi do fr sa so su tu we th";
/// Words that add nothing to a stamp.
const IGNORED: &str = "t st nd rd th at of h uhr de del à 年 月 日";
/// The halves of the day, and the hours before each.
const HALVES: [(&str, i32); 8] = [
    ("am", 0),
    ("pm", 12),
    ("a.m.", 0),
    ("p.m.", 12),
    ("a. m.", 0),
    ("p. m.", 12),
    ("a", 0),
    ("p", 12),
];

/// What has been read of a date so far.
#[derive(Default)]
struct DateParts {
    /// Each with its count of digits.
    numbers: [(i32, usize); 3],
    count: usize,
    named_month: Option<u8>,
}

impl DateParts {
    fn is_whole(&self) -> bool {
        self.count + usize::from(self.named_month.is_some()) >= 3
    }

    fn take_number(&mut self, number: i32, digits: usize) {
        self.numbers[self.count] = (number, digits);
        self.count += 1;
    }

    /// `None` for a word that no stamp has.
    fn take_word(&mut self, word: &str, languages: Languages) -> Option<()> {
        if word == "T" || is_among(word, IGNORED) {
            return Some(());
        }
        if let Some(month) = languages.month(word) {
            self.named_month = Some(month);
            return Some(());
        }
        let is_weekday = word.get(..2).is_some_and(|start| is_among(start, WEEKDAYS));
        (is_weekday && self.count == 0).then_some(())
    }
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// A date, a time of day or both, perhaps with an offset.
pub(super) fn parse(cell: &str) -> Option<Stamp> {
    parse_in(cell, Languages::ANY)
}

/// The same, with its month named in one of some `languages`.
pub(super) fn parse_in(cell: &str, languages: Languages) -> Option<Stamp> {
    let mut scanner = Scanner { rest: cell };
    let mut parts = DateParts::default();
    let mut seconds = None;
    let mut offset = None;
    while let Some(next) = scanner.rest.chars().next() {
        let digits = scanner.digits_ahead();
        let is_clock =
            parts.is_whole() || digits <= 2 && scanner.rest[digits..].starts_with([':', 'h']);
        if digits >= 8 && parts.count == 0 {
            for digits in [4, 2, 2] {
                parts.take_number(scanner.number(digits)?, digits);
            }
        } else if digits > 0 && seconds.is_none() && is_clock {
            seconds = Some(scanner.clock()?);
            // A zone's name in brackets after an offset adds nothing to it.
            offset = parse_offset(scanner.rest.split(['[', '(']).next()?.trim());
            if offset.is_some() {
                break;
            }
        } else if digits > 0 && !parts.is_whole() {
            parts.take_number(scanner.number(digits)?, digits);
        } else if next.is_alphabetic() {
            parts.take_word(scanner.word(), languages)?;
        } else if next.is_whitespace() || "-/.,:_'\"=".contains(next) {
            scanner.rest = &scanner.rest[next.len_utf8()..];
        } else {
            return None;
        }
    }

    if parts.count == 0 && parts.named_month.is_none() {
        return Some(Stamp { offset, ..Stamp::at_time(seconds?) });
    }
    let day = date::from_parts(&parts.numbers[..parts.count], parts.named_month)?;
    Some(Stamp { seconds: seconds.unwrap_or(0), offset, ..day })
}

/// Reads text from the left.
pub(super) struct Scanner<'a> {
    pub(super) rest: &'a str,
}

impl<'a> Scanner<'a> {
    fn digits_ahead(&self) -> usize {
        self.rest.bytes().take_while(u8::is_ascii_digit).count()
    }

    /// The next `count` characters, which must be digits.
    fn number(&mut self, count: usize) -> Option<i32> {
        let (digits, rest) =
            self.rest.split_at_checked(count).filter(|_| (1..=4).contains(&count))?;
        self.rest = rest;
        digits.bytes().try_fold(0, |number, digit| {
            digit.is_ascii_digit().then(|| number * 10 + i32::from(digit - b'0'))
        })
    }

    fn word(&mut self) -> &'a str {
        let (word, rest) = self
            .rest
            .split_at(self.rest.find(|c: char| !c.is_alphabetic()).unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    /// `7`, `7:30`, `0730`, `07.30.15` or `7:30 pm`, as seconds since midnight.
    pub(super) fn clock(&mut self) -> Option<i32> {
        let mut hour = self.number(self.digits_ahead().min(2))?;
        let mut seconds = 0;
        for worth in [60, 1] {
            let mut ahead =
                Scanner { rest: self.rest.strip_prefix([':', '.', 'h']).unwrap_or(self.rest) };
            let Some(count) = ahead.number(2) else { break };
            if count > 60 {
                return None;
            }
            seconds += worth * count;
            self.rest = ahead.rest;
        }
        if let Some(fraction) = self.rest.strip_prefix(['.', ',']) {
            seconds += i32::from(fraction.starts_with(['5', '6', '7', '8', '9']));
            self.rest = fraction.trim_start_matches(|c: char| c.is_ascii_digit());
        }

        let after = self.rest.trim_start();
        let begins_with = |half: &str| {
            after.split_at_checked(half.len()).is_some_and(|(word, rest)| {
                word.eq_ignore_ascii_case(half) && (half.len() > 1 || rest.is_empty())
            })
        };
        if let Some((half, hours)) = HALVES.into_iter().find(|(half, _)| begins_with(half)) {
            hour = if hour > 12 { hour } else { hour % 12 + hours };
            self.rest = &after[half.len()..];
        }
        Some(hour * 3600 + seconds).filter(|&seconds| i64::from(seconds) < DAY + 3600)
    }
}
