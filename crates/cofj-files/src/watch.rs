//! Waits for changes on disk.
//!
//! It watches folders and never files, because an editor that saves by renaming replaces the file.
//! Events only say where to look: what has changed is found out by reading.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};

use crate::{STDIN, Sources, display_name};

/// A save, or a switch of branches, is over when nothing has happened for this long.
const QUIET: Duration = Duration::from_millis(20);
/// Changes that never stop are checked this often.
const PATIENCE: Duration = Duration::from_secs(1);

pub struct Watcher {
    notify: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    /// The folders that were given, which are watched with all that is below them.
    trees: Vec<PathBuf>,
    /// The folders that are watched for their own entries.
    folders: HashSet<PathBuf>,
}

impl Watcher {
    pub fn start(paths: &[PathBuf]) -> anyhow::Result<Watcher> {
        ensure!(
            paths.iter().all(|path| path.as_os_str() != STDIN),
            "standard input cannot be watched"
        );
        let (sender, events) = mpsc::channel();
        // Our own reading would come back as events.
        let config = notify::Config::default().with_event_kinds(notify::EventKindMask::CORE);
        let notify = RecommendedWatcher::new(sender, config).context("cannot watch files")?;
        let mut watcher = Watcher { notify, events, trees: Vec::new(), folders: HashSet::new() };
        let real = |path: &PathBuf| {
            path.canonicalize().with_context(|| format!("cannot read `{}`", display_name(path)))
        };
        let real = paths.iter().map(real).collect::<anyhow::Result<Vec<_>>>()?;
        for tree in real.iter().filter(|path| path.is_dir()) {
            let watched = watcher.notify.watch(tree, RecursiveMode::Recursive);
            watched.with_context(|| format!("cannot watch `{}`", display_name(tree)))?;
            watcher.trees.push(tree.clone());
        }
        // A path that was given may itself be removed and made again.
        real.iter().filter_map(|path| path.parent()).try_for_each(|it| watcher.add_folder(it))?;
        Ok(watcher)
    }

    /// Also watches the places that links among the sources lead to.
    pub fn follow_links(&mut self, sources: &Sources) -> anyhow::Result<()> {
        sources.linked_folders().try_for_each(|folder| self.add_folder(folder))
    }

    /// Also watches the folders that hold these sources now.
    pub fn follow(&mut self, sources: &Sources) -> anyhow::Result<()> {
        sources.holding_folders().try_for_each(|folder| self.add_folder(folder))
    }

    fn add_folder(&mut self, folder: &Path) -> anyhow::Result<()> {
        let is_watched = self.trees.iter().any(|tree| folder.starts_with(tree));
        if !is_watched && self.folders.insert(folder.to_owned()) {
            let watched = self.notify.watch(folder, RecursiveMode::NonRecursive);
            watched.with_context(|| format!("cannot watch `{}`", display_name(folder)))?;
        }
        Ok(())
    }

    /// Blocks until a burst of changes is over. Returns their paths, or `None` if some were lost.
    pub fn wait(&mut self) -> anyhow::Result<Option<Vec<PathBuf>>> {
        let first = self.events.recv().context("the file watcher has stopped")?;
        let start = Instant::now();
        let rest = std::iter::from_fn(|| {
            (start.elapsed() < PATIENCE).then(|| self.events.recv_timeout(QUIET).ok())?
        });
        let (mut paths, mut is_complete) = (Vec::new(), true);
        for event in std::iter::once(first).chain(rest) {
            match event {
                Ok(event) if !event.need_rescan() => paths.extend(event.paths),
                _ => is_complete = false,
            }
        }
        for tree in self.trees.iter().filter(|tree| paths.contains(tree)) {
            // It may be a new folder of the old name. If it is gone, its parent tells when it is back.
            _ = self.notify.watch(tree, RecursiveMode::Recursive);
        }
        Ok(is_complete.then_some(paths))
    }
}
