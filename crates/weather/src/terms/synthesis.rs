//! The kinds of made-up weather.

/// What hours that nobody measured were made from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Synthesis {
    /// Daily totals.
    Days,
    /// Monthly means.
    Months,
    /// A model of a cloudless sky.
    ClearSky,
}

impl Synthesis {
    pub(crate) const ALL: [Self; 3] = [Self::Days, Self::Months, Self::ClearSky];

    /// What the hours were made from, such as `monthly means`.
    pub fn words(self) -> &'static str {
        match self {
            Self::Days => "daily totals",
            Self::Months => "monthly means",
            Self::ClearSky => "a clear sky",
        }
    }

    pub(crate) fn warning(self) -> String {
        let limit = match self {
            Self::ClearSky => "which is about the best that a day can be",
            _ => "so a year's heat can be some per cent off, and no single hour is real",
        };
        format!(
            "the hours are synthetic, made from {}, {limit}; hourly weather is surer",
            self.words()
        )
    }
}
