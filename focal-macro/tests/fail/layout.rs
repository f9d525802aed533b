use focal_macro::focal;

macro_rules! spliced {
    ($value:tt) => {
        focal! { 01.10 SET X=$value }
    };
}

fn main() {
    spliced!(5);
    focal! {
        01.10 TYPE "ONE"
        /// A doc comment.
        01.20 TYPE "TWO"
    };
    focal! {
        01.10 TYPE 1,
              2+3,!
    };
    focal! {
        01.10 TYPE "ONE"
        SET X=2
        01.20 TYPE X
    };
    focal! {
        01.10 TYPE "ЖУК";DO 2;SET X=FOO(1)
        02.10 TYPE "A  B",  2*-3
    };
}
