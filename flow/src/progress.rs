//! How a flow says where it has got to.

/// Where one task stands.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    /// What is counted, such as "frames".
    pub unit: &'a str,
    /// The count so far.
    pub done: u64,
    /// The count at the end, if that is known.
    pub total: Option<u64>,
    /// Anything more, such as the last line of a tool's log.
    pub remark: &'a str,
}

/// What shows a flow's progress, one task at a time. `()` shows nothing.
pub trait Progress {
    /// A task has started, or moved on.
    fn show(&self, step: Step<'_>);

    /// It has ended, or makes way for a warning.
    fn clear(&self);
}

impl Progress for () {
    fn show(&self, _: Step<'_>) {}

    fn clear(&self) {}
}

/// A task, which is cleared when it is dropped.
pub(crate) struct Task<'a> {
    progress: &'a dyn Progress,
    unit: String,
    done: u64,
    total: Option<u64>,
}

impl<'a> Task<'a> {
    pub fn start(progress: &'a dyn Progress, unit: impl Into<String>, total: Option<u64>) -> Self {
        let mut task = Self { progress, unit: unit.into(), done: 0, total };
        task.reach(0, "");
        task
    }

    pub fn advance(&mut self) {
        self.reach(self.done + 1, "");
    }

    pub fn reach(&mut self, done: u64, remark: &str) {
        self.done = done;
        self.progress.show(Step { unit: &self.unit, done, total: self.total, remark });
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        self.progress.clear();
    }
}
