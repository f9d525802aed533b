//! The brace form keeps the text as it was written.

use focal_macro::focal;
use focal_rt::Program;

fn paper(mut program: Program) -> String {
    program.run_with("").unwrap()
}

#[test]
fn write_lists_the_text_as_it_stands() {
    let program = focal! {
        01.10 WRITE 2
        01.20 QUIT

        02.10 TYPE  "A  B;C",!!#,%8.04,X ,  Y,$
        02.20 SET A<I+1>=[B-1]*(C/2)^3; IF (A<1>)  2.1 , 2.2,2.3
        02.30 SET A=1.5E-3+0YES+.5+1.;TYPE ?A ?,'B,'C'
        02.40 COMMENT {ANY} & | ~ : <= >> ... -> _
    };
    let listing = r#"02.10 TYPE  "A  B;C",!!#,%8.04,X ,  Y,$
02.20 SET A<I+1>=[B-1]*(C/2)^3; IF (A<1>)  2.1 , 2.2,2.3
02.30 SET A=1.5E-3+0YES+.5+1.;TYPE ?A ?,'B,'C'
02.40 COMMENT {ANY} & | ~ : <= >> ... -> _"#;
    assert_eq!(paper(program).trim(), listing);
}

#[test]
fn formats_traces_and_brackets_mean_what_they_do_in_a_string() {
    let braces = focal! {
        01.10 SET A<1>=2;SET 'B=[A(1)+1]*2
        01.20 TYPE %8.04,'B,"  X",#,"Y",!
        01.30 TYPE %2,?A(1) ?,!,$
    };
    let string = focal!(
        r#"01.10 SET A<1>=2;SET 'B=[A(1)+1]*2
           01.20 TYPE %8.04,'B,"  X",#,"Y",!
           01.30 TYPE %2,?A(1) ?,!,$"#
    );
    let printed = paper(braces);
    assert!(printed.starts_with("=    6.0000  X\rY\nA(1) =  2\n"), "{printed:?}");
    assert_eq!(printed, paper(string));
}

#[test]
fn a_space_inside_a_line_can_matter() {
    assert_eq!(paper(focal! { 01.10 TYPE "A" }), "A");
    assert_eq!(paper(focal! { 01.10 TYPE!!! }), "");
}

#[test]
fn rust_comments_are_dropped_and_escapes_are_not_read() {
    let program = focal! {
        // Nothing here reaches FOCAL, so it's free text.
        01.10 TYPE "A\n//" // Nor here.
        01.20 TYPE /* nor here */ "B"
    };
    assert_eq!(paper(program), r"A\n//B");
}

#[test]
fn commands_need_no_line_numbers() {
    let mut program = focal! { SET Y=X^2+1 };
    program.set("X", 3).unwrap().run().unwrap();
    assert_eq!(program.get("Y").unwrap(), 10.0);
}

#[test]
fn lower_case_is_not_taken_for_an_option() {
    assert_eq!(paper(focal! { type "hi" }), "hi");
}

#[test]
fn the_bk_keeps_its_cyrillic() {
    let program = focal! {
        dialect = "bk",
        1.10 T "ПРИВЕТ,  МИР", "ЙЖ";T "!"
    };
    assert_eq!(paper(program), "ПРИВЕТ,  МИРЙЖ!");
}

#[test]
fn focal_10_keeps_its_strings() {
    let program = focal! {
        dialect = "focal10",
        01.10 SET NAME$="A  B";SET N$(2)=NAME$+"C"
        99.10 TYPE N$(2),FCHR$(65)
    };
    assert_eq!(paper(program), "A  BCA");
}

#[test]
fn a_string_takes_what_the_tokenizer_refuses() {
    let program = focal!(
        r##"01.10 C DON'T (
            01.20 TYPE "A\B",#"C
        "##
    );
    assert_eq!(paper(program), "A\\B\rC");
}
