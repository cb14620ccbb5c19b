//! The matching of the greatest weight, by the Hungarian method (Kuhn, 1955; Munkres, 1957) of the `pathfinding` crate.

use pathfinding::{kuhn_munkres::kuhn_munkres, matrix::Matrix};

/// As pairs of a row and a column. A pair of weight 0 is never among them, and no weight is below that.
pub fn heaviest_matching(
    rows: usize,
    columns: usize,
    weight: &dyn Fn(usize, usize) -> i64,
) -> Vec<(usize, usize)> {
    // The method takes no more rows than columns.
    let turned = |first, second| if rows > columns { (second, first) } else { (first, second) };
    let (fewer, more) = turned(rows, columns);
    if fewer == 0 {
        return Vec::new();
    }
    let weights = Matrix::from_fn(fewer, more, |(first, second)| {
        let (row, column) = turned(first, second);
        weight(row, column)
    });
    let (_, partners) = kuhn_munkres(&weights);
    let matched = partners.into_iter().enumerate().filter(|&pair| weights[pair] > 0);
    matched.map(|(first, second)| turned(first, second)).collect()
}
