#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| checks::decoder(checks::Input::new(bytes)));
