//! Races each program in `programs/` against its twin in plain Rust, and then times what a user waits for.
//!
//! `cargo bench -p focal2rs` runs FOCAL-69 in all three modes. Dialects named after `--` run in exact arithmetic.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

const PROGRAMS: [&str; 7] = ["hanoi", "mandel", "primes", "sieve", "sum", "table", "waves"];
/// Long enough for starting a process not to count.
const LEAST_TIME: Duration = Duration::from_millis(200);

fn in_package(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn focal2rs() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_focal2rs"));
    command.env("FOCAL2RS_CACHE", scratch("cache"));
    command
}

fn time(command: &mut Command, input: &str) -> Duration {
    let start = Instant::now();
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    // The twin takes its rounds as an argument, and may be gone already.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    assert!(child.wait().unwrap().success(), "{command:?} failed");
    start.elapsed()
}

/// The seconds that one round takes.
fn round(run: impl Fn(u32) -> Duration) -> f64 {
    let rounds = (1..=10).map(|power| 1 << (2 * power)).find(|&rounds| run(rounds) >= LEAST_TIME).unwrap_or(1 << 20);
    (0..3).map(|_| run(rounds)).min().unwrap().as_secs_f64() / f64::from(rounds)
}

fn cost(program: &str, dialect: &str, mode: &str) -> f64 {
    let (source, built) = (in_package(&format!("benches/programs/{program}.fcl")), scratch("racer"));
    if mode != "interpreted" {
        time(
            focal2rs().args(["build", "-q", "--dialect", dialect, "--float", mode]).arg(&source).arg("-o").arg(&built),
            "",
        );
    }
    let ours = |rounds: u32| match mode {
        "interpreted" => time(focal2rs().args(["run", "-q", "--interpret"]).arg(&source), &format!("{rounds}\n")),
        _ => time(&mut Command::new(&built), &format!("{rounds}\n")),
    };
    round(ours) / round(|rounds| time(Command::new(scratch("twin")).arg(program).arg(rounds.to_string()), ""))
}

fn race(dialect: &str, mode: &str) {
    // FOCAL-68's FITR stops at 2048.
    let can_run = |program: &&str| (dialect, *program) != ("focal68", "primes");
    let costs = PROGRAMS.map(|program| can_run(&program).then(|| cost(program, dialect, mode)));
    let logarithms: Vec<_> = costs.iter().flatten().map(|cost| cost.ln()).collect();
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    let cells = costs.map(|cost| cost.map_or(String::new(), |cost| format!("{cost:.2}")));
    println!("| {dialect}, {mode} | {} | **{mean:.2}** |", cells.join(" | "));
}

fn first_output(game: &Path) -> Duration {
    let start = Instant::now();
    let mut child =
        focal2rs().args(["run", "-q"]).arg(game).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let waited = start.elapsed();
    child.kill().and_then(|()| child.wait()).unwrap();
    waited
}

fn waits() {
    let least = |measure: &dyn Fn() -> Duration| (0..5).map(|_| measure()).min().unwrap();
    let (kingdom, game) = (in_package("../examples/kingdom.fcl"), scratch("game.fcl"));
    println!("\ntranspiling kingdom.fcl: {:.1?}", least(&|| time(focal2rs().arg(&kingdom), "")));
    let new_game = || {
        let unique = format!("01.02 C {:?}\n", std::time::SystemTime::now());
        fs::write(&game, fs::read_to_string(&kingdom).unwrap() + &unique).unwrap();
        first_output(&game)
    };
    println!("running it when it is new: {:.2?}", least(&new_game));
    println!("running it unchanged: {:.1?}", least(&|| first_output(&game)));
}

fn main() {
    let twins = in_package("benches/programs/baseline.rs");
    time(Command::new("rustc").args(["-O", "--edition=2024"]).arg(twins).arg("-o").arg(scratch("twin")), "");
    println!("| cost beside plain Rust | {} | geometric mean |", PROGRAMS.join(" | "));
    let dialects: Vec<_> = env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    dialects.iter().for_each(|dialect| race(dialect, "authentic"));
    if dialects.is_empty() {
        ["native", "authentic", "interpreted"].into_iter().for_each(|mode| race("focal69", mode));
        waits();
    }
}
