#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| domset_fuzz::saved_choices(data));
