//! The module that build.rs writes.

#[test]
fn the_module_runs_and_keeps_its_variables() {
    let mut plot = focal_examples::plot::program();
    let paper = plot.run_with("").unwrap();
    assert_eq!(paper.lines().count(), 2 + 57);
    assert_eq!(paper.lines().nth(2), Some("= 0.00   .                         *                         ."));
    assert_eq!(plot.get("MD").unwrap(), 28.0);
}
