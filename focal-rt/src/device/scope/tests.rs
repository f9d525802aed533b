use super::*;

fn scope_with(points: &[(i32, i32)]) -> MemoryScope {
    let mut scope = MemoryScope::new();
    points.iter().for_each(|&(x, y)| scope.plot(x, y));
    scope
}

#[test]
fn points_are_kept_once_and_in_twelve_bits() {
    let scope = scope_with(&[(5, 7), (5, 7), (-2048, 2047), (4097, i32::MAX)]);
    assert_eq!(scope.points(), [(-2048, 2047), (1, -1), (5, 7)]);
}

#[test]
fn the_origin_is_at_the_bottom_left() {
    let picture = scope_with(&[(0, 0), (1023, 1023)]).picture();
    assert!(picture.is_lit(0, 1023) && picture.is_lit(1023, 0));
}

#[test]
fn the_view_widens_to_hold_every_point() {
    assert!(scope_with(&[(-1, 0)]).picture().is_lit(511, 511));
    assert!(scope_with(&[(2047, -2048)]).picture().is_lit(1023, 1023));
}
