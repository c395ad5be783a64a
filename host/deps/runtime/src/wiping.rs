//! An allocator that wipes what it frees: a compiled pattern may come from a confidential rule.

use std::alloc::{GlobalAlloc, Layout, System};

unsafe extern "C" {
    fn explicit_bzero(data: *mut u8, len: usize);
}

struct Wiping;

// The default `realloc` goes through `dealloc`, so a block that moves is wiped too.
unsafe impl GlobalAlloc for Wiping {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, data: *mut u8, layout: Layout) {
        unsafe {
            explicit_bzero(data, layout.size());
            System.dealloc(data, layout);
        }
    }
}

#[global_allocator]
static ALLOCATOR: Wiping = Wiping;
