use super::super::keys::Decoder;
use super::*;

fn edited(history: &[&str], keys: &str) -> String {
    let history: Vec<_> = history.iter().map(|&command| command.into()).collect();
    let mut line = Line::new(&history);
    Decoder::default().decode(keys.as_bytes()).into_iter().for_each(|key| line.edit(key));
    line.text.into_iter().collect()
}

#[test]
fn keys_edit_at_the_cursor() {
    assert_eq!(edited(&[], "\x7fT 13\x1b[D2\x01\x04S\x05!"), "S 123!");
    assert_eq!(edited(&[], "S A=1; T A \x17B"), "S A=1; T B");
    assert_eq!(edited(&[], "ABCD\x02\x02\x15"), "CD");
    assert_eq!(edited(&[], "ABCD\x02\x02\x0b"), "AB");
}

#[test]
fn history_keeps_the_unfinished_command() {
    assert_eq!(edited(&["ONE", "TWO"], "NEW\x1b[A\x1b[A\x1b[A!"), "ONE!");
    assert_eq!(edited(&["ONE", "TWO"], "NEW\x1b[A\x1b[B\x1b[B"), "NEW");
}

#[test]
fn blank_and_repeated_commands_are_not_remembered() {
    let mut history = Vec::new();
    ["GO", " ", "GO", "W"].iter().for_each(|command| remember(&mut history, command));
    assert_eq!(history, ["GO", "W"]);
}

#[test]
fn redrawing_leaves_what_stands_before_the_prompt() {
    let mut paper = Paper::new(|| 80);
    paper.print("= 5*AB");
    let mut line = Line::new(&[]);
    "AC".chars().for_each(|character| line.edit(Key::Char(character)));
    assert_eq!(redraw(&mut paper, 4, &['A', 'B'], &line), "\r\x1b[5C\x1b[JC");
}
