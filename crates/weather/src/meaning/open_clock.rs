//! The questions about a clock that a format leaves for the light to answer.

/// What neither the file nor the user has said about the clock.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Open {
    /// What a stamp marks.
    pub(crate) stamps: bool,
    /// Whether the stamps keep solar time.
    pub(crate) solar_time: bool,
    /// How long after its stamp a sample was taken.
    pub(crate) delay: bool,
    pub(crate) zone: OpenZone,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum OpenZone {
    #[default]
    No,
    /// The format keeps the site's standard time, whichever that is.
    StandardTime,
    /// Nothing is known, and the longitude's zone has been tried.
    Unknown,
}
