//! Markdown tables, printed a row at a time.

/// A table on standard output, whose heading comes with its first row.
pub struct Table {
    heading: Option<String>,
}

impl Table {
    /// A table with a title and column names.
    pub fn new(title: &str, columns: &[&str]) -> Table {
        let rule = "---|".repeat(columns.len());
        Table { heading: Some(format!("\n### {title}\n\n| {} |\n|{rule}", columns.join(" | "))) }
    }

    /// Prints a row.
    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item = String>) {
        if let Some(heading) = self.heading.take() {
            println!("{heading}");
        }
        println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
    }
}

/// A time to three figures, with its unit.
pub fn seconds(time: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| time >= size).unwrap_or((1e-9, "ns"));
    let decimals = [100.0, 10.0].into_iter().filter(|&limit| time / size < limit).count();
    format!("{:.decimals$} {unit}", time / size)
}

/// How many times as fast we are.
pub fn ratio(theirs: f64, ours: f64) -> String {
    let ratio = theirs / ours;
    format!("{ratio:.*}×", if ratio < 10.0 { 2 } else { 0 })
}
