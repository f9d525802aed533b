use std::time::Duration;

use super::*;
use crate::device::{Clock, FixedClock};

#[test]
fn a_terminal_takes_more_keys_after_running_out() {
    let host = MemoryTerminal::new("Я");
    let mut device = host.clone();
    assert_eq!(device.key().unwrap(), Some('Я'));
    assert_eq!(device.key().unwrap(), None);
    host.type_keys("\n");
    assert!(device.key_waiting());
    assert_eq!(device.key().unwrap(), Some('\n'));
}

#[test]
fn paper_that_is_torn_off_is_gone() {
    let host = MemoryTerminal::new("");
    host.clone().print("ONE").unwrap();
    assert_eq!(host.take_paper(), "ONE");
    assert_eq!(host.paper(), "");
}

#[test]
fn a_channel_holds_its_last_sample() {
    let mut converter = MemoryConverter::new();
    converter.feed(3, [1.5, 2.5]);
    let samples = [3, 0, 3, 3].map(|channel| converter.sample(channel).unwrap());
    assert_eq!(samples, [1.5, 0.0, 2.5, 2.5]);
}

#[test]
fn storage_ignores_case() {
    let mut storage = MemoryStorage::new();
    storage.write("b.fcl", b"B").unwrap();
    storage.insert("a", "A");
    assert_eq!(storage.names().unwrap(), ["A", "B.FCL"]);
    assert_eq!(storage.read("B.fcl").unwrap().unwrap(), b"B");
    assert!(storage.delete("a").unwrap());
    assert!(!storage.delete("a").unwrap());
}

#[test]
fn a_port_has_separate_lines_each_way() {
    let host = MemoryPort::new();
    let mut device = host.clone();
    host.set_input(5);
    device.output(9);
    assert_eq!((device.input(), host.last_output()), (5, 9));
}

#[test]
fn a_fixed_clock_moves_only_by_sleeping() {
    let mut clock = FixedClock::new(Duration::from_secs(100));
    clock.clone().sleep(Duration::from_secs(3600));
    assert_eq!((clock.now().as_secs(), clock.elapsed().as_secs()), (3700, 3600));
    clock.sleep(Duration::MAX);
    assert_eq!(clock.now(), Duration::MAX);
}
