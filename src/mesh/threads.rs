//! Running independent jobs on one thread or on many.

use std::sync::Mutex;

use rayon::prelude::*;

/// A job together with the work to do on it. Hiding their types lets callers share the code that
/// runs them.
type Task<'a, R> = Box<dyn FnOnce() -> R + Send + 'a>;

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
        let (mut results, mut tasks) = (Vec::new(), Vec::<Task<R>>::new());
        for job in jobs {
            match self {
                Threads::One => results.push(work(job)),
                Threads::Pool => tasks.push(Box::new(move || work(job))),
            }
        }
        Threads::run(tasks, &mut results);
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

    /// Runs the tasks on the pool, and adds their results in order.
    #[inline(never)]
    fn run<R: Send>(tasks: Vec<Task<R>>, results: &mut Vec<R>) {
        // A slot holds a task, and later its result. No two threads want the same one.
        let mut slots = Vec::new();
        for task in tasks {
            slots.push(Mutex::new((Some(task), None)));
        }
        Threads::repeat(slots.len(), &|i| {
            if let Ok(mut slot) = slots[i].lock() {
                slot.1 = slot.0.take().map(|task| task());
            }
        });
        for slot in &mut slots {
            if let Ok((_, result)) = slot.get_mut()
                && let Some(result) = result.take()
            {
                results.push(result);
            }
        }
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
