//! [`Weather`](crate::Weather), the table that every file becomes, and what can be asked of it.
//!
//! The floors above this one fill it in.

pub(crate) mod days;
pub(crate) mod given;
pub(crate) mod origin;
pub(crate) mod plain;
pub(crate) mod rejection;
pub(crate) mod sun;
pub(crate) mod weather;
pub(crate) mod yearly_days;
