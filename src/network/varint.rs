//! Numbers in as few bytes as they need: seven bits a byte, the lowest first. The top bit says that more follow.
//!
//! Signed numbers are first zigzag-encoded: 0, -1, 1, -2, … become 0, 1, 2, 3, …

pub fn write(bytes: &mut Vec<u8>, number: i32) {
    write_unsigned(bytes, ((number << 1) ^ (number >> 31)) as u32);
}

pub fn write_unsigned(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

/// `None` if the bytes end first.
#[inline(always)]
pub fn read(bytes: &mut std::slice::Iter<u8>) -> Option<i32> {
    let zigzag = read_unsigned(bytes)?;
    Some((zigzag >> 1) as i32 ^ -((zigzag & 1) as i32))
}

/// Reads at most five bytes. `None` if the bytes end first.
#[inline(always)]
pub fn read_unsigned(bytes: &mut std::slice::Iter<u8>) -> Option<u32> {
    let mut number = 0;
    let mut shift = 0;
    loop {
        let byte = *bytes.next()?;
        number |= u32::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 || shift >= u32::BITS {
            return Some(number);
        }
    }
}
