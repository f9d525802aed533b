//! One small case for each kind of fault that fuzzing or a contrived file has shown.

use focal_syntax::{Dialect, LineNumber, Source, decode, limits, tape_image};
use focal2rs::toolchain::{Settings, check};
use focal2rs::{Severity, Transpiler};

fn texts(source: &Source) -> Vec<&str> {
    source.lines.iter().map(|line| line.text.as_str()).collect()
}

fn first_error(file: &str) -> String {
    let diagnostics = check(file.as_bytes(), &Settings::default()).diagnostics;
    let error = diagnostics.iter().find(|diagnostic| diagnostic.severity() == Severity::Error);
    error.expect("the file is refused").summary()
}

#[track_caller]
fn assert_transpiles(file: &str, dialect: Dialect) {
    let output = Transpiler::new().dialect(dialect).program(file);
    syn::parse_file(output.rust().expect("the file is accepted")).unwrap();
}

#[test]
fn a_call_behind_a_loop_that_always_fails_is_left_out() {
    assert_transpiles("1.1 F K=1,2;0\n7.3 D 9\n9.6 S V=1", Dialect::Focal69);
}

#[test]
fn a_listed_command_is_not_taken_for_the_rest_of_the_last_line() {
    let source = decode(b"T \"\n1.1 T \"A", None);
    assert_eq!(texts(&decode(source.listing().as_bytes(), None)), ["T \"A", "T \""]);
}

#[test]
fn a_listing_with_no_sound_line_is_still_a_program() {
    let image = tape_image(&[1, 2, 3].map(|step| (LineNumber::new(1, step), "0")));
    assert_eq!(texts(&decode(decode(&image, None).listing().as_bytes(), None)), ["0"; 3]);
}

#[test]
fn a_listed_line_is_not_taken_for_the_target_of_the_one_before() {
    let source = decode(b"2.2\n1.1 G", Some(Dialect::Focal68));
    assert_eq!(texts(&decode(source.listing().as_bytes(), None)), [" G", ""]);
}

#[test]
fn a_listing_full_of_control_codes_is_not_binary_data() {
    let source = decode(b"1.1 Q\n1.1 Q\n1.1 Q\n\nT \"\x01\x02\x03\"\nT 1", None);
    assert_eq!(texts(&decode(source.listing().as_bytes(), None)), ["Q", "T \"\x01\x02\x03\"", "T 1"]);
}

#[test]
fn a_listed_bk_command_in_mixed_case_is_still_a_command() {
    let source = decode(b"T 1;t 2", Some(Dialect::Bk));
    assert_eq!(texts(&decode(source.listing().as_bytes(), None)), ["T 1;t 2"]);
}

#[test]
fn a_doubtful_line_is_kept_once_the_decoder_has_parsed_enough() {
    let doubtful = format!("S A=1{})\n", " ".repeat(4000));
    let source = decode(format!("1.1 Q\n\n{}S B=2)", doubtful.repeat(70)).as_bytes(), Some(Dialect::Focal69));
    assert_eq!(texts(&source).last(), Some(&"S B=2)"));
}

#[test]
fn too_many_commands_are_refused() {
    assert!(first_error(&"Q\n".repeat(limits::COMMANDS + 1)).contains("the limit is 250,000"));
}

#[test]
fn a_limit_is_reported_without_waiting_for_other_lints() {
    let file = format!("1.1 T 1/2*3\n1.2 T {}", "(".repeat(limits::NESTED_BRACKETS + 1));
    let output = Transpiler::new().dialect(Dialect::Focal69).program(file);
    assert!(matches!(output.diagnostics(), [only] if only.severity() == Severity::Error));
}
