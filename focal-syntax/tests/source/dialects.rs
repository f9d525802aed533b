//! Choosing a dialect.

use crate::{programs, said};
use focal_syntax::Dialect::{self, Bk, Focal10, Focal68, Focal69, Focal71};
use focal_syntax::{Severity, decode};

fn chosen(file: &str) -> Dialect {
    decode(file.as_bytes(), None).dialect
}

#[test]
fn a_plain_sign_chooses_the_dialect_and_is_named() {
    for (file, dialect, reason) in [
        ("1.1 T \"ПРИВЕТ\"", Bk, "Cyrillic"),
        ("1.1 T FSBR(2,1);Q\n2.1 S &=2", Bk, "FSBR"),
        ("1.1 S K=FX(1,177662)", Bk, "FX"),
        ("1.1 G 100.1\n100.1 T 1", Bk, "groups above 31"),
        ("1.1 S A$=\"HI\"", Focal10, "string variables"),
        ("1.1 A N$;T \"ПРИВЕТ \"+N$", Focal10, "string variables"),
        ("1.1 IF A .LT. 2;TYPE A", Focal10, "logical IF"),
        ("1.1 OPERATE OUTPUT LOG", Focal10, "OPERATE"),
        ("1.1 S X=FOUT(FIN())", Focal71, "FOUT"),
        ("1.1 O O LOG;T 1;O C", Focal71, "OPEN"),
        ("1.1 S L=2.1;G L\n2.1 Q", Focal71, "computed"),
        ("1.1 S X=FDXS(1)+FDIS(2)", Focal68, "FDXS"),
        ("C-FOCAL., 1968\n1.1 Q", Focal68, "heading"),
        ("C-PS/8 FOCAL, 1971\n1.1 Q", Focal71, "heading"),
        ("C-FOCAL v3C(245)-1 1227 15-Jan-74\n1.1 Q", Focal10, "heading"),
        ("C:  ФОКАЛ-БК0010\n  1.10 Q", Bk, "heading"),
    ] {
        let source = decode(file.as_bytes(), None);
        assert_eq!(source.dialect, dialect, "{file}");
        assert!(said(&source, Severity::Note).contains(reason), "{file}");
        assert_eq!(chosen(&source.listing()), dialect, "{file}");
    }
}

#[test]
fn junk_and_one_slip_change_nothing() {
    for file in ["1.1 Q\n2.1 X FCHR(7)", "1.1 T 2*-3", "1.1 T 1 2", "1.1 Т \"РOWЕRS\",Х", "1.1 T \"FSBR\";C FIN()"]
    {
        assert_eq!(chosen(file), Focal69, "{file}");
    }
}

#[test]
fn every_focal_69_case_stays_focal_69() {
    for (path, bytes) in programs("tests/cases/focal69") {
        assert_eq!(decode(&bytes, None).dialect, Focal69, "{path:?}");
    }
}

#[test]
fn each_example_chooses_its_own_dialect() {
    for (path, bytes) in programs("examples") {
        let dialect = match path.file_stem().unwrap().to_str().unwrap() {
            "canyon" => Bk,
            "notebook" => Focal10,
            "kingdom" | "lander" | "plot" | "scope" => Focal69,
            _ => continue,
        };
        assert_eq!(decode(&bytes, None).dialect, dialect);
        assert_eq!(decode(&bytes, Some(dialect)).diagnostics, []);
    }
}

#[test]
fn a_given_dialect_stands() {
    assert_eq!(decode("C:  ФОКАЛ-БК0010\n1.1 X FK(1,2)".as_bytes(), Some(Focal69)).dialect, Focal69);
}
