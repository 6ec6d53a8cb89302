//! Progress on a terminal, for work that takes long enough to need it.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is over sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);

/// Does `work`, which calls its argument as each of `count` parts ends.
///
/// Without a count, a spinner shows.
pub(crate) fn with_progress<T>(
    message: &'static str,
    count: Option<usize>,
    work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
) -> T {
    if !std::io::stderr().is_terminal() {
        return work(&|| {});
    }

    let bar = hidden_bar(message, count);
    let (finished, waiting) = channel::<()>();
    let result = std::thread::scope(|scope| {
        let shown = bar.clone();
        scope.spawn(move || {
            if waiting.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                shown.enable_steady_tick(Duration::from_millis(100));
            }
        });
        let result = work(&|| bar.inc(1));
        drop(finished);
        result
    });

    bar.finish_and_clear();
    result
}

fn hidden_bar(message: &'static str, count: Option<usize>) -> ProgressBar {
    let template = match count {
        Some(_) => "{msg} {wide_bar} {human_pos}/{human_len}, {eta} left",
        None => "{spinner} {msg}, {elapsed}",
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());

    let length = count.map(|count| count as u64);
    ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden())
        .with_message(message)
        .with_style(style)
}
