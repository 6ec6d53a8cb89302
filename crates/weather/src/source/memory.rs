//! Asking for memory before it is needed, so that too little is an error and not an abort.

use crate::terms::error::{Error, Result};

/// Thirty-eight years of one-minute rows.
pub(crate) const MAX_ROWS: usize = 20_000_000;

/// Less than this is not worth asking about.
const TRIFLE: usize = 32 << 20;
/// From text to steps under the sun: stamps, lines, instants, starts, suns and working copies.
const BYTES_PER_ROW: usize = 130;

/// Checks that this much more memory can be had. `purpose` completes "… needs about 2 GB".
pub fn ensure_memory(bytes: usize, purpose: &str) -> Result<()> {
    if bytes < TRIFLE {
        return Ok(());
    }
    // A limit on the address space shows in a reservation. The system grants one that it could
    // not fill, though, so what it reports as free counts too.
    let mut trial = Vec::<u8>::new();
    let is_granted =
        trial.try_reserve_exact(bytes).is_ok() && std::hint::black_box(&trial).capacity() >= bytes;
    if is_granted && free_bytes().is_none_or(|free| bytes <= free) {
        return Ok(());
    }
    let error = Error::new(
        format!(
            "there is not enough memory: {purpose} needs about {:.1} GB more",
            (bytes as f64 / 1e8).ceil() / 10.0
        ),
        "free some, split the weather into fewer years, or average it to a longer step",
    );
    Err(Error { is_lack_of_memory: true, ..error })
}

/// What a table of this size takes once its text is in memory.
pub(crate) fn bytes_for(rows: usize, columns: usize) -> usize {
    rows.saturating_mul(BYTES_PER_ROW + size_of::<f64>() * columns)
}

/// What Linux says is free, within any limit of the process's control group.
fn free_bytes() -> Option<usize> {
    let read = |path| std::fs::read_to_string(path).ok();
    let info = read("/proc/meminfo")?;
    let bytes = |label: &str| {
        info.lines()
            .find_map(|line| {
                line.strip_prefix(label)?.split_whitespace().next()?.parse::<usize>().ok()
            })
            .map(|kib| kib << 10)
    };
    let group_limit = read("/sys/fs/cgroup/memory.max").and_then(|limit| limit.trim().parse().ok());
    Some(
        (bytes("MemAvailable:")? + bytes("SwapFree:").unwrap_or(0))
            .min(group_limit.unwrap_or(usize::MAX)),
    )
}

pub(crate) fn too_many_rows() -> Error {
    Error::new(
        format!("the table has more than the limit of {} million rows", MAX_ROWS / 1_000_000),
        "split it, or average it to a longer step",
    )
}
