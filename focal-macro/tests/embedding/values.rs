//! A program is a value, with its state.

use focal_macro::focal;
use focal_rt::device::MemoryTerminal;
use focal_rt::{Cause, Error, FnewArray, Program, StopHandle, Stoppable, Value};

#[test]
fn every_dialect_has_its_own_arithmetic_or_f64() {
    macro_rules! thirds {
        ($($dialect:literal => $authentic:literal,)*) => {$(
            let authentic = focal!("01.10 SET X=-1/3", dialect = $dialect, float = "authentic");
            let native = focal!("01.10 SET X=-1/3", dialect = $dialect, float = "native");
            for (mut program, third) in [(authentic, $authentic), (native, -1.0 / 3.0)] {
                program.run().unwrap();
                assert_eq!(program.get("X").unwrap(), third, "{program:?}");
                assert!(format!("{program:?}").contains(concat!('"', $dialect, '"')));
            }
        )*};
    }
    thirds! {
        "focal68" => -0.3333333730697632,
        "focal69" => -0.33333325386047363,
        "focal69-4word" => -0.3333333333139308,
        "focal71" => -0.3333333333139308,
        "focal10" => -0.3333333333333333,
        "bk" => -0.3333333134651184,
    }
}

#[test]
fn variables_and_the_format_last_between_runs() -> Result<(), Error> {
    for mut program in both_engines!("focal69", "1.1 SET N=N+1;TYPE N;QUIT\n2.1 TYPE %2;SET N=N*10") {
        assert_eq!(program.run_with("")?, "=    1.0000");
        program.call(2)?;
        assert_eq!(program.run_with("")?, "= 11");
        assert_eq!(program.erase().run_with("")?, "=  1");
        assert_eq!(program.call(3).unwrap_err().cause(), Cause::NoSuchGroup);
        assert_eq!(program.call(255).unwrap_err().cause(), Cause::NoSuchGroup);
    }
    Ok(())
}

#[test]
fn the_host_may_put_a_fraction_where_the_program_has_only_integers() -> Result<(), Error> {
    for mut program in both_engines!("focal69", "1.1 SET K=1;DO 2;QUIT\n2.1 SET J=K+1") {
        program.set("K", 0.5)?.call(2)?;
        assert_eq!(program.get("J")?, 1.5);
    }
    Ok(())
}

#[test]
fn arrays_go_in_and_out() -> Result<(), Error> {
    for mut program in both_engines!("focal69", "1.1 FOR I=-1,1;SET B(I)=2*A(I)") {
        program.set_array("A", -1, &[1.0, 2.0, 3.0])?.set_element("B", 2, 9)?.run()?;
        assert_eq!(program.array("B", -1..=3)?, [2.0, 4.0, 6.0, 9.0, 0.0]);
        assert_eq!(program.get("B")?, 4.0);
    }
    for mut program in both_engines!("bk", "1.1 SET M(2,1)=M(1,2)+1") {
        program.set_element("M", [1, 2], 5)?.run()?;
        assert_eq!(program.element("M", [2, 1])?, 6.0);
    }
    Ok(())
}

#[test]
fn strings_go_in_and_out() -> Result<(), Error> {
    for mut program in both_engines!("focal10", r#"1.1 SET ALL$(2)=WHO$+"!""#) {
        program.set_text("WHO$", 0, "Ada")?.run()?;
        assert_eq!(program.text("ALL$", 2)?, "Ada!");
        assert_eq!(program.get("WHO$").unwrap_err().cause(), Cause::NotAVariable);
    }
    Ok(())
}

#[test]
fn names_are_read_as_focal_reads_them() -> Result<(), Error> {
    let mut program = focal! { 01.10 SET TOTAL=PRICE };
    program.set("pr", 3)?.set("UNUSED", 4)?.run()?;
    assert_eq!([program.get("TO")?, program.get("UN")?, program.get("ZZ")?], [3.0, 4.0, 0.0]);
    for name in ["", "FEE", "1A", "A+B", "Ж"] {
        assert_eq!(program.set(name, 1).unwrap_err().cause(), Cause::NotAVariable, "{name}");
    }
    assert!(program.set_text("A$", 0, "X").is_err());
    assert!(program.set("X", f64::NAN).is_err());
    Ok(())
}

#[test]
fn a_number_out_of_range_becomes_the_largest() -> Result<(), Error> {
    for mut program in both_engines!("bk", "1.1 SET Y=-X") {
        program.set("X", f64::INFINITY)?.run()?;
        assert!((-1.8e38..-1.7e38).contains(&program.get("Y")?));
    }
    Ok(())
}

#[test]
fn keys_come_from_a_string_or_a_terminal() -> Result<(), Error> {
    for mut program in both_engines!("focal69", "1.1 ASK X;TYPE %2,2*X") {
        let terminal = MemoryTerminal::new("4\n");
        program.terminal(terminal.clone());
        assert_eq!(program.run_with("21")?, ":21\n= 42");
        program.plain(true).echo(false).run()?;
        assert_eq!(terminal.paper(), "  8");
    }
    Ok(())
}

#[test]
fn the_bks_bus_sees_the_keys_of_whichever_terminal_is_fitted() -> Result<(), Error> {
    for mut program in both_engines!("bk", "1.1 SET K=FCHR(-1);SET B=FX(1,177662)") {
        program.run_with("A")?;
        assert_eq!(program.get("B")?, 65.0);
        program.terminal(MemoryTerminal::new("B")).run()?;
        assert_eq!(program.get("B")?, 66.0);
    }
    Ok(())
}

#[test]
fn programs_share_nothing_and_move_between_threads() {
    fn is_send<T: Send>(_: Option<T>) {}
    is_send::<(Program, Stoppable, StopHandle, FnewArray, Value, Error)>(None);

    let draw = |seed| {
        let mut program = focal! { 01.10 SET X=FRAN() };
        program.seed(seed);
        std::thread::spawn(move || program.run().and_then(|()| program.get("X")).unwrap())
    };
    let [first, again, other] = [1, 1, 2].map(draw).map(|thread| thread.join().unwrap());
    assert_eq!(first, again);
    assert_ne!(first, other);
}
