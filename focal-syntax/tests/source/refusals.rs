//! Files that are not FOCAL, or are over a limit.

use crate::{assert_refused, listed};
use focal_syntax::{decode, limits};

#[test]
fn the_cause_is_named() {
    let noise: Vec<u8> = (0..4000_u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    let files: [(&[u8], &str); 13] = [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n\x1a\0\0", "empty"),
        (&[0x80; 50], "empty"),
        (&noise, "binary"),
        (b"%PDF-1.4\n1.1 T X\n", "PDF"),
        (b"PK\x03\x04\x14\0", "zip"),
        (b"<!DOCTYPE html>\n<pre>\n1.1 T &quot;X&quot;\n</pre>", "HTML"),
        (b"10 PRINT \"HI\"\n20 GOTO 10\n", "BASIC"),
        (b"01 LBL \"AREA\"\n02 X^2\n03 STO 01\n", "HP-41"),
        (b"Dear Ann,\nDo not edit this.\n", "no numbered commands"),
        (b"Report\nby Ann\n\n1.1 Introduction\nSome words.\n", "no numbered commands"),
        (b"1.5,2.5\n2.5,3.5\n3.5,4.5\n", "no numbered commands"),
        (b"import os\ns = 1\nprint(s)\n", "no numbered commands"),
    ];
    for (bytes, cause) in files {
        assert_refused(bytes, cause);
    }
}

#[test]
fn limits_are_exact() {
    assert_refused(vec![b'\n'; limits::SOURCE_BYTES + 1], "4 MiB");
    let longest = format!("01.10 C {}", "Ж".repeat(limits::LINE_CHARACTERS - 8));
    assert_eq!(listed(&longest, None).trim_end(), longest);
    assert_refused(longest + "Ж", "4,096");
}

#[test]
fn diagnostics_stay_few() {
    assert!(decode("Title\nO1.1O Т 2↑2\n200.1 Q\n\n".repeat(500).as_bytes(), None).diagnostics.len() < 50);
}
