#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| profit2pl::fuzzing::reader(bytes));
