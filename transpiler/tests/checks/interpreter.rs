//! A run with a step limit ends, and its error can be shown.

use super::Input;
use focal_rt::Program;
use focal_rt::device::{FixedClock, MemoryTerminal};

const STEPS: u64 = 300;

pub fn interpreter(input: Input) {
    let Ok(mut program) = Program::interpreted(input.file, input.dialect, input.float()) else { return };
    let terminal = MemoryTerminal::new(&String::from_utf8_lossy(input.keys));
    program.step_limit(STEPS).terminal(terminal).clock(FixedClock::default());
    program.plain(input.switch(1)).echo(!input.switch(2));
    if input.switch(3) {
        program.tape(std::io::Cursor::new(input.keys.to_vec()));
    }
    // A second run meets whatever the first left behind.
    let outcomes = [program.run(), if input.switch(4) { program.call(2) } else { Ok(()) }];
    for error in outcomes.into_iter().filter_map(Result::err) {
        assert!(!error.to_string().is_empty());
    }
}
