#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bredt::fuzz::loops(bytes));
