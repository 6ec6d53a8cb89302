//! Files that appear whole or not at all.

use std::fmt::Display;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use hottel_engine::{Diagnostic, Error};

use crate::Result;
use crate::ownership::{Product, is_scenario};
use crate::replacement::{Change, Obstacle, replace};

const CLOSE_IT: &str = "close any program that has it open, and check the permissions";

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

fn refusal(path: &Path, cause: &str) -> Error {
    Diagnostic::bad_input(
        format!("cannot write {}: {cause}", path.display()),
        "choose another name",
    )
}

/// Says which file stood in the way, and what has become of the earlier results.
fn blocked(Obstacle { name, is_removal, cause, stranded_in }: Obstacle) -> Error {
    let message = if is_removal {
        format!("cannot remove {}, of an earlier run: {cause}", name.display())
    } else {
        format!("cannot write {}: {cause}", name.display())
    };
    let state = match stranded_in.as_deref() {
        None => "earlier results are untouched".to_owned(),
        Some([]) => "only some of the new files are in place".to_owned(),
        Some(shelves) => {
            let shelves: Vec<_> = shelves.iter().map(|path| path.display().to_string()).collect();
            format!(
                "the results are not whole, and the earlier files that could not be put back are in {}",
                shelves.join(" and ")
            )
        }
    };
    Diagnostic::failure(message, format!("{CLOSE_IT}; {state}"))
}

/// Whether the file at `path` is such a product. Of one that cannot be opened, nobody can tell.
fn holds(path: &Path, product: Product) -> Result<bool> {
    File::open(path).map_err(|cause| {
        Diagnostic::failure(
            format!("cannot open {} to see whether Hottel wrote it: {cause}", path.display()),
            format!("{CLOSE_IT}; earlier results are untouched"),
        )
    })?;
    Ok(product.is_at(path))
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// The file need not be there yet, but its folder must.
fn with_links_followed(path: &Path) -> std::io::Result<PathBuf> {
    path.canonicalize().or_else(|_| {
        let folder = folder_of(path).canonicalize()?;
        Ok(folder.join(path.file_name().unwrap_or_default()))
    })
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
    pub(crate) fn retire(&mut self, path: PathBuf, product: Product) -> Result<()> {
        if self.staged.iter().all(|staged| staged.name != path)
            && !self.is_input(&path)
            && path.is_file()
            && holds(&path, product)?
        {
            self.stale.push(path);
        }
        Ok(())
    }

    /// Refuses a name that no file can have, or whose file is not Hottel's to replace.
    fn check_may_write(&self, path: &Path, product: Option<Product>) -> Result<()> {
        let refuse = |cause| Err(refusal(path, cause));
        if self.is_input(path) {
            return refuse("it is one of the inputs");
        }
        if path.file_name().is_none() || path.exists() && !path.is_file() {
            return refuse("it is a folder or a device, not a file");
        }
        match product {
            Some(product) if path.exists() && !holds(path, product)? => {
                refuse("a file of that name is there, and is not as Hottel wrote it")
            }
            None if is_scenario(path) => refuse("it is a scenario"),
            _ if folder_of(path).is_file() => refuse("its folder is a file"),
            _ => Ok(()),
        }
    }

    /// A new file, which becomes `path` at the commit.
    ///
    /// Where Hottel chose the name, `product` is what alone it may replace there.
    pub(crate) fn create(&mut self, path: &Path, product: Option<Product>) -> Result<File> {
        self.check_may_write(path, product)?;

        let failed = |error| cannot_write(path, error);
        let folder = folder_of(path);
        std::fs::create_dir_all(folder).map_err(failed)?;
        let target = with_links_followed(path).map_err(failed)?;
        if self.staged.iter().any(|staged| staged.target == target) {
            return Err(refusal(path, "two outputs have that name"));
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

    /// Puts every file in place and returns their names, or else leaves all files as they were.
    pub fn commit(self) -> Result<Vec<PathBuf>> {
        // A full disk may show only now, so all are flushed before any is renamed.
        for Staged { temporary, name, .. } in &self.staged {
            temporary.as_file().sync_all().map_err(|error| cannot_write(name, error))?;
        }

        let written = self.staged.iter().map(|Staged { temporary, name, target }| Change {
            name,
            target,
            new: Some(temporary.path()),
        });
        let removed = self.stale.iter().map(|path| Change { name: path, target: path, new: None });
        let changes: Vec<_> = written.chain(removed).collect();

        // While this is held, a signal waits for the last move.
        let mut unfinished = unfinished();
        replace(&changes).map_err(blocked)?;

        let release = |Staged { mut temporary, name, .. }| {
            unfinished.retain(|path| path != temporary.path());
            temporary.disable_cleanup(true);
            name
        };
        Ok(self.staged.into_iter().map(release).collect())
    }
}
