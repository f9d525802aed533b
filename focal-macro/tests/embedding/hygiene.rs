//! Expansions neither see nor disturb the caller's names.

use focal_macro::{focal, include_focal};

macro_rules! forwarded {
    ($($text:tt)*) => {
        focal! { float = "native", $($text)* }
    };
}

macro_rules! greeting {
    () => {
        focal! {
            01.10 TYPE "HELLO, "
            01.20 TYPE "WORLD"
        }
    };
}

#[test]
fn other_macros_can_hold_or_forward_a_program() {
    assert_eq!(greeting!().run_with("").unwrap(), "HELLO, WORLD");
    let mut program = forwarded! {
        01.10 SET X=1/3
        01.20 TYPE "A  B"
    };
    assert_eq!(program.run_with("").unwrap(), "A  B");
    assert_eq!(program.get("X").unwrap(), 1.0 / 3.0);
}

#[test]
fn programs_stand_in_generic_functions_closures_and_statics() {
    fn doubled<T: Into<f64>>(x: T) -> f64 {
        let mut program = focal! { 01.10 SET X=2*X };
        program.set("X", x).unwrap().run().unwrap();
        program.get("X").unwrap()
    }
    static MAKE: fn() -> focal_rt::Program = || focal! { 01.10 TYPE "STATIC" };
    assert_eq!(doubled(4_u8), 8.0);
    assert_eq!(MAKE().run_with("").unwrap(), "STATIC");
}

#[test]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
fn the_callers_names_may_be_ours() {
    const ONE: &str = "mine";
    const m: () = ();
    const Ok: () = ();
    struct Focal;
    struct Program;
    struct Result;
    struct u8;
    mod focal_rt {}
    mod core {}
    mod focal_program {
        pub fn program() -> i32 {
            7
        }
    }
    macro_rules! include_bytes {
        () => {};
    }
    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }

    let mut inline = focal! {
        01.10 SET M=1;SET IF=2;SET AS=3;FOR I=1,3;DO 2
        01.20 TYPE %2,M+IF+AS;QUIT
        02.10 IF (I-2) 2.2,2.3,2.2
        02.20 SET M=M+1
        02.30 RETURN
    };
    assert_eq!(inline.run_with("").unwrap(), "=  8");
    let mut lander = include_focal!("../../../examples/lander.fcl");
    assert!(lander.run_with(&"0\n".repeat(20)).unwrap().contains("CRATER"));
    assert_eq!((ONE, focal_program::program()), ("mine", 7));
}
