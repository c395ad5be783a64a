//! Loads a precompiled guest where it lies, which the C API cannot do.

use crate::wasmtime::{CustomCodeMemory, Engine, Module, Result};
use crate::{settings, wasm_engine_t, wasmtime_error_t, wasmtime_module_t};
use std::{mem::transmute, ptr::NonNull, sync::Arc};

/// The dynamic loader has already mapped the image as code, so no page changes its protection.
struct AlreadyExecutable;

impl CustomCodeMemory for AlreadyExecutable {
    fn required_alignment(&self) -> usize {
        1
    }

    fn publish_executable(&self, _: *const u8, _: usize) -> Result<()> {
        Ok(())
    }

    fn unpublish_executable(&self, _: *const u8, _: usize) -> Result<()> {
        Ok(())
    }
}

unsafe fn load(image: &'static [u8], pulley: bool) -> Result<Module> {
    let mut config = settings::config(pulley.then_some("pulley64"))?;
    config.with_custom_code_memory(Some(Arc::new(AlreadyExecutable)));
    unsafe { Module::deserialize_raw(&Engine::new(&config)?, NonNull::from(image)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_image_load(
    image: *const u8,
    len: usize,
    pulley: bool,
    engine_out: *mut *mut wasm_engine_t,
    module_out: *mut *mut wasmtime_module_t,
) -> Option<Box<wasmtime_error_t>> {
    // SAFETY: each C type is a struct of that one field, and `transmute` checks the sizes.
    unsafe {
        match load(weir_library::bytes(image, len), pulley) {
            Ok(module) => {
                *engine_out = Box::into_raw(Box::new(transmute::<Engine, wasm_engine_t>(module.engine().clone())));
                *module_out = Box::into_raw(Box::new(transmute::<Module, wasmtime_module_t>(module)));
                None
            }
            Err(error) => Some(Box::new(error.into())),
        }
    }
}
