//! What the compiler says. `TRYBUILD=overwrite cargo test -p focal-macro --test compile` records it afresh.

#[test]
fn programs_are_accepted_or_refused_as_recorded() {
    let cases = trybuild::TestCases::new();
    cases.pass("tests/pass/*.rs");
    cases.compile_fail("tests/fail/*.rs");
}

/// The `Name: "words",` entries of a table in the source.
fn entries<'a>(source: &'a str, opening: &str) -> Vec<(&'a str, &'a str)> {
    let rows = source.lines().skip_while(|line| line.trim() != opening).skip(1);
    rows.map_while(|line| line.trim().strip_suffix("\",")?.split_once(": \"")).collect()
}

#[test]
fn every_kind_of_mistake_is_recorded_with_its_remedy_in_every_form() {
    let remedies = entries(include_str!("../../focal-syntax/src/mistake.rs"), "mistake_kinds! {");
    let words = entries(include_str!("../../focal-rt/src/cause.rs"), "syntax {");
    assert!(!remedies.is_empty() && remedies.len() == words.len());
    for form in ["braces", "string", "file"] {
        let recorded = std::fs::read_to_string(format!("tests/fail/mistakes_in_{form}.stderr")).unwrap();
        for (&(kind, remedy), &(_, message)) in remedies.iter().zip(&words) {
            // The decoder finds these two before the parser can, and has its own words.
            let (message, remedy) = match kind {
                "LineWithoutStep" => ("is not a line number", "with a step other than 00"),
                "LineTooLong" => (message, "split it into several lines"),
                _ => (message, remedy),
            };
            let is_recorded = recorded.split("error: ").any(|error| error.contains(message) && error.contains(remedy));
            assert!(is_recorded, "{kind} is missing from mistakes_in_{form}.rs");
        }
    }
}
