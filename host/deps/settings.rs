//! Engine settings. An image loads only under the settings that it was compiled with, so the
//! precompiler and the runtime share this file.

use super::wasmtime::{Config, Result};

/// Address space set aside for the guest, and so the most memory that it can ever use.
const GUEST_MEMORY: u64 = 512 << 20;

pub fn config(target: Option<&str>) -> Result<Config> {
    let mut config = Config::new();
    if let Some(target) = target {
        config.target(target)?;
    }
    config
        // Redis installs and removes its own signal handlers.
        .signals_based_traps(false)
        .memory_guard_size(0)
        .guard_before_linear_memory(false)
        .memory_reservation(GUEST_MEMORY)
        .memory_reservation_for_growth(0)
        .memory_may_move(false)
        .memory_init_cow(false)
        .table_lazy_init(false)
        .generate_address_map(false)
        .native_unwind_info(false)
        .wasm_backtrace_max_frames(None)
        .max_wasm_stack(512 << 10);
    Ok(config)
}
