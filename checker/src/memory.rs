//! One limit on all memory. A short certificate can ask for any amount in many ways, and
//! must then get a refusal, not a crash. Nothing here can make the program accept.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const MEGABYTE: usize = 1_000_000;
/// About what the system adds to each block.
const OVERHEAD: usize = 24;

static LIMIT: AtomicUsize = AtomicUsize::new(2000 * MEGABYTE);
static USED: AtomicUsize = AtomicUsize::new(0);

pub fn allow(megabytes: usize) {
    LIMIT.store(megabytes.saturating_mul(MEGABYTE), Relaxed);
}

struct Limited;

#[global_allocator]
static ALLOCATOR: Limited = Limited;

// SAFETY: every block comes from `System` and goes back to it, and nothing unwinds.
unsafe impl GlobalAlloc for Limited {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // The program has one thread, so a load and a store are enough.
        let used = USED.load(Relaxed).saturating_add(layout.size() + OVERHEAD);
        USED.store(used, Relaxed);
        if used <= LIMIT.load(Relaxed) {
            let block = unsafe { System.alloc(layout) };
            if !block.is_null() {
                return block;
            }
        }
        LIMIT.store(usize::MAX, Relaxed);
        _ = std::io::stderr().write_all(b"the certificate needs too much memory; see --memory\n");
        std::process::exit(2)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        USED.store(USED.load(Relaxed).saturating_sub(layout.size() + OVERHEAD), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}
