//! See [`thigmo_fuzz::corridors`].

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| thigmo_fuzz::corridors::check(data));
