use super::*;

fn two_points() -> Picture {
    let mut picture = Picture::black(10, 2);
    picture.set(0, 0, true, Colour::White);
    picture.set(9, 1, true, Colour::Red);
    picture
}

#[test]
fn pbm_rows_are_padded_to_whole_bytes() {
    assert_eq!(two_points().to_pbm(), b"P4\n10 2\n\x80\x00\x00\x40");
}

#[test]
fn errors_name_the_file() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["picture.jpg", "missing/picture.pbm"] {
        let error = two_points().save(folder.path().join(name)).unwrap_err();
        assert!(error.to_string().contains(name), "{error}");
    }
}

#[cfg(feature = "png")]
#[test]
fn png_holds_the_colours() {
    let file = two_points().to_png();
    assert!(file.ends_with(b"\0\0\0\0IEND\xAE\x42\x60\x82"));
    let data = file.windows(4).position(|kind| kind == b"IDAT").unwrap() + 4;
    let rows = miniz_oxide::inflate::decompress_to_vec_zlib(&file[data..file.len() - 16]).unwrap();
    assert_eq!((rows.len(), rows[1], rows[21]), (22, Colour::White as u8, Colour::Red as u8));
}
