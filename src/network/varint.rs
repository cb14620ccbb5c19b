//! Signed numbers in as few bytes as they need: zigzag, then seven bits a byte, the lowest first.

pub fn write(bytes: &mut Vec<u8>, number: i32) {
    let mut rest = ((number << 1) ^ (number >> 31)) as u32;
    while rest >= 0x80 {
        bytes.push(rest as u8 | 0x80);
        rest >>= 7;
    }
    bytes.push(rest as u8);
}

#[inline(always)]
pub fn read(bytes: &mut std::slice::Iter<u8>) -> Option<i32> {
    let (mut zigzag, mut shift) = (0, 0);
    loop {
        let byte = *bytes.next()?;
        zigzag |= u32::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 || shift > 28 {
            return Some((zigzag >> 1) as i32 ^ -((zigzag & 1) as i32));
        }
    }
}
