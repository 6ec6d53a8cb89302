//! Several files change places as one.
//!
//! No system renames two files at once. So the earlier files all move aside before the first new
//! one moves in, and a move that fails takes the others back. Even a power cut then leaves no
//! mixture of two runs.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

/// A file to put in place, or to remove.
#[derive(Debug)]
pub(crate) struct Change<'a> {
    /// What a message calls it.
    pub(crate) name: &'a Path,
    /// With links followed.
    pub(crate) target: &'a Path,
    /// The file that becomes the target. With none, the target is removed.
    pub(crate) new: Option<&'a Path>,
}

/// Why no change was made.
#[derive(Debug)]
pub(crate) struct Obstacle {
    pub(crate) name: PathBuf,
    pub(crate) is_removal: bool,
    pub(crate) cause: io::Error,
    /// If some move could not be taken back either: the folders that hold the earlier files.
    pub(crate) stranded_in: Option<Vec<PathBuf>>,
}

/// Makes all of the changes, or none.
pub(crate) fn replace(changes: &[Change<'_>]) -> Result<(), Obstacle> {
    replace_by(changes, |from, to| std::fs::rename(from, to))
}

fn replace_by(
    changes: &[Change<'_>],
    rename: impl FnMut(&Path, &Path) -> io::Result<()>,
) -> Result<(), Obstacle> {
    let mut moves = Moves { rename, done: Vec::new(), shelves: BTreeMap::new() };
    moves.make(changes).map_err(|(change, cause)| Obstacle {
        name: change.name.to_owned(),
        is_removal: change.new.is_none(),
        cause,
        stranded_in: moves.take_back().err(),
    })
}

struct Moves<Rename> {
    rename: Rename,
    /// From where to where, in order.
    done: Vec<(PathBuf, PathBuf)>,
    /// For each folder, the hidden one in it where earlier files wait. They are removed with it.
    shelves: BTreeMap<PathBuf, TempDir>,
}

impl<Rename: FnMut(&Path, &Path) -> io::Result<()>> Moves<Rename> {
    fn make<'a>(&mut self, changes: &'a [Change<'a>]) -> Result<(), (&'a Change<'a>, io::Error)> {
        // A lone file is replaced in one step, and so is never absent.
        if !matches!(changes, [Change { new: Some(_), .. }]) {
            for change in changes {
                self.set_aside(change.target).map_err(|cause| (change, cause))?;
            }
        }

        for change in changes {
            if let Some(new) = change.new {
                self.shift(new, change.target).map_err(|cause| (change, cause))?;
            }
        }
        Ok(())
    }

    fn set_aside(&mut self, path: &Path) -> io::Result<()> {
        match path.symlink_metadata() {
            Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(_) => {}
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
            Err(error) => return Err(error),
        }

        let folder = path.parent().unwrap_or(Path::new("."));
        let shelf = match self.shelves.entry(folder.to_owned()) {
            Entry::Occupied(shelf) => shelf.into_mut(),
            Entry::Vacant(place) => {
                place.insert(TempDir::with_prefix_in(".hottel-earlier-", folder)?)
            }
        };
        let aside = shelf.path().join(path.file_name().unwrap_or_default());
        self.shift(path, &aside)
    }

    fn shift(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        (self.rename)(from, to)?;
        self.done.push((from.to_owned(), to.to_owned()));
        Ok(())
    }

    /// If that fails, the shelves are kept, and named.
    fn take_back(mut self) -> Result<(), Vec<PathBuf>> {
        let undone = self.done.iter().rev().try_for_each(|(from, to)| (self.rename)(to, from));
        undone.map_err(|_| self.shelves.into_values().map(TempDir::keep).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EARLIER: [&str; 4] = ["daily: old", "hourly: old", "mine: old", "stale: old"];
    const LATER: [&str; 4] = ["daily: new", "hourly: new", "mine: old", "yearly: new"];
    /// Three files move aside, and three move in.
    const MOVES: usize = 6;

    /// The name and the content of each file.
    fn files_in(folder: &Path) -> Vec<String> {
        let describe = |file: std::fs::DirEntry| {
            let content = std::fs::read_to_string(file.path()).ok()?;
            Some(format!("{}: {content}", file.file_name().display()))
        };
        let mut files: Vec<_> = folder.read_dir().unwrap().flatten().filter_map(describe).collect();
        files.sort();
        files
    }

    /// Replaces the results in a new folder. `is_refused` is asked before each move, by its number.
    fn replace_results(
        mut is_refused: impl FnMut(usize, &Path) -> bool,
    ) -> (TempDir, Result<(), Obstacle>) {
        let results = TempDir::new().unwrap();
        let staging = TempDir::new().unwrap();
        for name in ["daily", "hourly", "mine", "stale"] {
            std::fs::write(results.path().join(name), "old").unwrap();
        }
        let names = ["daily", "hourly", "yearly", "stale"];
        let targets = names.map(|name| results.path().join(name));
        let new = ["daily", "hourly", "yearly"].map(|name| staging.path().join(name));
        new.iter().for_each(|path| std::fs::write(path, "new").unwrap());
        let changes = [0, 1, 2, 3].map(|index| Change {
            name: Path::new(names[index]),
            target: &targets[index],
            new: new.get(index).map(PathBuf::as_path),
        });

        let mut count = 0;
        let outcome = replace_by(&changes, |from, to| {
            count += 1;
            if is_refused(count, results.path()) {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            std::fs::rename(from, to)
        });
        (results, outcome)
    }

    #[test]
    fn a_folder_never_holds_files_of_two_runs() {
        let (results, outcome) = replace_results(|_, folder| {
            let files = files_in(folder);
            let all_of = |run: [&str; 4]| files.iter().all(|file| run.contains(&file.as_str()));
            assert!(all_of(EARLIER) || all_of(LATER), "{files:?}");
            false
        });

        outcome.unwrap();
        assert_eq!(files_in(results.path()), LATER);
        assert_eq!(results.path().read_dir().unwrap().count(), LATER.len());
    }

    #[test]
    fn whichever_move_fails_the_folder_is_as_it_was() {
        for failing in 1..=MOVES {
            let (results, outcome) = replace_results(|count, _| count == failing);

            assert_eq!(outcome.unwrap_err().stranded_in, None);
            assert_eq!(files_in(results.path()), EARLIER);
            assert_eq!(results.path().read_dir().unwrap().count(), EARLIER.len());
        }
    }

    #[test]
    fn earlier_files_that_cannot_go_back_are_kept_and_found() {
        let (_results, outcome) = replace_results(|count, _| count >= MOVES);

        let shelves = outcome.unwrap_err().stranded_in.unwrap();
        assert_eq!(files_in(&shelves[0]), ["daily: old", "hourly: old", "stale: old"]);
    }
}
