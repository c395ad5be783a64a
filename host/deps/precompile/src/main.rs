//! Usage: weir-precompile x86_64|aarch64|pulley INPUT.wasm OUTPUT

use ::wasmtime::{self, Engine, Result, bail};
use std::{env, fs};

#[path = "../../settings.rs"]
mod settings;

/// x86-64-v2. Naming the target and its features keeps the build machine's CPU out of the image.
const X86_64_FEATURES: [&str; 5] = ["has_sse3", "has_ssse3", "has_sse41", "has_sse42", "has_popcnt"];

fn main() -> Result<()> {
    let args: Vec<String> = env::args().collect();
    let [_, mode, input, output] = args.as_slice() else {
        bail!("usage: weir-precompile x86_64|aarch64|pulley INPUT.wasm OUTPUT");
    };
    let target = match mode.as_str() {
        // An image calls no C library, so this one serves musl too.
        "x86_64" | "aarch64" => format!("{mode}-unknown-linux-gnu"),
        "pulley" => "pulley64".to_owned(),
        _ => bail!("the mode must be x86_64, aarch64 or pulley"),
    };
    let mut config = settings::config(Some(&target))?;
    if target.starts_with("x86_64") {
        for feature in X86_64_FEATURES {
            // SAFETY: Wasmtime refuses to load the image on a CPU that lacks one of these.
            unsafe { config.cranelift_flag_enable(feature) };
        }
    }
    fs::write(output, Engine::new(&config)?.precompile_module(&fs::read(input)?)?)?;
    Ok(())
}
