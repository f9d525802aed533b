//! Points and lines, as FT and FV draw them.

use super::display::Display;
use super::effort::LINE_STEPS;

impl Display {
    pub(super) fn point(&mut self, x: i16, y: i16, lit: bool) {
        self.pen = (x, y);
        if let (Ok(x), Ok(y)) = (usize::try_from(x), usize::try_from(y)) {
            self.page.plot(x * self.style.width(), y, lit, self.style);
        }
    }

    /// The monitor draws one run along the longer axis for each step along the shorter, and takes that step
    /// in the middle of the run. The point at which the pen starts is never drawn.
    pub(super) fn line(&mut self, x: i16, y: i16, lit: bool) {
        let (dx, dy) = (x.wrapping_sub(self.pen.0), y.wrapping_sub(self.pen.1));
        let mut axes = [((dx.signum(), 0), dx.unsigned_abs()), ((0, dy.signum()), dy.unsigned_abs())];
        if axes[1].1 > axes[0].1 {
            axes.reverse();
        }
        self.spend(u32::from(axes[0].1) * LINE_STEPS.0 + u32::from(axes[1].1) * LINE_STEPS.1);
        let [(along, long), (aside, short)] = axes.map(|(step, length)| (step, i32::from(length)));

        if short == 0 {
            return self.run(along, long, lit);
        }
        let mut error = 0;
        for _ in 0..short {
            let mut length = long / short;
            error += long % short;
            if error > short / 2 {
                length += 1;
                error -= short;
            }
            self.run(along, length / 2, lit);
            self.pen = self.beside_pen(aside);
            self.run(along, length - length / 2, lit);
        }
        self.pen = (x, y);
    }

    fn run(&mut self, step: (i16, i16), length: i32, lit: bool) {
        for _ in 0..length {
            let (x, y) = self.beside_pen(step);
            self.point(x, y, lit);
        }
    }

    fn beside_pen(&self, (dx, dy): (i16, i16)) -> (i16, i16) {
        (self.pen.0.wrapping_add(dx), self.pen.1.wrapping_add(dy))
    }
}
