//! See [`thigmo_fuzz::parsers`].

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| thigmo_fuzz::parsers::check(data));
