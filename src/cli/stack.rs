//! Running a command with a stack that holds the deepest nesting allowed.

use std::{panic, thread};

use crate::language::STACK_BYTES;

/// What `work` gives, unless it panics or no stack can be had.
pub(super) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    if deepen_this_stack() {
        return panic::catch_unwind(panic::AssertUnwindSafe(work)).ok();
    }
    thread::scope(|scope| {
        thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok()?.join().ok()
    })
}

/// Starting a thread is a tenth of a short command's time. Linux grows the main thread's stack on
/// demand, up to whatever the limit is by then, and leaves at least 128 MiB free below it.
#[cfg(target_os = "linux")]
fn deepen_this_stack() -> bool {
    let (stack, wanted) = (rlimit::Resource::STACK, STACK_BYTES as u64);
    thread::current().name() == Some("main")
        && stack.get().is_ok_and(|(soft, hard)| soft >= wanted || stack.set(wanted, hard).is_ok())
}

#[cfg(not(target_os = "linux"))]
fn deepen_this_stack() -> bool {
    false
}
