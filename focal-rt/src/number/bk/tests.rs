//! The hardware double against the ROM's own operations.

use super::Bk;
use super::double::Double;
use super::float::Float;
use crate::number::{Number, Outcome};
use fastrand::Rng;

/// A number with long runs of equal bits, and an exponent near 0 or near a limit.
fn float(rng: &mut Rng) -> Float {
    let size = match rng.u8(..8) {
        0 => (1 << 22) + (rng.i32(-128..128) >> rng.u8(..8)),
        1 => (1 << 23) - (rng.i32(0..1 << 10) >> rng.u8(..11)),
        2 => rng.i32(1 << 22..1 << 23) & -1 << rng.u8(..23),
        3 => rng.i32(1 << 22..1 << 23) | ((1 << rng.u8(..23)) - 1),
        _ => rng.i32(1 << 22..1 << 23),
    };
    let e = match rng.u8(..16) {
        0 => return Float::ZERO,
        1 => rng.i32(-128..128),
        2 => [-128, -64, 64][rng.usize(..3)] + rng.i32(-3..3),
        3..8 => rng.i32(-15..34),
        _ => rng.i32(-2..4),
    };
    Float::from_words(Float::new(if rng.bool() { size } else { -size }, e).to_words())
}

#[test]
fn double_agrees_with_the_rom() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..200_000 {
        let (a, b) = (float(&mut rng), float(&mut rng));
        let (x, y) = (Double::pack(a), Double::pack(b));
        let n = a.m << 8 >> (b.e & 31);
        let pairs = [
            (x, a),
            (x + y, a + b),
            (x - y, a - b),
            (x * y, a * b),
            (x.load(), a.load()),
            (x.negated(), a.negated()),
            (x.abs(), a.abs()),
            (x.whole(), a.whole()),
            (x.scale(b.e), a.scale(b.e)),
            (Double::from_int(n), Float::from_int(n)),
            ((x - y) * (x * y) + x, (a - b) * (a * b) + a),
        ];
        assert_eq!(pairs.map(|(double, _)| double.unpack()), pairs.map(|(_, float)| float), "{a:?} {b:?}");
        assert_eq!((x.word(), x.compare(y)), (a.word(), (a - b).m.cmp(&0)), "{a:?} {b:?}");

        let stored = |outcome: Outcome<Bk>| outcome.ok().map(|result| result.0.unpack());
        let (x, y, left) = (Bk(x), Bk(y), a.load());
        let results = [x.try_add(y), x.try_sub(y), x.try_mul(y), x.try_neg()].map(stored);
        let expected = [left + b, left - b, left * b, Float::ZERO - a].map(|result| result.checked().ok());
        assert_eq!(results, expected, "{a:?} {b:?}");
        if b.m != 0 {
            assert_eq!(stored(x.try_div(y)), left.quotient(b).checked().ok(), "{a:?} {b:?}");
        }
    }
}
