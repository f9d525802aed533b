//! A signal averager: FADC samples a faint echo in noise, FNEW sums the sweeps, and FDIS shows one sweep above
//! their mean. `cargo run --example instrument -- --screen echo.png` saves the scope's picture.

use focal_macro::focal;
use focal_rt::device::{Converter, MemoryScope};
use focal_rt::{FnewArray, Program};
use std::error::Error;
use std::{env, io};

const SAMPLES: u32 = 1000;
const SWEEPS: u32 = 64;

fn averager() -> Program {
    focal! {
        01.10 FOR J=0,N-1;SET Z=FNEW(J,0)
        01.20 FOR K=1,SWEEPS;DO 2
        01.30 SET TOP=0;FOR J=0,N-1;DO 3
        01.40 TYPE %3,"ECHO AT SAMPLE",AT,", HEIGHT",TOP,!;QUIT

        02.10 COMMENT ONE SWEEP. THE FIRST IS SHOWN AS IT COMES
        02.20 FOR J=0,N-1;SET Y=FADC(0);SET Z=FNEW(J,FNEW(J)+Y);IF (K-2) 4.1

        03.10 COMMENT ONE POINT OF THE MEAN
        03.20 SET Y=FNEW(J)/SWEEPS;SET Z=FDIS(12+J,256+Y);IF (Y-TOP) 3.4
        03.30 SET TOP=Y;SET AT=J
        03.40 RETURN

        04.10 SET Z=FDIS(12+J,768+Y)
    }
}

fn echo(sample: u32) -> f64 {
    let time = (f64::from(sample) - 400.0) / 25.0;
    100.0 * (-time * time / 32.0).exp() * time.cos()
}

/// The same echo in every sweep, under noise that is larger than it.
#[derive(Default)]
struct Probe {
    samples_taken: u32,
    noise: u32,
}

impl Converter for Probe {
    fn sample(&mut self, _channel: i32) -> io::Result<f64> {
        let signal = echo(self.samples_taken % SAMPLES);
        self.samples_taken += 1;
        self.noise = self.noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        Ok((signal + 150.0 * f64::from(self.noise.cast_signed()) / f64::from(i32::MAX)).round())
    }
}

/// What the bench shows after a measurement.
struct Measurement {
    report: String,
    sums: FnewArray,
    scope: MemoryScope,
}

fn measure() -> Result<Measurement, focal_rt::Error> {
    let (sums, scope) = (FnewArray::new(), MemoryScope::new());
    let mut program = averager();
    program.converter(Probe::default()).scope(scope.clone()).fnew(sums.clone());
    let report = program.set("N", SAMPLES)?.set("SWEEPS", SWEEPS)?.run_with("")?;
    Ok(Measurement { report, sums, scope })
}

impl Measurement {
    /// The root mean square of what averaging has left of the noise.
    fn noise(&self) -> f64 {
        let square = |sample| (self.sums.get(sample) / f64::from(SWEEPS) - echo(sample)).powi(2);
        ((0..SAMPLES).map(square).sum::<f64>() / f64::from(SAMPLES)).sqrt()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let picture = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [option, path] if option == "--screen" => Some(path.clone()),
        _ => return Err("usage: instrument [--screen FILE.png]".into()),
    };
    let measurement = measure()?;
    println!("{}Noise left after {SWEEPS} sweeps: {:.1}", measurement.report, measurement.noise());
    if let Some(path) = picture {
        measurement.scope.picture().save(path)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_echo_and_draws_both_traces() {
        let measurement = measure().unwrap();
        // One sweep's noise is 87, and 64 sweeps should leave an eighth.
        assert!(measurement.noise() < 13.0, "{}", measurement.noise());
        let found = measurement.report.split(['=', ',']).nth(1).unwrap().trim().parse().unwrap();
        assert!((385..=415).contains(&found), "{}", measurement.report);

        let points = measurement.scope.points();
        assert_eq!(points.len(), 2000);
        assert_eq!(points.iter().filter(|(_, y)| *y < 512).count(), 1000);

        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("echo.png");
        measurement.scope.picture().save(&path).unwrap();
        assert!(std::fs::read(path).unwrap().starts_with(b"\x89PNG"));
    }
}
