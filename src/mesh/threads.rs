//! Running independent jobs on one thread or on many.

use rayon::prelude::*;

/// Where jobs run. The results never depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Threads {
    /// On the calling thread, without touching `rayon`.
    One,
    /// On the current `rayon` pool.
    Pool,
}

impl Threads {
    /// Runs `work` with `count` threads at its disposal, or with the current pool's if that is 0.
    pub(crate) fn with<R: Send>(count: usize, work: impl FnOnce(Threads) -> R + Send) -> R {
        /// More threads than this would only use up the system's.
        const MOST: usize = 256;
        match count {
            0 => work(Threads::Pool),
            1 => work(Threads::One),
            _ => match rayon::ThreadPoolBuilder::new().num_threads(count.min(MOST)).build() {
                Ok(pool) => pool.install(|| work(Threads::Pool)),
                Err(_) => work(Threads::One),
            },
        }
    }

    /// The result of each job, in order. A job should be large: each is a task of its own.
    pub(crate) fn map<T: Send, R: Send>(
        self,
        jobs: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> R + Send + Sync,
    ) -> Vec<R> {
        let jobs: Vec<T> = jobs.into_iter().collect();
        if self == Threads::One || jobs.len() < 2 {
            jobs.into_iter().map(work).collect()
        } else {
            jobs.into_par_iter().with_max_len(1).map(work).collect()
        }
    }
}
