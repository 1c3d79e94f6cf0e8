//! Sharing out the printing, which is most of the time that generating takes.

use std::num::NonZero;
use std::thread;

/// Syn recurses on nested types, and takes much stack where it is built without optimisation.
const STACK: usize = 32 << 20;

const FEWEST_PER_THREAD: usize = 32;

/// `work` for each of `items`, in order.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let threads = thread::available_parallelism().map_or(1, NonZero::get);
    let run = |chunk: &[T]| chunk.iter().map(&work).collect::<Vec<_>>();
    thread::scope(|scope| {
        let start = |chunk| {
            (
                chunk,
                thread::Builder::new().stack_size(STACK).spawn_scoped(scope, move || run(chunk)),
            )
        };
        let started: Vec<_> =
            items.chunks(items.len().div_ceil(threads).max(FEWEST_PER_THREAD)).map(start).collect();
        let results = started.into_iter().flat_map(|(chunk, thread)| match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => run(chunk),
        });
        results.collect()
    })
}
