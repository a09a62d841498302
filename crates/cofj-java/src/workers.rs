//! Runs jobs on several threads, the largest first.
//!
//! The threads are not rayon's, though there are as many as its current pool has. A thread that waits
//! in rayon runs other people's tasks, and inside a query those could ask for that very query.

use std::cmp::Reverse;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};
use std::thread;

use cofj_base::Progress;

/// How the caller follows a long piece of work.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    /// Is called between jobs on the caller's own thread, and unwinds to cancel the rest.
    pub(crate) poll: &'a dyn Fn(),
    pub(crate) progress: Progress<'a>,
}

/// How many bytes of source are worth a thread.
const BYTES_PER_THREAD: usize = 24 << 10;
const STACK_SIZE: usize = 8 << 20;

/// Each job comes with its size, in bytes of source.
pub(crate) fn run<T: Send>(mut jobs: Vec<(usize, T)>, poll: &dyn Fn(), work: impl Fn(T) + Sync) {
    let bytes: usize = jobs.iter().map(|job| job.0).sum();
    let useful = jobs.len().min(bytes / BYTES_PER_THREAD);
    let threads = if useful > 1 { useful.min(rayon::current_num_threads()) } else { 1 };
    let poll_and_work = |job| {
        poll();
        work(job);
    };
    if threads == 1 {
        return jobs.into_iter().map(|job| job.1).for_each(poll_and_work);
    }
    // Jobs of about one size keep their order, since neighbours need the same classes.
    jobs.sort_by_key(|job| Reverse(job.0 >> 12));
    let queue = Queue(Mutex::new(jobs.into_iter()));
    thread::scope(|scope| {
        let _emptied_on_unwinding = Drain(&queue);
        for _ in 1..threads {
            let help = || std::iter::from_fn(|| queue.next()).for_each(&work);
            // Where no thread can be had, this one does all the work.
            _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, help);
        }
        std::iter::from_fn(|| queue.next()).for_each(poll_and_work);
    });
}

struct Queue<T>(Mutex<std::vec::IntoIter<(usize, T)>>);

impl<T> Queue<T> {
    fn next(&self) -> Option<T> {
        Some(self.0.lock().unwrap_or_else(PoisonError::into_inner).next()?.1)
    }
}

struct Drain<'a, T>(&'a Queue<T>);

impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {
        while self.0.next().is_some() {}
    }
}

/// Turns a panic into its message. `step` must not poll, since cancellation unwinds too.
pub(crate) fn contain<T>(step: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(step)).map_err(|payload| {
        let text = payload.downcast_ref::<&str>().copied();
        let text = text.or_else(|| Some(payload.downcast_ref::<String>()?));
        text.unwrap_or("a panic").to_owned()
    })
}
