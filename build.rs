//! Links the program at a fixed address on Linux.
//!
//! Polars brings about 190,000 pointers that the loader would otherwise patch at every start,
//! which takes as long as reading a year of weather.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("TARGET").is_ok_and(|target| target.ends_with("-linux-gnu"))
        && !std::env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default().contains("crt-static")
    {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
