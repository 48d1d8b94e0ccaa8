//! Running the library without the GIL, on threads that a fork does not break.
//!
//! A forked child has only the thread that forked. So `rayon`'s global pool would hang there, and
//! so would any lock that another thread held. Hence all work runs on pools of our own, which a
//! child forgets, and a fork waits until no work is running.
//!
//! A call has its pool to itself. On a shared pool, a thread that is making a mesh's search index
//! could take on another call's job, and then wait for that same index.

use std::cell::Cell;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::Result;

struct State {
    /// The process whose threads the pools have.
    process: u32,
    /// How many threads a call may use, or 0 if that is not yet known.
    threads: usize,
    idle: Vec<ThreadPool>,
    /// Whether a call is using a pool of more than one thread.
    is_wide_pool_taken: bool,
    running: usize,
    forking: usize,
}

static STATE: Mutex<State> = Mutex::new(State {
    process: 0,
    threads: 0,
    idle: Vec::new(),
    is_wide_pool_taken: false,
    running: 0,
    forking: 0,
});

thread_local! {
    /// Python code that runs on a pool's thread is a callback, and so part of running work.
    static IS_IN_POOL: Cell<bool> = const { Cell::new(false) };
}

/// It is locked only under the GIL, and so never while another thread forks.
fn state(_: Python<'_>) -> MutexGuard<'static, State> {
    let mut state = STATE.lock().unwrap_or_else(PoisonError::into_inner);
    if state.process != std::process::id() {
        // Dropping the parent's pools would signal threads that are not there.
        std::mem::forget(std::mem::take(&mut state.idle));
        (state.is_wide_pool_taken, state.running, state.forking) = (false, 0, 0);
        state.process = std::process::id();
    }
    if state.threads == 0 {
        let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        let count = asked.or_else(|| std::thread::available_parallelism().ok());
        state.threads = count.map_or(1, NonZero::get);
    }
    state
}

impl State {
    fn take_pool(&mut self, wants_many: bool) -> PyResult<ThreadPool> {
        let count = if wants_many && !self.is_wide_pool_taken { self.threads } else { 1 };
        let pool = match self.idle.iter().rposition(|pool| pool.current_num_threads() == count) {
            Some(index) => self.idle.remove(index),
            None => ThreadPoolBuilder::new()
                .num_threads(count)
                .thread_name(|_| "thiessen".into())
                .start_handler(|_| IS_IN_POOL.set(true))
                .build()
                .map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))?,
        };
        self.is_wide_pool_taken |= count > 1;
        self.running += 1;
        Ok(pool)
    }

    fn give_back(&mut self, pool: ThreadPool) {
        self.is_wide_pool_taken &= pool.current_num_threads() == 1;
        self.running -= 1;
        self.idle.push(pool);
        let wanted = [1, self.threads];
        self.idle.retain(|pool| wanted.contains(&pool.current_num_threads()));
    }
}

/// Runs a job on all the threads that a call may use.
pub fn work<T: Send>(py: Python<'_>, job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    work_on(py, true, job)
}

/// The same, or on one thread, as suits a job that keeps calling back into Python.
pub fn work_on<T: Send>(
    py: Python<'_>,
    many_threads: bool,
    job: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    let (mut job, mut outcome) = (Some(job), None);
    run(py, many_threads, &mut || outcome = job.take().map(|job| job()))?;
    outcome.expect("the job has run")
}

/// Not generic, so that it is compiled once.
fn run(py: Python<'_>, many_threads: bool, job: &mut (dyn FnMut() + Send)) -> PyResult<()> {
    wait_until(py, |state| state.forking == 0);
    let pool = state(py).take_pool(many_threads)?;
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| pool.install(job))));
    state(py).give_back(pool);
    outcome.map_err(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        PyRuntimeError::new_err(format!("a fault in thiessen, which is worth reporting: {message}"))
    })
}

/// A callback does not wait, since it would be waiting for itself.
fn wait_until(py: Python<'_>, is_ready: fn(&State) -> bool) {
    while !IS_IN_POOL.get() && !is_ready(&state(py)) {
        py.detach(|| std::thread::sleep(Duration::from_millis(1)));
    }
}

#[pyfunction]
pub fn before_fork(py: Python<'_>) {
    state(py).forking += 1;
    wait_until(py, |state| state.running == 0);
}

#[pyfunction]
pub fn after_fork_in_parent(py: Python<'_>) {
    let mut state = state(py);
    state.forking = state.forking.saturating_sub(1);
}

#[pyfunction]
pub fn after_fork_in_child(py: Python<'_>) {
    drop(state(py));
}

#[pyfunction]
pub fn set_threads(py: Python<'_>, count: usize) {
    state(py).threads = count;
}

#[pyfunction]
pub fn get_threads(py: Python<'_>) -> usize {
    state(py).threads
}
