//! The host's functions and LIBRARY.

use focal_rt::{Cause, Error, HostError, Line, Value};
use std::error::Error as _;
use std::sync::mpsc;

fn sum(arguments: &[Value]) -> Result<f64, HostError> {
    arguments.iter().map(Value::number).sum()
}

fn count(arguments: &[Value]) -> Result<f64, HostError> {
    Ok(arguments.len() as f64)
}

#[test]
fn functions_take_any_arguments_and_nest() -> Result<(), Error> {
    for mut program in
        both_engines!("focal69", "1.1 SET X=FNEW(1,FCOM(7,7,7),FX(FNEW(10,20)),FGAIN<100>)", functions = [FGAIN])
    {
        program.function("FNEW", sum).function("FCOM", count).function("fx", |x| Ok(-sum(x)?));
        program.function("FGAIN", |x| Ok(2.0 * sum(x)?)).run()?;
        assert_eq!(program.get("X")?, 174.0);
    }
    Ok(())
}

#[test]
fn calls_are_made_from_left_to_right_and_inside_out() -> Result<(), Error> {
    for mut program in both_engines!("focal69", "1.1 SET X=FX(FX(1),FX(2))+FX(4);FOR I=1,2;SET Y=FX(5)") {
        let (log, calls) = mpsc::channel();
        program.function("FX", move |x| Ok(log.send(sum(x)?).map(|()| x[0].clone())?)).run()?;
        assert_eq!(calls.try_iter().collect::<Vec<_>>(), [1.0, 2.0, 3.0, 4.0, 5.0, 5.0]);
    }
    Ok(())
}

#[test]
fn every_dialect_takes_named_functions() -> Result<(), Error> {
    let programs = [
        both_engines!("focal68", "1.1 SET X=FSUM(1,FSUM(2,3))", functions = [FSUM]),
        both_engines!("focal71", "1.1 SET X=FSUM(1,FSUM(2,3))", functions = [FSUM]),
        both_engines!("bk", "1.1 SET X=FSUM(1,FSUM(2,3))", functions = [FSUM]),
    ];
    for mut program in programs.into_iter().flatten() {
        program.function("FSUM", sum).run()?;
        assert_eq!(program.get("X")?, 6.0);
    }
    Ok(())
}

#[test]
fn focal_10_passes_strings() -> Result<(), Error> {
    for mut program in both_engines!("focal10", r#"1.1 SET A$="BC";SET X=SIZE("A"+A$,SIZE(A$))"#, functions = [SIZE]) {
        let size = |value: &Value| value.text().map_or_else(|| value.number(), |text| Ok(text.len() as f64));
        program.function("SIZE", move |x| x.iter().map(size).sum::<Result<f64, _>>()).run()?;
        assert_eq!(program.get("X")?, 5.0);
    }
    Ok(())
}

#[test]
fn a_letter_numeral_can_choose_a_functions_branch() -> Result<(), Error> {
    for mut program in both_engines!("focal69", "1.1 SET X=FNEW(3,0D)+FNEW(3,0S)") {
        program.function("FNEW", |arguments| match arguments {
            [x, letter] if *letter == 4.into() => Ok(2.0 * x.number()?),
            [x, letter] if *letter == 19.into() => Ok(x.number()?.powi(2)),
            _ => Err("expected 0D or 0S".into()),
        });
        program.run()?;
        assert_eq!(program.get("X")?, 15.0);
    }
    Ok(())
}

#[test]
fn a_missing_or_failing_function_is_an_error() {
    for mut program in both_engines!("focal69", "1.1 SET X=FCOM(1)") {
        assert_eq!(program.run().unwrap_err().cause(), Cause::UnfilledFunction);

        let error = program.function("FCOM", |_| Ok("x".parse::<f64>()?)).run().unwrap_err();
        assert_eq!((error.cause(), error.line()), (Cause::HostFailed, Some(Line::new(1, 100))));
        assert!(error.source().unwrap().is::<std::num::ParseFloatError>());

        assert_eq!(program.function("FCOM", |_| Ok(f64::NAN)).run().unwrap_err().cause(), Cause::HostFailed);
        assert_eq!(program.function("FCOM", |_| Ok("TEXT")).run().unwrap_err().cause(), Cause::HostFailed);
    }
}

#[test]
fn library_gets_its_word_and_arguments() {
    for mut program in both_engines!(
        "focal69",
        r#"1.1 SET N=2;LIBRARY SWAP;l put N+1,"Log",FX(N,N);L R,N;L 7;L
           1.2 TYPE "DONE";L FAIL;TYPE "NEVER""#
    ) {
        assert_eq!(program.run_with("").unwrap(), "", "without a handler LIBRARY ends the run");

        let (log, commands) = mpsc::channel();
        program.function("FX", sum).library(move |word, arguments| match word {
            "FAIL" => Err("no such tape".into()),
            _ => Ok(log.send(format!("{word}{arguments:?}"))?),
        });
        let error = program.run_with("").unwrap_err();
        assert_eq!(error.to_string(), "the host's extension failed in line 01.20 (?31.<7): no such tape");
        let expected = ["SWAP[]", r#"PUT[3.0, "Log", 4.0]"#, "R[2.0]", "[7.0]", "[]"];
        assert_eq!(commands.try_iter().collect::<Vec<_>>(), expected);
    }
}

#[test]
fn dynamic_lines_reach_the_host_too() -> Result<(), Error> {
    for mut program in both_engines!(
        "focal69",
        "1.1 SET X=FSUM(1,FNEW(2,3));L PUT X;WRITE 2\n1.2 SET Y=?FSUM(X,1)\n1.3 L PUT Y+1?\n2.1 C",
        functions = [FSUM]
    ) {
        let (log, commands) = mpsc::channel();
        program.function("FSUM", sum).function("FNEW", sum).library(move |_, x| Ok(log.send(sum(x)?)?));
        assert_eq!(program.run_with("")?, "02.10 C\nFSUM(X,1)\nL PUT Y+1");
        assert_eq!(commands.try_iter().collect::<Vec<_>>(), [6.0, 8.0]);
    }
    // The program stores line 2.1 as it runs.
    for mut program in both_engines!("focal10", "1.1 2.1 SET X=SUM(N,SUM(2,3))\n1.2 QUIT", functions = [SUM]) {
        program.function("SUM", sum).set("N", 1)?.run()?;
        program.call(2)?;
        assert_eq!(program.get("X")?, 6.0);
    }
    Ok(())
}
