use std::fs;

use crate::device::picture::Colour;
use crate::device::{MemoryScreen, Screen};
use crate::koi8;

fn after(text: &str) -> MemoryScreen {
    let mut screen = MemoryScreen::new();
    text.chars().for_each(|character| screen.put(koi8::from_char(character).unwrap()));
    screen
}

fn lit_points(screen: &MemoryScreen) -> Vec<(usize, usize)> {
    let picture = screen.picture();
    let points = (0..240).flat_map(|y| (0..512).map(move |x| (x, y)));
    points.filter(|&(x, y)| picture.is_lit(x, y + 16)).collect()
}

fn assert_recorded(screen: &MemoryScreen, case: &str) {
    let path = format!("{}/../tests/cases/bk/{case}.pbm", env!("CARGO_MANIFEST_DIR"));
    assert!(screen.picture().to_pbm() == fs::read(path).unwrap());
}

#[test]
fn editing_codes_move_and_change_the_text() {
    for (codes, text) in [
        ("ДА\r\nНЕТ\rX", "ДА\nНЕТX\n"),
        ("GONE\x0cA", "A\n"),
        ("AB\x08\x08\x19C\x1bD\x1aE", "AC E\n  D\n"),
        ("\x1eA\x1fB\x1dC\x1cD", "   D\n A C\n B\n"),
        ("ABC\x12\x16", "BC\n"),
        ("ABC\x12\x17", " ABC\n"),
        ("ABC\x18", "AB\n"),
        ("ABC\x08\x08\u{99}", "A\n"),
        ("A\x15B\nC\x1a\x13", "A\nC\n"),
        ("A\nB\x14", "A\n\nB\n"),
        ("A\x1aB", " B\nA\n"),
        ("\u{84}\x08\x19\x1a\x1b\u{84}\x08X", "←→↑X\n"),
        ("A\u{9b}B┌┐", "A B ┌─┐\n"),
    ] {
        assert_eq!(after(codes).text(), text, "{codes:?}");
    }
}

#[test]
fn text_wraps_and_scrolls() {
    let screen = after(&format!("GONE\n{}B{}", "A".repeat(64), "\n".repeat(22)));
    assert_eq!(screen.text(), format!("{}\nB\n", "A".repeat(64)));
    assert_eq!(screen.picture(), after(&format!("{}B", "A".repeat(64))).picture());
}

#[test]
fn the_cursor_is_placed_modulo_the_page() {
    let mut screen = MemoryScreen::new();
    screen.move_cursor(66, -23);
    screen.put(b'A');
    assert_eq!(screen.text(), "\n  A\n");
}

#[test]
fn inverse_and_underline_light_the_background() {
    assert_eq!(lit_points(&after("\u{9c} ")).len(), 80);
    assert_eq!(lit_points(&after("\u{9f} ")), (0..8).map(|x| (x, 9)).collect::<Vec<_>>());
    assert_eq!(lit_points(&after("\u{9d}\x0c")).len(), 512 * 240);
}

#[test]
fn only_wide_characters_have_colour() {
    let colours = after("\u{9c}\u{92} \u{9b} \u{92} \u{93} ").picture();
    let expected = [Colour::White, Colour::Red, Colour::Green, Colour::Blue];
    assert_eq!([0, 16, 32, 48].map(|x| colours.colours()[16 * 512 + x]), expected);
}

#[test]
fn the_graphics_mode_draws_with_the_cursor_codes() {
    let screen = after("\u{95}2\x1b\u{96}3\x19\x1e\x1e\u{95}");
    assert_eq!(lit_points(&screen), [(0, 2), (1, 2), (2, 2), (3, 2), (4, 3)]);
    assert_eq!(screen.text(), "");
}

#[test]
fn lines_are_clipped_and_erased_as_recorded() {
    let mut screen = MemoryScreen::new();
    screen.point(-50, 100, true);
    for (x, y) in [(250, -40), (600, 130), (200, 300), (-50, 100)] {
        screen.line(x, y, true);
    }
    for y in 100..=140 {
        screen.point(200, y, true);
        screen.line(300, y, true);
    }
    screen.point(190, 95, false);
    for (x, y) in [(310, 145), (250, 90), (250, 150)] {
        screen.line(x, y, false);
    }
    assert_recorded(&screen, "graphics-clip-and-erase");
}

#[test]
fn slanted_lines_are_as_recorded() {
    let mut screen = MemoryScreen::new();
    screen.line(40, 30, true);
    for (x, y) in [(299, 20), (365, 210), (182, 57), (446, 142), (153, 142), (417, 57), (234, 210), (299, 20)] {
        screen.line(x, y, true);
    }
    assert_recorded(&screen, "graphics-polygon-from-origin");
}

#[test]
fn nothing_a_program_sends_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut screen = MemoryScreen::new();
    for _ in 0..200_000 {
        match random.u16(..2000) {
            0 => screen.line(random.i16(..), random.i16(..), true),
            1..40 => screen.point(random.i16(-9..600), random.i16(-9..300), true),
            40..80 => screen.move_cursor(random.i16(..), random.i16(..)),
            _ => screen.put(random.u8(..)),
        }
    }
    screen.picture();
}

#[test]
fn drawing_takes_about_as_long_as_the_rom_does() {
    let bottom = "\n".repeat(23);
    for (before, codes, milliseconds) in [
        ("", "ABCDEFGHIJ", 21),
        ("\u{9b}", "ABCDEFGHIJ", 46),
        ("", "\x07", 33),
        ("", "\x0c", 258),
        ("", "\u{8c}\u{8c}", 379),
        (&bottom, "\n", 18),
        ("\u{95}", "99\x19", 36),
    ] {
        let mut screen = after(before);
        screen.take_original_time();
        codes.chars().for_each(|character| screen.put(koi8::from_char(character).unwrap()));
        let time = screen.take_original_time().as_millis();
        assert!(time.abs_diff(milliseconds) <= milliseconds / 10, "{codes:?} took {time} ms");
    }
}

#[test]
fn a_message_can_be_read_whatever_a_game_was_doing() {
    // Black ink, editing codes shown, and the graphics mode, with the cursor above the field.
    let mut screen = after("\nFIELD\x12\u{9b}\u{94}\u{95}\u{84}");
    let before = lit_points(&screen).len();
    screen.make_legible();
    b"\n?".iter().for_each(|&code| screen.put(code));
    assert_eq!(screen.text(), "\nFIELD\n?\n");
    assert!(lit_points(&screen).len() > before);
}
