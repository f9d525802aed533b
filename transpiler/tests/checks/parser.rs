//! Every dialect reads every line, and the trace changes nothing about its mistakes.

use super::Input;
use focal_syntax::ast::Statement;
use focal_syntax::{Dialect, Mistake, Node, Parsed, Reading, numbered_line, parse};

pub fn parser(input: Input) {
    let host_functions = if input.switch(1) { vec!["FHOST".to_owned()] } else { Vec::new() };
    for line in String::from_utf8_lossy(input.file).split('\n') {
        for &dialect in Dialect::ALL {
            check_line(line, Reading { dialect, traced: false, host_functions: &host_functions });
        }
    }
}

fn check_line(line: &str, reading: Reading) {
    let start = numbered_line(line, reading.dialect).and_then(Result::ok).map_or(0, |(_, start)| start);
    assert!(start <= line.chars().count(), "the text of {line:?} starts beyond its end");
    let text: String = line.chars().skip(start).collect();
    let (plain, traced) = (parse(&text, reading), parse(&text, Reading { traced: true, ..reading }));
    assert_eq!(mistakes(&plain), mistakes(&traced), "the trace changes {text:?} in {}", reading.dialect);
    let spans = mistakes(&plain).into_iter().map(|mistake| &mistake.span);
    for span in spans.chain(plain.traps.iter().map(|trap| &trap.span)) {
        // The line end has a column too.
        let is_within = span.start <= span.end && span.end <= text.chars().count() + 1;
        assert!(is_within, "{span:?} is no part of {text:?} in {}", reading.dialect);
    }
}

fn mistakes(parsed: &Parsed) -> Vec<&Mistake> {
    let mistake = |node| if let Node::Statement(Statement::Mistake(mistake)) = node { Some(mistake) } else { None };
    Node::walk_all(&parsed.statements).filter_map(mistake).collect()
}
