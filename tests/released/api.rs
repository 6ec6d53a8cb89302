//! A program written against the Rust API of each release. If it compiles, that API holds.
//!
//! Add to it, and never change or remove a line.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use chrono::{DateTime, FixedOffset, NaiveDate};
use hottel_engine::weather;
use serde::Serialize;
use serde_json::Value;
use {
    hottel_cli as cli, hottel_engine as engine, hottel_physics as physics, hottel_report as report,
};

/// A value of any type, for code that is compiled and never run.
fn any<T>() -> T {
    unreachable!()
}

macro_rules! callable {
    ($($function:ident)::+($($argument:ty),*) -> $result:ty) => {
        let _ = || -> $result { $($function)::+($(any::<$argument>()),*) };
    };
}

/// `all` are the fields of a type that programs can build, and `some` of one that may grow.
macro_rules! fields {
    (all $($type:ident)::+ $(<$lanes:literal>)? { $($field:ident: $of:ty),* }) => {
        let _ = || $($type)::+ { $($field: any::<$of>()),* };
    };
    (some $type:ty { $($field:ident: $of:ty),* }) => {
        $(let _ = |value: $type| -> $of { value.$field };)*
    };
}

macro_rules! variants {
    ($type:ty: $($variant:ident),*) => {
        let _ = [$(<$type>::$variant),*];
    };
}

macro_rules! implements {
    ($type:ty: $($bound:ident),*) => {{
        fn holds<T: $($bound +)*>() {}
        holds::<$type>();
    }};
}

// After the macros, which they use.
mod v1;
mod v2;
