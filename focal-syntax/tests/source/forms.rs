//! Encodings, line ends and typography.

use crate::{listed, programs, said, stored};
use focal_syntax::{Dialect, Severity, decode, numbered_line};
use std::collections::BTreeMap;

const POWERS: &str = "01.10 T \"POWERS OF TWO\",!\n01.20 F I=1,4;D 2\n01.30 Q\n\
    02.10 S PW=2^I;T %3,I,\" GIVES\",PW,FSQT(PW)-1,!\n";
const SQUARES: &str = "01.10 T \"ТАБЛИЦА КВАДРАТОВ, Число и квадрат\",!\n01.20 F K=1,3;T %2,K,\" ДАЕТ\",K*K,!\n";

#[test]
fn every_saved_form_gives_the_clean_program() {
    for (folder, clean) in [("tests/forms/focal69", POWERS), ("tests/forms/bk", SQUARES)] {
        for (path, bytes) in programs(folder) {
            match path.file_stem().unwrap().to_str().unwrap() {
                name if name.starts_with("answers") => {}
                "lower-case" => assert_eq!(listed(bytes, None).to_uppercase(), clean),
                name => assert_eq!(listed(bytes, None), clean, "{name}"),
            }
        }
    }
}

#[test]
fn every_recorded_case_is_stored_as_typed() {
    for &dialect in Dialect::ALL {
        for (path, bytes) in programs(&format!("tests/cases/{dialect}")) {
            let typed: BTreeMap<_, _> = str::from_utf8(&bytes)
                .unwrap()
                .lines()
                .map(|line| numbered_line(line, dialect).unwrap().map(|(number, at)| (number, &line[at..])).unwrap())
                .collect();
            assert_eq!(stored(&decode(&bytes, Some(dialect))), typed, "{path:?}");
            assert_eq!(stored(&decode(listed(&bytes, Some(dialect)).as_bytes(), Some(dialect))), typed, "{path:?}");
        }
    }
}

#[test]
fn a_clean_file_gets_no_note() {
    assert_eq!(decode(POWERS.as_bytes(), None).diagnostics, []);
    assert_eq!(decode(SQUARES.as_bytes(), Some(Dialect::Bk)).diagnostics, []);
}

fn punched(text: &str, eighth_bit: fn(u8) -> bool) -> Vec<u8> {
    let frames = text.bytes().map(|byte| byte | u8::from(eighth_bit(byte)) << 7);
    [0x80; 20].into_iter().chain(frames).chain([0xff, 0, 0x80, 0x80]).collect()
}

#[test]
fn forms_mix() {
    let typography = POWERS.replace("T \"", "Т\u{a0}„").replace("TWO\"", "TWO“").replace('-', "−").replace('^', "↑");
    let session: String = POWERS.lines().map(|line| format!("*{}\n", line.replacen(' ', "\t", 1))).collect();
    let cards: String = POWERS.lines().map(|line| format!("{line:80}\n")).collect();
    for body in [POWERS, &typography, &session, &cards] {
        for frame in ["{}", "Powers\n\n```focal\n{}```\n", "C-FOCAL,1969\n\n\x0c{}GO\n\x1aold junk"] {
            for end in ["\n", "\r", "\r\n", "\n\r", "\r\r\n", "\r\0\n\x7f", "\u{2028}"] {
                let text = frame.replace("{}", body).replace('\n', end);
                let mut files = vec![text.clone().into_bytes()];
                for text in [format!("\u{feff}{text}"), text.clone()] {
                    files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                    files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
                    files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
                    files.push(text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
                }
                let parities: [fn(u8) -> bool; 4] =
                    [|_| true, |_| false, |byte| byte.count_ones() % 2 == 0, |byte| byte.count_ones() % 2 == 1];
                files.extend(parities.iter().filter(|_| text.is_ascii()).map(|&parity| punched(&text, parity)));
                for (index, file) in files.iter().enumerate() {
                    assert_eq!(listed(file, None), POWERS, "form {index} of {text:?}");
                }
            }
        }
    }
}

#[test]
fn code_pages_are_told_apart_by_little() {
    let samples: [(&[u8], &str); 7] = [
        (b"1.1 T \x93CAF\xc9\x94,2\xd73\x961", "01.10 T \"CAFÉ\",2*3-1\n"),
        (b"1.1\xa0T\xa0X", "01.10 T X\n"),
        (b"1.1 T \"\xf0\xf2\xe9\xf7\xe5\xf4\"", "01.10 T \"ПРИВЕТ\"\n"),
        (b"1.1 T \"\xef\xf0\xe8\xe2\xe5\xf2\"", "01.10 T \"привет\"\n"),
        (b"1.1 \x92 \"\x8f\x90\x88\x82\x85\x92\"", "01.10 T \"ПРИВЕТ\"\n"),
        (b"1.1 T \"\xaa\xb5\xb5\xb5\xa3 \xe9\xe7\xf2\xe1 \xa2\"", "01.10 T \"┌───┐ ИГРА ♥\"\n"),
        (b"1.1 \xd2 \x93\xc8\xc3\xd0\xc0\x94,5\x961", "01.10 T \"ИГРА\",5-1\n"),
    ];
    for (bytes, listing) in samples {
        assert_eq!(listed(bytes, None), listing);
    }
}

#[test]
fn strings_and_comments_keep_their_characters() {
    for line in ["01.10 T \"A–B “C”, D\u{a0}×\t_\";C “X” – Y\n", "01.10 T \"OPEN  \n", "01.10 W  \n"] {
        assert_eq!(listed(line, None), line);
    }
    assert_eq!(listed("1.1 T \"A”,X,“B “,!", None), "01.10 T \"A\",X,\"B \",!\n");
}

#[test]
fn mail_quoting_and_colour_codes_are_dropped() {
    assert_eq!(listed("> 1.1 T X\n\x1b[1;32m1.2 Q\x1b[0m\n", None), "01.10 T X\n01.20 Q\n");
}

#[test]
fn only_focal_10_keeps_the_at_sign() {
    assert_eq!(listed("@@1.1 T \"A@B\"", None), "01.10 T \"AB\"\n");
    assert_eq!(stored(&decode(b"1.1 T \"A@B\"", Some(Dialect::Focal10))).pop_first().unwrap().1, "T \"A@B\"");
}

#[test]
fn the_bk_folds_case_only_when_commands_are_small() {
    assert_eq!(listed("1.1 s a=1;t \"да, no\",a;c note", None), "01.10 S A=1;T \"да, no\",A;C note\n");
    assert_eq!(listed("1.1 S a=1;T \"да\",a,A", None), "01.10 S a=1;T \"да\",a,A\n");
    assert_eq!(listed("1.1 L О ДОМ;L I ТОМ;С ТОМ ДВА", None), "01.10 L O ДОМ;L I ТОМ;C ТОМ ДВА\n");
}

#[test]
fn a_character_that_the_bk_lacks_is_named() {
    assert!(said(&decode("1.1 T \"ЁЖИК\"".as_bytes(), None), Severity::Warning).contains("no character `Ё`"));
}

#[test]
fn spans_point_into_the_file_as_the_user_has_it() {
    let source = decode("Title\r\n*1.1\u{a0}T\u{200b} 2↑X\r\n".as_bytes(), None);
    assert_eq!(source.text, "Title\n*1.1\u{a0}T\u{200b} 2↑X\n");
    assert_eq!(&source.text[source.lines[0].locate(&(3..5))], "↑X");
}
