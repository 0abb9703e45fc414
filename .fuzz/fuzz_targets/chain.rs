#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| chaincheck::fuzz::chain(text));
