//! Files that appear whole or not at all.

use std::fmt::Display;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use hottel_engine::{Diagnostic, Error};

use crate::Result;
use crate::ownership::{Product, is_scenario};

/// The temporary files of every [`Output`] in this process.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a signal handler: removes all temporary files, then calls `exit`.
///
/// A commit that has begun ends first, and none can begin until `exit` returns.
pub fn discard_unfinished(exit: impl FnOnce()) {
    let paths = unfinished();
    for path in paths.iter() {
        std::fs::remove_file(path).ok();
    }
    exit();
}

pub(crate) fn cannot_write(path: &Path, cause: impl Display) -> Error {
    Diagnostic::failure(
        format!("cannot write {}: {cause}", path.display()),
        "check the free space and the permissions; earlier results are untouched",
    )
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

#[derive(Debug)]
struct Staged {
    temporary: tempfile::NamedTempFile,
    /// As the user named it, and with links followed.
    name: PathBuf,
    target: PathBuf,
}

/// A set of files being written. Dropping it without [`Self::commit`] leaves the disk as it was.
#[derive(Debug)]
pub struct Output {
    inputs: Vec<PathBuf>,
    staged: Vec<Staged>,
    /// Earlier results that the new ones would leave stranded.
    stale: Vec<PathBuf>,
}

impl Output {
    /// An output that refuses to replace any of these files, or any scenario.
    pub fn protecting(inputs: Vec<PathBuf>) -> Self {
        Self { inputs, staged: Vec::new(), stale: Vec::new() }
    }

    fn is_input(&self, path: &Path) -> bool {
        self.inputs.iter().any(|input| same_file::is_same_file(input, path).unwrap_or(false))
    }

    /// Has the commit remove an earlier product at `path`, unless a new one takes its place.
    pub(crate) fn retire(&mut self, path: PathBuf, product: Product) {
        if self.staged.iter().all(|staged| staged.name != path)
            && !self.is_input(&path)
            && path.is_file()
            && product.is_at(&path)
        {
            self.stale.push(path);
        }
    }

    /// A new file, which becomes `path` at the commit.
    ///
    /// Where Hottel chose the name, `product` is what alone it may replace there.
    pub(crate) fn create(&mut self, path: &Path, product: Option<Product>) -> Result<File> {
        let refuse = |cause: &str| {
            Err(Diagnostic::bad_input(
                format!("cannot write {}: {cause}", path.display()),
                "choose another name",
            ))
        };
        if self.is_input(path) {
            return refuse("it is one of the inputs");
        }
        if path.file_name().is_none() || path.exists() && !path.is_file() {
            return refuse("it is a folder or a device, not a file");
        }
        match product {
            Some(product) if path.exists() && !product.is_at(path) => {
                return refuse("a file of that name is there, and is not as Hottel wrote it");
            }
            None if is_scenario(path) => return refuse("it is a scenario"),
            _ => {}
        }
        let failed = |error| cannot_write(path, error);
        let folder = folder_of(path);
        if folder.is_file() {
            return refuse("its folder is a file");
        }
        std::fs::create_dir_all(folder).map_err(failed)?;
        let target = path
            .canonicalize()
            .or_else(|_| {
                folder
                    .canonicalize()
                    .map(|folder| folder.join(path.file_name().unwrap_or_default()))
            })
            .map_err(failed)?;
        if self.staged.iter().any(|staged| staged.target == target) {
            return refuse("two outputs have that name");
        }
        let mut unfinished = unfinished();
        // Opened as any new file is, so that it gets the usual permissions.
        let temporary = tempfile::Builder::new()
            .prefix(".hottel-")
            .suffix(".tmp")
            .make_in(target.parent().unwrap_or(folder), |path| File::create_new(path))
            .map_err(failed)?;
        unfinished.push(temporary.path().to_owned());
        let file = temporary.as_file().try_clone().map_err(failed)?;
        self.staged.push(Staged { temporary, name: path.to_owned(), target });
        Ok(file)
    }

    /// Adds a file with this content.
    pub fn write(&mut self, path: &Path, content: &[u8]) -> Result<()> {
        self.write_as(path, None, content)
    }

    pub(crate) fn write_as(
        &mut self,
        path: &Path,
        product: Option<Product>,
        content: &[u8],
    ) -> Result<()> {
        self.create(path, product)?.write_all(content).map_err(|error| cannot_write(path, error))
    }

    /// Puts every file in place, and returns their names.
    pub fn commit(self) -> Result<Vec<PathBuf>> {
        // A full disk may show only now, so all are flushed before any is renamed.
        for Staged { temporary, name, .. } in &self.staged {
            temporary.as_file().sync_all().map_err(|error| cannot_write(name, error))?;
        }
        let mut unfinished = unfinished();
        let place = |Staged { temporary, name, target }| {
            unfinished.retain(|path| path != temporary.path());
            temporary.persist(target).map_err(|error| cannot_write(&name, error.error))?;
            Ok(name)
        };
        let names = self.staged.into_iter().map(place).collect::<Result<_>>()?;
        for path in &self.stale {
            std::fs::remove_file(path).map_err(|error| {
                Diagnostic::failure(
                    format!("cannot remove {}, of an earlier run: {error}", path.display()),
                    "remove it yourself; the new results are whole",
                )
            })?;
        }
        Ok(names)
    }
}
