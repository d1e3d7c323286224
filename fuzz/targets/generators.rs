//! See [`thigmo_fuzz::generators`].

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| thigmo_fuzz::generators::check(data));
