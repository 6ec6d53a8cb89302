//! From a path to text, within limits: archives, workbooks and encodings.

pub(crate) mod archive;
pub(crate) mod file;
pub(crate) mod foreign;
pub(crate) mod memory;
pub(crate) mod text;
pub(crate) mod workbook;
