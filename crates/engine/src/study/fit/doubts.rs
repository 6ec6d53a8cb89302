//! What the data cannot tell of the keys.

use super::errors::Covariance;
use super::freedom::{Freedom, Kind};
use crate::diagnostic::Diagnostic;

/// Two keys whose errors correlate more than this cannot be told apart.
const ENTANGLED: f64 = 0.95;

/// Keys are given by their places.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Doubt {
    Unsettled,
    Untold(usize),
    HardlyTold(usize),
    Entangled(usize, usize),
    AtLimit(usize),
}

impl Doubt {
    pub(super) fn all(values: &[f64], freedoms: &[Freedom], covariance: &Covariance) -> Vec<Self> {
        let mut doubts = Vec::new();
        for (index, (&value, freedom)) in values.iter().zip(freedoms).enumerate() {
            let least_size = if freedom.kind == Kind::Stepped { 2.0 * freedom.step } else { 0.0 };
            let size = freedom.scale.unwrap_or(value.abs().max(least_size));
            match covariance.standard_error(index) {
                None => doubts.push(Self::Untold(index)),
                Some(_) if freedom.is_at_limit(value) => doubts.push(Self::AtLimit(index)),
                Some(error) if error > 0.5 * size => doubts.push(Self::HardlyTold(index)),
                Some(_) => {}
            }

            let alike =
                (0..index).filter(|&other| covariance.correlation(index, other) > ENTANGLED);
            doubts.extend(alike.map(|other| Self::Entangled(other, index)));
        }
        doubts
    }

    /// Whether it leaves a key's value without support. A limit does not: the data point at it.
    pub(super) fn undermines(self, index: usize) -> bool {
        match self {
            Self::Unsettled => true,
            Self::Untold(key) | Self::HardlyTold(key) => key == index,
            Self::Entangled(one, other) => one == index || other == index,
            Self::AtLimit(_) => false,
        }
    }

    pub(super) fn message(self, keys: &[String]) -> String {
        match self {
            Self::Unsettled => "the fit did not settle".into(),
            Self::Untold(key) => format!("the data cannot tell `{}`", keys[key]),
            Self::HardlyTold(key) => format!("the data hardly tell `{}`", keys[key]),
            Self::Entangled(one, other) => {
                format!("the data cannot tell `{}` and `{}` apart", keys[one], keys[other])
            }
            Self::AtLimit(key) => format!("`{}` ends at its limit", keys[key]),
        }
    }

    pub(super) fn warning(self, keys: &[String]) -> Diagnostic {
        let help = match self {
            Self::Unsettled => "free fewer keys",
            Self::Untold(_) => "values far apart do equally well; keep its datasheet value",
            Self::HardlyTold(_) => {
                "its standard error is large; keep its datasheet value, or fit more weather"
            }
            Self::Entangled(..) => {
                "only their joint effect is known; free one of them, or fit a period with more varied temperatures"
            }
            Self::AtLimit(_) => {
                "the best fit lies beyond it, so the data cannot tell its error; free another key"
            }
        };
        Diagnostic::warning(self.message(keys)).with_help(help)
    }
}
