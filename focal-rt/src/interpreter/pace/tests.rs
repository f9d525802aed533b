use focal_syntax::{Dialect, Reading, parse};

use super::original_time;

#[test]
fn commands_take_about_as_long_as_in_the_rom() {
    for (command, in_the_rom) in [
        ("", 3348),
        ("S X=17664", 24_133),
        ("S X=1.25", 21_817),
        ("S X=A(A,A)", 15_717),
        ("X FK(A,A)", 17_183),
        ("X FSIN(B)", 50_150),
        ("G 4.1", 14_175),
        ("I (A)4.1,4.1,4.1", 18_467),
    ] {
        let parsed = parse(command, Reading { dialect: Dialect::Bk, traced: false, host_functions: &[] });
        let time = original_time(&parsed.statements);
        assert!(time.abs_diff(in_the_rom) < in_the_rom / 5, "{command} takes {time}");
    }
}
