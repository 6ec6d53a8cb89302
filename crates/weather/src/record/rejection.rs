//! Samples of a plant's sensors that are not believed.

use chrono::{DateTime, FixedOffset};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::terms::quantity::Quantity;

/// Why samples are not believed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Flaw {
    /// No working sensor reads that.
    OutOfRange,
    /// They leap away from their neighbours and back, and no other sensor bears them out.
    Spike,
    /// They repeat one value, where the sensor is otherwise always on the move.
    Frozen,
    /// The heat that they tell is more than the light on the array could give.
    MoreHeatThanLight,
    /// They are nil, while another sensor shows that they cannot be.
    Dead,
    /// Inlet and outlet have changed places.
    Swapped,
}

impl Flaw {
    /// In a few words, such as `out of range`.
    pub fn words(self) -> &'static str {
        match self {
            Self::OutOfRange => "out of range",
            Self::Spike => "spike",
            Self::Frozen => "frozen",
            Self::MoreHeatThanLight => "more heat than light",
            Self::Dead => "reads nothing",
            Self::Swapped => "inlet and outlet swapped",
        }
    }
}

/// Consecutive samples of one sensor that are not believed.
///
/// It serialises as `sensor`, `quantity`, `reason`, `from`, `to` and `samples`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Rejection {
    /// The header of its column.
    pub sensor: String,
    /// What it measures.
    pub quantity: Quantity,
    /// What is wrong with the samples.
    pub reason: Flaw,
    /// The start of the first sample's step, in the site's standard time.
    pub from: DateTime<FixedOffset>,
    /// The end of the last sample's step.
    pub to: DateTime<FixedOffset>,
    /// How many they are.
    pub samples: usize,
}

impl Serialize for Rejection {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("sensor", &self.sensor)?;
        map.serialize_entry("quantity", &self.quantity)?;
        map.serialize_entry("reason", self.reason.words())?;
        map.serialize_entry("from", &self.from.to_rfc3339())?;
        map.serialize_entry("to", &self.to.to_rfc3339())?;
        map.serialize_entry("samples", &self.samples)?;
        map.end()
    }
}
