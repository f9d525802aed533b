//! Lands lander.fcl, unchanged, by reading its paper and typing its answers: `cargo run --example autopilot`.

use focal_macro::include_focal;
use focal_rt::device::{Stdio, Terminal};
use focal_rt::{Error, Program};
use std::collections::VecDeque;
use std::io;

const GRAVITY: f64 = 1.6;
const THRUST_PER_KG: f64 = 0.4;
const MOST_BURN: f64 = 20.0;
const LANDING_SPEED: f64 = 1.0;
/// Braking waits until it must be this hard, since a long gentle burn wastes fuel.
const LEAST_BRAKING: f64 = 3.0;
/// Below this height the engine stays on.
const FINAL_APPROACH: f64 = 20.0;

/// Sits at the teletype, and passes the paper on to `display`.
struct Autopilot<T> {
    display: T,
    /// What has been printed on the present line.
    line: String,
    keys: VecDeque<char>,
}

impl<T> Autopilot<T> {
    /// The number after a label such as `HEIGHT=`.
    fn gauge(&self, label: &str) -> io::Result<f64> {
        let reading = || {
            let (_, rest) = self.line.split_once(label)?;
            rest.split(char::is_alphabetic).next()?.replace(' ', "").parse().ok()
        };
        reading().ok_or_else(|| io::Error::other(format!("no {label} in {:?}", self.line)))
    }
}

/// The burn whose steady braking would reach the ground at the landing speed.
fn burn(height: f64, speed: f64) -> f64 {
    let braking = (speed.powi(2) - LANDING_SPEED.powi(2)) / (2.0 * height.max(0.1));
    let can_wait = braking < LEAST_BRAKING && height > FINAL_APPROACH;
    if can_wait { 0.0 } else { ((braking + GRAVITY) / THRUST_PER_KG).clamp(0.0, MOST_BURN) }
}

impl<T: Terminal> Terminal for Autopilot<T> {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.line += text;
        self.line.drain(..self.line.rfind('\n').map_or(0, |end| end + 1));
        self.display.print(text)
    }

    fn key(&mut self) -> io::Result<Option<char>> {
        if self.keys.is_empty() {
            let burn = burn(self.gauge("HEIGHT=")?, self.gauge("SPEED=")?);
            self.keys.extend(format!("{burn:.1}\n").chars());
        }
        Ok(self.keys.pop_front())
    }
}

fn land(display: impl Terminal + 'static) -> Result<Program, Error> {
    let mut lander = include_focal!("lander.fcl");
    lander.terminal(Autopilot { display, line: String::new(), keys: VecDeque::new() }).run()?;
    Ok(lander)
}

fn main() -> Result<(), Error> {
    let lander = land(Stdio::new())?;
    println!("\nDown at {:.2} m/s with {:.1} kg to spare.", lander.get("V")?, lander.get("TK")?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use focal_rt::device::MemoryTerminal;

    #[test]
    fn lands_softly_with_fuel_left() {
        let display = MemoryTerminal::default();
        let lander = land(display.clone()).unwrap();
        assert!(display.paper().contains("A PERFECT LANDING"), "{}", display.paper());
        assert!(lander.get("V").unwrap() <= 2.0);
        assert!(lander.get("TK").unwrap() > 0.0);
    }
}
