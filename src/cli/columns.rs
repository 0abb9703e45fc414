//! Rows of text in aligned columns.

#[derive(Clone, Copy)]
pub enum Flush {
    Left,
    Right,
}

/// A line for each row, with two spaces between columns. The rows are of one length.
pub fn columns(rows: &[impl AsRef<[String]>], flush: Flush) -> String {
    let rows: Vec<&[String]> = rows.iter().map(AsRef::as_ref).collect();
    let width = |at: usize| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, |row| row.len())).map(width).collect();
    let line = |row: &&[String]| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| match flush {
            Flush::Left => format!("{cell:<width$}  "),
            Flush::Right => format!("{cell:>width$}  "),
        });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
