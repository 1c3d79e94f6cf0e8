#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| specc_fuzz::compile("a.spec", text));
