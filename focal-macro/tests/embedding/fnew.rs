//! The FNEW array, in memory and in a file.

use focal_rt::device::MemoryScope;
use focal_rt::{Cause, FnewArray};
use std::io::ErrorKind;
use std::path::PathBuf;
use std::{fs, io};
use tempfile::TempDir;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn file_with(content: &str) -> io::Result<(TempDir, PathBuf)> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("array.fnew");
    fs::write(&path, content).map(|()| (folder, path))
}

#[test]
fn it_nests_and_survives_erase() -> Outcome {
    for mut program in both_engines!(
        "focal69",
        "1.1 SET J=2;SET Z=FNEW(J,FNEW(J+10)*3);SET Z=FNEW(J*2-.5,FNEW(FNEW(0,J))+Z);ERASE\n1.2 SET X=FNEW(3)+J"
    ) {
        let array = FnewArray::new();
        array.set(12, 5)?;
        program.fnew(array.clone()).run()?;
        assert_eq!([0, 2, 3, 4].map(|index| array.get(index)), [2.0, 15.0, 30.0, 0.0]);
        assert_eq!(program.get("X")?, 30.0);
    }
    Ok(())
}

#[test]
fn it_passes_data_to_the_next_program_for_display() -> Outcome {
    let array = FnewArray::new();
    focal_macro::focal! { 01.10 FOR J=1,2;SET Z=FNEW(J,J*J) }.fnew(array.clone()).run()?;
    for mut program in both_engines!("focal68", "1.1 FOR J=1,2;SET Z= FDXS(J*100) + FDIS(FNEW(J)*10)") {
        let scope = MemoryScope::new();
        program.fnew(array.clone()).scope(scope.clone()).run()?;
        assert_eq!(scope.points(), [(100, 10), (200, 40)]);
    }
    Ok(())
}

#[test]
fn bad_calls_are_errors() -> Outcome {
    for mut program in
        both_engines!("focal10", "1.1 S X=FNEW(-1)\n2.1 S X=FNEW(262144,1)\n3.1 S X=FNEW(1,2,3)\n4.1 S X=FNEW(1,\"A\")")
    {
        program.fnew(FnewArray::new());
        for group in 1..=4 {
            assert_eq!(program.call(group).unwrap_err().cause(), Cause::HostFailed);
        }
    }
    assert_eq!(FnewArray::new().set(262_144, 1).unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(FnewArray::new().set(0, f64::NAN).unwrap_err().kind(), ErrorKind::InvalidInput);
    Ok(())
}

#[test]
fn a_file_keeps_bits_that_f64_lacks() -> Outcome {
    for mut program in both_engines!("focal10", "1.1 SET X=FNEW(1,1/3)\n2.1 SET D=FNEW(1)-1/3") {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("new.fnew");
        program.fnew(FnewArray::open(&path)?).call(1)?;
        assert_eq!(FnewArray::open(&path).unwrap_err().kind(), ErrorKind::ResourceBusy);
        program.fnew(FnewArray::new()).fnew(FnewArray::open(&path)?).call(2)?;
        assert_eq!(program.get("D")?, 0.0);
    }
    Ok(())
}

/// The fixture stands for users' files: never change it.
#[test]
fn the_first_file_format_still_opens() -> Outcome {
    let (_folder, path) = file_with(include_str!("../fixtures/version-1.fnew"))?;
    let array = FnewArray::open(path)?;
    assert_eq!(
        [0, 1, 3, 4, 262_143].map(|index| array.get(index)),
        [0.0, 0.6666665077209473, f64::INFINITY, 1e-7, -2.5]
    );
    for (index, dialect) in (10..).zip(["focal68", "focal69", "focal69-4word", "focal71", "focal10", "bk"]) {
        let mut program = crate::interpreted(dialect, "1.1 SET T=-1/3;SET D=FNEW(J)-T");
        program.fnew(array.clone()).set("J", index)?.run()?;
        assert_eq!(program.get("D")?, 0.0, "{dialect}");
    }
    let mut beyond_f64 = crate::interpreted("focal69", "1.1 SET X=FNEW(3)/10^399");
    beyond_f64.fnew(array).run()?;
    assert_eq!(beyond_f64.get("X")?.round(), 10.0);
    Ok(())
}

#[test]
fn an_edited_decimal_outranks_the_words() -> Outcome {
    let (_folder, path) = file_with("focal2rs fnew 1\r\n1\t8\tfocal69\t25252524\r\n")?;
    let mut program = focal_macro::focal! { 01.10 SET X=FNEW(1) };
    program.fnew(FnewArray::open(path)?).run()?;
    assert_eq!(program.get("X")?, 8.0);
    Ok(())
}

#[test]
fn a_line_cut_short_is_dropped() -> Outcome {
    let (_folder, path) = file_with("focal2rs fnew 1\n1\t2.0\n1\t3")?;
    FnewArray::open(&path)?.set(2, 4)?;
    assert_eq!(fs::read_to_string(path)?, "focal2rs fnew 1\n1\t2.0\n2\t4.0\n");
    Ok(())
}

#[test]
fn any_other_file_is_refused_and_left_alone() -> Outcome {
    for content in ["01.10 QUIT", "focal2rs fnew 2\n", "focal2rs fnew 1\n1\tNaN\n", "focal2rs fnew 1\n262144\t1\n2"] {
        let (_folder, path) = file_with(content)?;
        assert_eq!(FnewArray::open(&path).unwrap_err().kind(), ErrorKind::InvalidData);
        assert_eq!(fs::read_to_string(path)?, content);
    }
    Ok(())
}

#[test]
fn a_busy_file_stays_small() -> Outcome {
    let (folder, path) = file_with("")?;
    let array = FnewArray::open(&path)?;
    array.set(7, 7)?;
    (0..=9000).try_for_each(|value| array.set(0, value))?;
    drop(array);
    assert!(fs::read_to_string(&path)?.lines().count() < 4200);
    assert_eq!(fs::read_dir(folder.path())?.count(), 1);
    let array = FnewArray::open(&path)?;
    assert_eq!([array.get(0), array.get(7)], [9000.0, 7.0]);
    Ok(())
}
