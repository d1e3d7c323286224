//! See [`thigmo_fuzz::planners`].

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| thigmo_fuzz::planners::check(data));
