//! The equipment, and what each part of it does in one step.

pub(crate) mod circuit;
pub(crate) mod collector;
pub(crate) mod pumping;
