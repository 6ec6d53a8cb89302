//! The names of the months in the languages of Europe, from the locales of the GNU C Library.

use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

/// A name that is cut shorter than this could be any word.
const FEWEST_LETTERS: usize = 3;

/// Only the tables that are named here are linked.
macro_rules! month_lists {
    ($($locale:ident)*) => {
        [$({
            use pure_rust_locales::$locale::LC_TIME::{AB_ALT_MON, ABMON, ALT_MON, MON};
            [Some(MON), Some(ABMON), ALT_MON, AB_ALT_MON]
        }),*]
    };
}

/// For each language, its months in full and in short, as in a date and as they stand alone.
const LANGUAGES: &[[Option<&[&str]>; 4]] = &month_lists!(
    de_DE en_GB de_AT fr_FR es_ES ca_ES it_IT pt_PT ro_RO nl_NL da_DK nb_NO sv_SE is_IS fi_FI
    et_EE lv_LV lt_LT pl_PL cs_CZ sk_SK sl_SI hr_HR hu_HU bg_BG ru_RU uk_UA el_GR tr_TR
);

/// German has the first place above. Spreadsheets write its March in these ways too.
const GERMAN_MARCH: [&str; 2] = ["mrz", "maerz"];

/// One way to write a month in one language.
struct Name {
    letters: String,
    language: usize,
    month: u8,
}

/// In order of their letters.
static NAMES: LazyLock<Vec<Name>> = LazyLock::new(|| {
    let march = |name: &str| Name { letters: name.into(), language: 0, month: 3 };
    let mut names = Vec::from(GERMAN_MARCH.map(march));
    for (language, lists) in LANGUAGES.iter().enumerate() {
        for (month, name) in lists.iter().flatten().flat_map(|list| (1..).zip(*list)) {
            names.push(Name { letters: bare(name), language, month });
        }
    }
    names.sort_unstable_by(|one, other| one.letters.cmp(&other.letters));
    names
});

/// A word without its case, its accents and its dot.
fn bare(word: &str) -> String {
    let word = word.trim().trim_end_matches('.');
    let letters = word.nfd().filter(|c| !('\u{300}'..='\u{36f}').contains(c));
    let mut letters: String = letters.flat_map(char::to_uppercase).collect();
    letters = letters.to_lowercase().replace('ς', "σ");

    // In a date, Finnish puts the month in the partitive.
    if letters.ends_with("kuuta") {
        letters.truncate(letters.len() - 2);
    }
    letters
}

/// The names that begin with some letters.
fn beginning_with(letters: &str) -> &'static [Name] {
    let rest = &NAMES[NAMES.partition_point(|name| name.letters.as_str() < letters)..];
    &rest[..rest.partition_point(|name| name.letters.starts_with(letters))]
}

/// The languages that a table's months may be in, with a bit for each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Languages(u32);

impl Languages {
    pub(crate) const ANY: Self = Self(u32::MAX);

    /// Those that have all the months among `words`. Any, if the words are of several.
    pub(crate) fn of<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        let having =
            |word| Self::ANY.names(word).iter().fold(0, |all, name| all | 1 << name.language);
        let each = words.into_iter().map(having).filter(|&languages| languages != 0);
        match each.fold(u32::MAX, |common, languages| common & languages) {
            0 => Self::ANY,
            common => Self(common),
        }
    }

    /// The month, counted from 1, that a word names or is short for.
    ///
    /// `None` if these languages differ on it: `listopad` is November in Polish and October in
    /// Croatian.
    pub(crate) fn month(self, word: &str) -> Option<u8> {
        let mut names = self.names(word);

        // A whole name, or a language's own short form, counts before one that was cut.
        let letters = bare(word);
        if names.iter().any(|name| name.letters == letters) {
            names.retain(|name| name.letters == letters);
        }

        let month = names.first()?.month;
        names.iter().all(|name| name.month == month).then_some(month)
    }

    /// The names in these languages that a word is, or is the beginning of.
    fn names(self, word: &str) -> Vec<&'static Name> {
        if !word.trim_start().starts_with(char::is_alphabetic) {
            return Vec::new();
        }
        let letters = bare(word);
        if letters.chars().count() < FEWEST_LETTERS {
            return Vec::new();
        }
        beginning_with(&letters).iter().filter(|name| self.0 & 1 << name.language != 0).collect()
    }
}

/// The month, counted from 1, that a word names in every language that has it.
///
/// For a row or a column of names, [`Languages::of`] settles more.
pub(crate) fn month_named(word: &str) -> Option<u8> {
    Languages::ANY.month(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn months(words: &str) -> Vec<Option<u8>> {
        let languages = Languages::of(words.split(' '));
        words.split(' ').map(|word| languages.month(word)).collect()
    }

    #[test]
    fn a_year_in_each_language() {
        for year in [
            "JAN FEB MAR APR MAY JUN JUL AUG SEPT OCT NOV DEC",
            "Jän Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez",
            "janv. fevr. mars avr. mai juin juil. AOUT sept. oct. nov. déc.",
            "Ene Feb Mar Abr May Jun Jul Ago Set Oct Nov Dic",
            "gen feb mar apr mag giu lug ago sett ott nov dic",
            "ΙΑΝΟΥΑΡΙΟΣ Φεβρουαρίου Μάρτιος Απρ ΜΑΪΟΣ Ιουν Ιούλ Αυγ Σεπτ Οκτ Νοεμ Δεκ",
            "tam hel maa huh tou kes hei elo syy lok mar joulukuuta",
            "sty lut mar kwi maj cze lip sie wrz paz listopad grudnia",
            "sij velj ožu tra svi lip srp kol ruj listopad stu pro",
        ] {
            assert_eq!(months(year), (1..=12).map(Some).collect::<Vec<_>>(), "{year}");
        }
    }

    #[test]
    fn a_word_that_is_two_months_is_none() {
        for word in ["listopad", "lip", "jui", "Ιου"] {
            assert_eq!(month_named(word), None, "{word}");
        }
    }

    #[test]
    fn other_words_are_no_months() {
        for word in ["", "ma", "Marker", "Decimal", "Mean", "Total", "Temp", "Year", "ANN", "12"] {
            assert_eq!(month_named(word), None, "{word}");
        }
    }
}
