//! From bytes to text: encodings and line endings.

use std::path::Path;

use encoding_rs::{
    Encoding, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253,
};

use super::file::read_small;
use super::foreign;
use super::memory::ensure_memory;
use crate::terms::error::{Error, Result};
use crate::terms::months::month_named;

/// So many bytes are searched for the names of months.
const SEARCHED_BYTES: usize = 16_384;

/// Decodes UTF-8, UTF-16 or a Windows code page, and makes every line end in `\n` or `\r\n`.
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
        None => String::from_utf8(bytes)
            .or_else(|error| recoded(code_page(error.as_bytes()), error.as_bytes()))?,
    };

    if text.bytes().take(512).any(|byte| byte == 0) {
        return Err(Error::new(
            "this is not a text table or an xlsx workbook",
            "unpack it if it is an archive, or save it as CSV or xlsx",
        ));
    }
    Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
}

/// The code page in which most words are months, and else the Western one.
///
/// Numbers are ASCII in all of them, so a wrong choice can garble a name but never a value.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let months_in = |page: &'static Encoding| {
        let text = page.decode(&bytes[..bytes.len().min(SEARCHED_BYTES)]).0;
        let words = text.split(|c: char| !c.is_alphabetic());
        words.filter(|word| !word.is_ascii() && month_named(word).is_some()).count()
    };
    let pages = [WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253];
    pages.into_iter().min_by_key(|page| std::cmp::Reverse(months_in(page))).unwrap_or(WINDOWS_1252)
}

/// Reads a small text file, such as a scenario, in whatever encoding an editor saved it.
pub fn read_text(path: &Path) -> Result<String> {
    read_small(path).and_then(decode).map_err(|error| error.in_file(path.display()))
}
