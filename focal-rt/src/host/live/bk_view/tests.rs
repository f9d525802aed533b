use super::*;

/// What a terminal of `size` is sent while `codes` are printed, and then when the run ends.
fn sent(size: (usize, usize), codes: &[u8]) -> (String, String) {
    let (mut display, mut canvas) = (Display::default(), Canvas::new(size));
    canvas.paint(&display);
    let during = codes.iter().map(|&code| {
        display.put(code);
        canvas.paint(&display)
    });
    (during.collect(), canvas.leave())
}

#[test]
fn plain_text_is_sent_plainly() {
    assert_eq!(sent((80, 24), b"AB\r\nC"), ("AB\nC".into(), format!("\n{RESET}")));
}

#[test]
fn scrolling_is_left_to_the_terminal() {
    let text = "A\nB\n".repeat(20);
    assert_eq!(sent((80, 24), text.as_bytes()).0.replace("\x1b[1G", ""), text);
}

#[test]
fn the_run_ends_below_the_lowest_text() {
    assert_eq!(sent((80, 24), b"A\nB\x12").1, format!("\n\n{RESET}"));
}

#[test]
fn modes_become_attributes() {
    assert_eq!(sent((80, 24), b"\x9a\x9cA").0, "\x1b[?25l\x1b[0;7mA\x1b[0m");
    assert_eq!(sent((80, 24), b"\x9b\x92A").0, "\x1b[0;92mA\x1b[0m\x1b[3G");
}

#[test]
fn a_small_terminal_shows_what_fits() {
    assert_eq!(sent((2, 2), b"ABC\n\nD\x12E").0, "AB\n\nD");
}

#[test]
fn points_show_as_dots_until_they_are_erased() {
    let (mut screen, mut canvas) = (MemoryScreen::new(), Canvas::new((80, 24)));
    let mut paint = |screen: &MemoryScreen| canvas.paint(&screen.display.lock());
    paint(&screen);
    screen.line(15, 0, true);
    screen.point(8, 9, true);
    assert_eq!(paint(&screen), "⠉⡉\x1b[1G");
    screen.point(7, 0, false);
    screen.line(0, 0, false);
    assert_eq!(paint(&screen), " \x1b[1G");
}
