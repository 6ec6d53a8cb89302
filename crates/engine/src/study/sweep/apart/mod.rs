//! A sweep whose designs are run by other processes.
//!
//! A [`Plan`] cuts the sweep into parts, each a message that holds all that it takes to run it
//! except the files. [`run_part`] turns such a message into rows, anywhere, and a [`Gathering`]
//! puts the rows back in order. Who carries the messages is the caller's affair.

mod gathering;
mod part;
mod plan;

pub use self::gathering::Gathering;
pub use self::part::run_part;
pub use self::plan::Plan;
pub use super::axis::List;
