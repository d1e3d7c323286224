//! See [`thigmo_fuzz::answers`].

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| thigmo_fuzz::answers::check(data));
