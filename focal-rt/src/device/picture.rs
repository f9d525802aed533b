//! What a scope or a screen shows, and the files it is saved as.

use std::path::Path;
use std::{fmt, fs, io};

use super::file_error;

/// The first four are in the order of the BK's two-bit colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colour {
    Black,
    Blue,
    Green,
    Red,
    White,
}

/// Red, green and blue for each [`Colour`].
#[cfg(any(feature = "png", feature = "window"))]
pub(crate) const PALETTE: [[u8; 3]; 5] = [[0, 0, 0], [48, 96, 255], [0, 230, 0], [255, 40, 40], [255, 255, 255]];

/// A snapshot of a scope or a screen. Pixel (0, 0) is at the top left.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    width: usize,
    height: usize,
    lit: Vec<bool>,
    /// Apart from `lit`, because one BK colour spans two pixels of which only one may be lit.
    colours: Vec<Colour>,
}

impl Picture {
    pub(crate) fn black(width: usize, height: usize) -> Self {
        Picture { width, height, lit: vec![false; width * height], colours: vec![Colour::Black; width * height] }
    }

    pub(crate) fn set(&mut self, x: usize, y: usize, lit: bool, colour: Colour) {
        self.lit[y * self.width + x] = lit;
        self.colours[y * self.width + x] = colour;
    }

    /// Every pixel, row by row.
    #[cfg(any(test, feature = "png", feature = "window"))]
    pub(crate) fn colours(&self) -> &[Colour] {
        &self.colours
    }

    /// The width in pixels.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether a pixel is lit. None outside the picture is.
    pub fn is_lit(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height && self.lit[y * self.width + x]
    }

    /// A binary PBM file in which a lit pixel is 1, which viewers show as black.
    pub fn to_pbm(&self) -> Vec<u8> {
        let mut file = format!("P4\n{} {}\n", self.width, self.height).into_bytes();
        for pixels in self.lit.chunks(self.width).flat_map(|row| row.chunks(8)) {
            file.push(pixels.iter().enumerate().map(|(x, &lit)| u8::from(lit) << (7 - x)).sum());
        }
        file
    }

    /// A PNG file, in colour on black. Needs the feature `png`.
    #[cfg(feature = "png")]
    pub fn to_png(&self) -> Vec<u8> {
        super::png::encode(self)
    }

    /// Saves the picture as `path`, which must end in `.pbm`, or with the feature `png` in `.png`.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        let encode = Self::encoder(path)?;
        fs::write(path, encode(self)).map_err(|error| file_error("save", path, error))
    }

    /// The encoder that the name of `path` asks for.
    pub(crate) fn encoder(path: &Path) -> io::Result<fn(&Picture) -> Vec<u8>> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let why = match extension.to_str() {
            Some("pbm") => return Ok(Self::to_pbm),
            #[cfg(feature = "png")]
            Some("png") => return Ok(Self::to_png),
            #[cfg(not(feature = "png"))]
            Some("png") => "this program was built without focal-rt's feature `png`; use a name that ends in .pbm",
            _ => "the name of a picture must end in .png or .pbm",
        };
        Err(file_error("save", path, io::Error::new(io::ErrorKind::InvalidInput, why)))
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Picture")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests;
