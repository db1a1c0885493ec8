//! Spreading numbered jobs over threads, and taking their results in order.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

/// The longest that an observer waits for news.
const PATIENCE: Duration = Duration::from_millis(100);

/// Where a job puts its results.
pub(crate) struct Outbox<'a, T> {
    job: u64,
    /// `None` ends a job.
    sender: Sender<(u64, Option<T>)>,
    stopped: &'a AtomicBool,
}

impl<T> Outbox<'_, T> {
    pub fn send(&self, result: T) {
        // The receiver outlives every thread.
        let _ = self.sender.send((self.job, Some(result)));
    }

    /// Whether results are still wanted. A job asks before each frame.
    pub fn is_open(&self) -> bool {
        !self.stopped.load(Relaxed)
    }
}

/// Runs `work` on each of `jobs`, in threads that each `prepare` their own tools. `take` gets the
/// results in the order of the jobs, whichever thread finishes first, and `None` when it has waited
/// a while. It stops the jobs by returning false.
pub(crate) fn in_order<S, T: Send>(
    jobs: Range<u64>,
    threads: usize,
    prepare: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, u64, &Outbox<T>) + Sync,
    mut take: impl FnMut(Option<T>) -> bool,
) {
    let (next_job, stopped) = (AtomicU64::new(jobs.start), AtomicBool::new(false));
    let worker = |sender| {
        let (mut tools, mut outbox) = (None, Outbox { job: 0, sender, stopped: &stopped });
        loop {
            outbox.job = next_job.fetch_add(1, Relaxed);
            if outbox.job >= jobs.end || !outbox.is_open() {
                return;
            }
            work(tools.get_or_insert_with(&prepare), outbox.job, &outbox);
            let _ = outbox.sender.send((outbox.job, None));
        }
    };
    let (sender, receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, threads.max(1)) {
            scope.spawn(|| worker(sender));
        }
        let (mut due, mut waiting) = (jobs.start, BTreeMap::<u64, VecDeque<_>>::new());
        let mut wanted = true;
        while wanted {
            match waiting.get_mut(&due).and_then(VecDeque::pop_front) {
                Some(Some(result)) => wanted = take(Some(result)),
                Some(None) => {
                    waiting.remove(&due);
                    due += 1;
                }
                None => match receiver.recv_timeout(PATIENCE) {
                    Ok((job, result)) => waiting.entry(job).or_default().push_back(result),
                    Err(RecvTimeoutError::Timeout) => wanted = take(None),
                    Err(RecvTimeoutError::Disconnected) => break,
                },
            }
        }
        stopped.store(true, Relaxed);
    });
}
