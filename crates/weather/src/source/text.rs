//! From bytes to text: encodings and line endings.

use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::file::read_small;
use super::foreign;
use super::memory::ensure_memory;
use crate::terms::error::{Error, Result};

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end in `\n` or `\r\n`.
///
/// Names and numbers are ASCII in every legacy code page, so taking them all for Windows-1252
/// can garble a place name but never a value.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String> {
    foreign::check(&bytes)?;
    let zeros = |parity: usize| {
        bytes.iter().take(400).skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
    };
    let most = bytes.len().min(400) * 2 / 5;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let encoding =
        marked.or((zeros(1) > most).then_some(UTF_16LE)).or((zeros(0) > most).then_some(UTF_16BE));

    let recoded = |encoding: &'static Encoding, bytes: &[u8]| {
        ensure_memory(3 * bytes.len(), "decoding it")
            .map(|()| encoding.decode(bytes).0.into_owned())
    };
    let text = match encoding {
        Some(encoding) => recoded(encoding, &bytes)?,
        None => {
            String::from_utf8(bytes).or_else(|error| recoded(WINDOWS_1252, error.as_bytes()))?
        }
    };

    if text.bytes().take(512).any(|byte| byte == 0) {
        return Err(Error::new(
            "this is not a text table or an xlsx workbook",
            "unpack it if it is an archive, or save it as CSV or xlsx",
        ));
    }
    Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
}

/// Reads a small text file, such as a scenario, in whatever encoding an editor saved it.
pub fn read_text(path: &Path) -> Result<String> {
    read_small(path).and_then(decode).map_err(|error| error.in_file(path.display()))
}
