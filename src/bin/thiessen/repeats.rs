//! Tells the user which rows were merged, and whether anything was lost by it.

use thiessen::formats::read::{Dataset, Values};
use thiessen::mesh::Duplicate;

use crate::failure::number;
use crate::messages::{self, counted, first_few};

/// The policy: a repeated point is merged into its first row, whose values are kept.
pub fn report(data: &Dataset, repeats: &[Duplicate]) {
    if repeats.is_empty() {
        return;
    }
    let pair = |repeat: &Duplicate| {
        format!("{} into {}", number(data, repeat.point), number(data, repeat.first))
    };
    messages::warning(format_args!(
        "merged {} into the first row at the same place: {}",
        counted(repeats.len(), "repeated point"),
        first_few(repeats.iter().map(pair))
    ));

    let heights = data
        .heights
        .iter()
        .map(|heights| ("the height".to_owned(), clash_of_numbers(heights, repeats)));
    let columns = data.columns.iter().map(|column| {
        let clash = match &column.values {
            Values::Numbers(values) => clash_of_numbers(values, repeats),
            Values::Text(texts) => clash(
                repeats,
                |index| format!("{:.40?}", texts.get(index)),
                |a, b| texts.get(a) == texts.get(b),
            ),
        };
        (format!("{:?}", column.name), clash)
    });
    let mut clashes = heights.chain(columns).filter_map(|(name, clash)| Some((name, clash?)));
    let Some((name, (repeat, [kept, lost]))) = clashes.next() else { return };
    let others = first_few(clashes.map(|(name, _)| name));
    messages::warning(format_args!(
        "merged rows disagree in {name} (row {} has {kept}, row {} has {lost}){}{others}; the first row's values are kept",
        number(data, repeat.first),
        number(data, repeat.point),
        if others.is_empty() { "" } else { " and in " },
    ));
}

/// The first repeat whose value is not that of its first row, and the two values.
type Clash = Option<(Duplicate, [String; 2])>;

fn clash(
    repeats: &[Duplicate],
    show: impl Fn(usize) -> String,
    agree: impl Fn(usize, usize) -> bool,
) -> Clash {
    let repeat = repeats.iter().find(|repeat| !agree(repeat.first, repeat.point))?;
    Some((*repeat, [repeat.first, repeat.point].map(show)))
}

fn clash_of_numbers(values: &[f64], repeats: &[Duplicate]) -> Clash {
    let show = |index: usize| {
        if values[index].is_nan() { "none".to_owned() } else { values[index].to_string() }
    };
    clash(repeats, show, |a, b| {
        values[a] == values[b] || (values[a].is_nan() && values[b].is_nan())
    })
}
