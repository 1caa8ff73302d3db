//! Shares work among the cores, where the feature `parallel` is on. No result depends on how many there are.

/// Does `work` on each item, and hands the results to `take` in order until that fails.
///
/// A core gets at least `grain` items at a time, so a small job never leaves its thread.
#[cfg(feature = "parallel")]
pub(crate) fn each<T: Sync, R: Send, E>(
    items: &[T],
    grain: usize,
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    use rayon::prelude::*;
    /// Each batch ends in a wait for its slowest core, and only then can the work be stopped.
    const GRAINS_A_CORE: usize = 8;

    if items.len() <= grain {
        return items.iter().map(work).try_for_each(take);
    }
    for batch in items.chunks(grain * GRAINS_A_CORE * rayon::current_num_threads()) {
        let done: Vec<R> = batch.par_iter().with_min_len(grain).map(&work).collect();
        done.into_iter().try_for_each(&mut take)?;
    }
    Ok(())
}

/// Does `work` on each item, and hands the results to `take` in order until that fails.
#[cfg(not(feature = "parallel"))]
pub(crate) fn each<T: Sync, R: Send, E>(
    items: &[T],
    _grain: usize,
    work: impl Fn(&T) -> R + Sync,
    take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    items.iter().map(work).try_for_each(take)
}
