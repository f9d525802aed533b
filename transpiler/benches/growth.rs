//! How the work of transpiling and building grows with a program whose jumps go anywhere.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};
use std::{env, fs};

fn line_number(index: usize) -> String {
    format!("{:02}.{:02}", 1 + index / 99, 1 + index % 99)
}

/// Every line may leave for any other, by GOTO, IF, DO or a FOR.
fn knotted(lines: usize) -> String {
    let mut state = 1_u64;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % limit
    };
    let last = line_number(lines - 1);
    let body = (0..lines - 1).map(|index| {
        let (one, other) = (line_number(below(lines)), line_number(below(lines)));
        let tangle = match below(6) {
            0 => format!("S X=X*.5+Y/3;I (X-2){one},{other}"),
            1 => format!("D {one};T X"),
            2 => format!("D {};S Y=Y+1", &one[..2]),
            3 => format!("F I=1,2;G {one}"),
            4 => format!("S V(N)=FSIN(X);G {one}"),
            _ => format!("I (FRAN()-.7){one};R"),
        };
        format!("{} S N=N+1;I (500-N){last};{tangle}\n", line_number(index))
    });
    // The time keeps the build out of the cache.
    body.collect::<String>() + &format!("{last} T \"{:?}\",!;Q\n", SystemTime::now())
}

fn time(arguments: &str) -> Duration {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_focal2rs"));
    command.current_dir(scratch).env("FOCAL2RS_CACHE", scratch.join("cache")).args(arguments.split(' '));
    let start = Instant::now();
    assert!(command.status().unwrap().success(), "{command:?} failed");
    start.elapsed()
}

fn main() {
    // Arguments name dialects for the race.
    if env::args().skip(1).any(|argument| !argument.starts_with('-')) {
        return;
    }
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    fs::write(scratch.join("knot.fcl"), knotted(2)).unwrap();
    time("build -q knot.fcl -o knot");
    println!("| lines | transpiling | Rust | building |");
    for lines in [300, 3000] {
        let name = format!("knot{lines}");
        fs::write(scratch.join(format!("{name}.fcl")), knotted(lines)).unwrap();
        let transpiling = (0..5).map(|_| time(&format!("-q {name}.fcl -o knot.rs"))).min().unwrap();
        let kilobytes = fs::metadata(scratch.join("knot.rs")).unwrap().len() / 1000;
        let building = time(&format!("build -q {name}.fcl -o knot"));
        println!("| {lines} | {transpiling:.0?} | {kilobytes} KB | {building:.1?} |");
    }
}
