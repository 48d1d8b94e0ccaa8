//! Running independent jobs on one thread or on many.

use std::sync::Mutex;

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
        let work: &(dyn Fn(T) -> R + Sync) = &work;
        let mut results = Vec::new();
        if self == Threads::One {
            for job in jobs {
                results.push(work(job));
            }
            return results;
        }
        // A slot holds a job, and later its result. No two threads want the same one.
        let mut slots: Vec<Mutex<(Option<T>, Option<R>)>> = Vec::new();
        for job in jobs {
            slots.push(Mutex::new((Some(job), None)));
        }
        Threads::repeat(slots.len(), &|i| {
            if let Ok(mut slot) = slots[i].lock() {
                slot.1 = slot.0.take().map(work);
            }
        });
        for slot in &mut slots {
            if let Ok((_, result)) = slot.get_mut()
                && let Some(result) = result.take()
            {
                results.push(result);
            }
        }
        results
    }

    /// Runs `work` on each item, which takes about as long as a search, with its index.
    pub(crate) fn update<T: Send>(
        self,
        items: &mut [T],
        work: impl Fn(usize, &mut T) + Send + Sync,
    ) {
        const JOB: usize = 1 << 10;
        self.map(items.chunks_mut(JOB).enumerate(), |(job, items)| {
            for (i, item) in items.iter_mut().enumerate() {
                work(job * JOB + i, item);
            }
        });
    }

    /// Runs `work` on each number below `count`, on the pool. `rayon`'s iterators are slow to
    /// compile, and behind `dyn` they are compiled once for all callers.
    fn repeat(count: usize, work: &(dyn Fn(usize) + Sync)) {
        if count < 2 {
            (0..count).for_each(work);
        } else {
            (0..count).into_par_iter().with_max_len(1).for_each(work);
        }
    }
}
