use std::time::Duration;

use super::*;
use crate::device::bk::KeysRead;
use crate::device::{Devices, MemoryTerminal, Screen};

/// A keyboard on which `Я` has just been struck.
struct Struck {
    waiting: bool,
}

impl Keyboard for Struck {
    fn last_code(&mut self) -> u8 {
        241
    }

    fn buffered_code(&mut self) -> u8 {
        241
    }

    fn is_waiting(&mut self) -> bool {
        self.waiting
    }

    fn take(&mut self) {
        self.waiting = false;
    }

    fn is_held(&mut self) -> bool {
        true
    }
}

fn machine() -> (MemoryScreen, MemoryBus) {
    let screen = MemoryScreen::new();
    let bus = MemoryBus::new(&screen, Box::new(Struck { waiting: true }));
    (screen, bus)
}

#[test]
fn only_memory_and_registers_answer() {
    let (_, mut bus) = machine();
    assert!(bus.write(0o20000, 1234));
    assert_eq!(bus.read(0o20000), Some(1234));
    assert_eq!([0o137776, 0o140000, 0o177656, 0o177776].map(|address| bus.read(address)), [Some(0), None, None, None]);
    assert_eq!([ROM, KEY_DATA, 0o160000].map(|address| bus.write(address, 1)), [false; 3]);
    for address in 0..=u16::MAX {
        assert!(!bus.write(address, address) || bus.read(address).is_some());
    }
}

#[test]
fn video_memory_is_the_screen() {
    let (mut screen, mut bus) = machine();
    bus.write(0o42000, 0x8001);
    assert!(screen.picture().is_lit(0, 16) && screen.picture().is_lit(15, 16));

    // How games feel for a wall: the middle line of a wide character.
    screen.put(155);
    screen.move_cursor(3, 2);
    screen.put(191);
    let mut middle_line = |x: u16| bus.read(17664 + 640 * 2 + 2 * x).unwrap().cast_signed().signum();
    assert_eq!([middle_line(3), middle_line(4)], [-1, 0]);
}

#[test]
fn scrolling_moves_the_page_through_memory() {
    let (mut screen, mut bus) = machine();
    (0..24).for_each(|_| screen.put(10));
    assert_eq!([bus.read(SCROLL), bus.read(0o204)], [Some(0o1342), Some(0o3200)]);
    screen.put(140);
    screen.put(140);
    assert_eq!([bus.read(SCROLL), bus.read(0o204)], [Some(0o1330), Some(0o2000)]);
}

#[test]
fn the_monitor_tells_its_modes() {
    let (mut screen, mut bus) = machine();
    assert_eq!([bus.read(0o40), bus.read(0o56)], [Some(0); 2]);
    screen.put(155);
    screen.put(154);
    assert_eq!([bus.read(0o40), bus.read(0o56)], [Some(0o377); 2]);
}

#[test]
fn a_program_that_turns_the_interrupt_off_takes_the_keys() {
    let (_, mut bus) = machine();
    let registers = [KEY_STATUS, KEY_DATA, KEY_BUFFER, KEY_STATUS];
    assert_eq!(registers.map(|address| bus.read(address).unwrap()), [0, 113, 0xF1F1, 0]);
    bus.write(KEY_STATUS, 0o100);
    assert_eq!(registers.map(|address| bus.read(address).unwrap()), [0o300, 113, 0x00F1, 0o100]);
    assert_eq!(bus.read(SYSTEM), Some(0o100200));
}

#[test]
fn without_a_live_keyboard_the_data_register_has_the_last_key_read() {
    let mut devices = Devices::new(Box::new(MemoryTerminal::new("\nA")), true);
    let mut bus = devices.bus.unwrap();
    assert_eq!(bus.read(KEY_DATA), Some(0));
    devices.terminal.key().unwrap();
    assert_eq!([bus.read(KEY_DATA), bus.read(SYSTEM)], [Some(10), Some(0o100300)]);
}

#[test]
fn the_timer_counts_down_and_starts_again() {
    let mut clock = FixedClock::default();
    let mut bus = machine().1.with_clock(Box::new(clock.clone()));
    bus.write(TIMER_PRESET, 1000);
    bus.write(TIMER_CONTROL, 0o160);
    clock.sleep(Duration::from_secs(1));
    assert_eq!(bus.read(TIMER_COUNT), Some(1000 - 366));
    clock.sleep(Duration::from_secs(2));
    assert_eq!(bus.read(TIMER_COUNT), Some(1000 - 98));
}

/// Snake games look at the middle lines of a wide character, and mostly at the word's sign.
#[test]
fn walls_food_and_snakes_are_told_apart_as_with_the_roms_font() {
    let lines = |character| {
        let mut screen = MemoryScreen::new();
        [155, crate::koi8::from_char(character).unwrap()].into_iter().for_each(|code| screen.put(code));
        let mut bus = MemoryBus::new(&screen, Box::new(KeysRead::tap(Box::new(MemoryTerminal::default())).0));
        [4, 5, 8].map(|line| bus.read(0o42000 + 64 * line).unwrap().cast_signed())
    };
    assert!(matches!(lines('▓'), [..0, 1..=i16::MAX, ..0]));
    assert!(matches!(lines('─'), [..0, 0, 0]));
    assert!(matches!(lines('#'), [816, _, 0..=i16::MAX]));
    assert!(matches!(lines('o'), [3084, ..]));
    assert!(matches!(lines('<'), [1..816, ..]));
    assert!(matches!(lines('&'), [1..3084, ..]));
}
