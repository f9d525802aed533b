//! Writes a picture as a PNG with a palette.

use super::picture::{PALETTE, Picture};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// Eight bits a pixel, indexed colour, and the only compression and filtering there are, not interlaced.
const PIXEL_FORMAT: [u8; 5] = [8, 3, 0, 0, 0];
const UNFILTERED: u8 = 0;
const COMPRESSION_LEVEL: u8 = 6;

pub(super) fn encode(picture: &Picture) -> Vec<u8> {
    let [width, height] = [picture.width(), picture.height()].map(|side| (side as u32).to_be_bytes());
    let mut rows = Vec::new();
    for row in picture.colours().chunks(picture.width()) {
        rows.push(UNFILTERED);
        rows.extend(row.iter().map(|&colour| colour as u8));
    }

    let mut file = SIGNATURE.to_vec();
    add_chunk(&mut file, b"IHDR", &[&width[..], &height, &PIXEL_FORMAT].concat());
    add_chunk(&mut file, b"PLTE", PALETTE.as_flattened());
    add_chunk(&mut file, b"IDAT", &miniz_oxide::deflate::compress_to_vec_zlib(&rows, COMPRESSION_LEVEL));
    add_chunk(&mut file, b"IEND", &[]);
    file
}

fn add_chunk(file: &mut Vec<u8>, kind: &[u8; 4], data: &[u8]) {
    let body = [kind, data].concat();
    file.extend((data.len() as u32).to_be_bytes());
    file.extend(&body);
    file.extend(crc32(&body).to_be_bytes());
}

fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    !bytes.iter().fold(u32::MAX, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))
}
