//! Sharing out the printing, which is most of the time that generating takes.

use std::num::NonZero;
use std::thread;

/// Syn recurses on nested types, and takes much stack where it is built without optimisation.
const STACK: usize = 32 << 20;

const FEWEST_PER_THREAD: usize = 32;

/// `work` for each of `items`, in order.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let threads = thread::available_parallelism().map_or(1, NonZero::get);
    let per_thread = items.len().div_ceil(threads).max(FEWEST_PER_THREAD);
    thread::scope(|scope| {
        let mut started = Vec::new();
        for chunk in items.chunks(per_thread) {
            let builder = thread::Builder::new().stack_size(STACK);
            started.push((chunk, builder.spawn_scoped(scope, || run(chunk, &work))));
        }
        let mut results = Vec::with_capacity(items.len());
        for (chunk, thread) in started {
            match thread.map(thread::ScopedJoinHandle::join) {
                Ok(Ok(done)) => results.extend(done),
                Ok(Err(panic)) => std::panic::resume_unwind(panic),
                // No thread could be started.
                Err(_) => results.extend(run(chunk, &work)),
            }
        }
        results
    })
}

fn run<T, R>(chunk: &[T], work: &impl Fn(&T) -> R) -> Vec<R> {
    chunk.iter().map(work).collect()
}
