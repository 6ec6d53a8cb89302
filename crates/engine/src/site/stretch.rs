//! Where the simulated days lie in the whole weather file.

use std::ops::Range;

use hottel_weather::Weather;

/// Simulated steps that follow each other in the whole file too.
#[derive(Debug, Clone)]
pub(crate) struct Stretch {
    pub(crate) steps: Range<usize>,
    /// The place of the first in the whole file.
    pub(crate) first_in_file: usize,
}

impl Stretch {
    /// The stretches of a `part` of the `whole`, in order. There is at least one. Days that go on
    /// past the file's end belong to the last.
    pub(super) fn all_of(part: &Weather, whole: &Weather) -> Vec<Self> {
        let mut stretches = Vec::new();
        let mut first = 0;
        while let Some(start) = part.starts().get(first) {
            let first_in_file = whole.starts().partition_point(|other| other < start);
            let mut pairs = part.starts()[first..].iter().zip(&whole.starts()[first_in_file..]);
            let length = pairs.position(|(own, in_file)| own != in_file);
            let end = length.map_or(part.starts().len(), |length| first + length.max(1));
            stretches.push(Self { steps: first..end, first_in_file });
            first = end;
        }
        stretches
    }
}
