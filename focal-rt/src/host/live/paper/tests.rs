use super::Paper;

#[test]
fn a_space_does_not_rub_out() {
    assert_eq!(Paper::new(|| 80).print("ABC\r - *\n \r "), "ABC\rA-C*\n \r ");
}

#[test]
fn a_return_goes_to_the_start_of_a_wrapped_line() {
    assert_eq!(Paper::new(|| 4).print("ABCD\r"), "ABCD\r");
    assert_eq!(Paper::new(|| 4).print("ABCDE\r-\n"), "ABCDE\r\x1b[1A-\n\r\n");
}

#[test]
fn rubbing_out_crosses_the_wrap() {
    let mut paper = Paper::new(|| 4);
    paper.print("ABCDE");
    assert_eq!(paper.rub_out(), "\r\x1b[J");
    assert_eq!(paper.rub_out(), "\r\x1b[1A\x1b[3C\x1b[J");
    assert_eq!(paper.print(" "), " ");
}
