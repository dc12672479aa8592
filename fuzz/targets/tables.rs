#![no_main]

use std::panic;

/// The fuzzer stops at every panic, but bredt catches those of `calamine` and calls the workbook damaged.
fn let_calamine_unwind() {
    let stop = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("calamine")) {
            stop(panic);
        }
    }));
}

libfuzzer_sys::fuzz_target!(init: let_calamine_unwind(), |bytes: &[u8]| bredt::fuzz::tables(bytes));
