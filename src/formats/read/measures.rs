//! A column of measurements, asked for by name.

use super::error::{ReadError, Result, listed, quoted, refuse};
use super::number::Cell;
use super::{Dataset, Decimal, Notes, Options, Values, no_data};

impl Dataset {
    /// The numbers in the column with this heading, in any case, and what is to be said of them.
    /// A missing one is NaN, and so is a mark for no data.
    ///
    /// # Errors
    /// If there is no such column, or a cell of it is no number.
    pub fn measures(&self, name: &str, options: &Options) -> Result<(Vec<f64>, Notes)> {
        let unheaded = format!("column {name}");
        let mut columns = self.columns.iter();
        let found = columns.clone().find(|it| it.name == name || it.name == unheaded);
        let Some(column) = found.or_else(|| columns.find(|it| it.name.eq_ignore_ascii_case(name)))
        else {
            let names = listed(self.columns.iter().map(|column| quoted(&column.name)), 20);
            let others = if self.columns.is_empty() { "none" } else { &names };
            refuse!(
                "there is no column {}; besides the coordinates there are {others}",
                quoted(name)
            )
        };
        let number = |(text, &row): (&str, &u32)| match text.parse() {
            Ok(value) if f64::is_finite(value) => Ok(value),
            _ if Cell::parse(text, options.decimal.unwrap_or(Decimal::Point)) == Cell::Missing => {
                Ok(f64::NAN)
            }
            _ => {
                let reason =
                    format!("{} in {} is not a number", quoted(text), quoted(&column.name));
                Err(ReadError::new(reason).in_row(row as usize))
            }
        };
        let mut values = match &column.values {
            Values::Numbers(values) => values.clone(),
            Values::Text(texts) => {
                texts.iter().zip(&self.numbers).map(number).collect::<Result<_>>()?
            }
        };
        let mut notes = Notes::default();
        no_data::blank(&mut values, options.no_data, &mut notes);
        Ok((values, notes))
    }
}
