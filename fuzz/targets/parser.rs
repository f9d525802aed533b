#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| checks::parser(checks::Input::new(bytes)));
