use super::*;

#[test]
fn a_stack_that_is_refused_is_made_smaller() {
    let runner = spawn(usize::MAX, |stack| u8::from((SMALLEST_STACK..usize::MAX / 4).contains(&stack)));
    assert_eq!(status(runner.unwrap()), 1);
}

#[test]
fn a_panic_is_a_status() {
    assert_eq!(status(spawn(0, |_| panic!("on purpose")).unwrap()), PANICKED);
}
