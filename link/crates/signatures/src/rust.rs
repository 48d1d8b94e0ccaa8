//! Rust: the exported functions, which only turn addresses into views and call one safe function.
//!
//! For a routine `trmesh` this gives a struct `Trmesh<R>` of its arguments, and a function for each
//! precision that fills one and passes it to the `trmesh` of the including module's parent.
//! An edition's function does so inside `Edition::run`.

use std::collections::{BTreeMap, BTreeSet};

use crate::table::{Access, Argument, Routine, Type};
use crate::{Library, Package};

/// The source that each module of `thiessen-abi` includes, by the module's name.
pub fn entry_points(packages: &[Package]) -> BTreeMap<&'static str, String> {
    let mut modules = BTreeMap::new();
    let mut declared = BTreeSet::new();
    for library in packages.iter().flat_map(Package::libraries) {
        for routine in &library.package.routines {
            let source: &mut String = modules.entry(routine.module).or_default();
            if routine.module == routine.declared_in
                && declared.insert((routine.module, routine.name))
            {
                *source += &structure(routine);
            }
            *source += &entry_point(library, routine);
        }
    }
    modules
}

fn structure(routine: &Routine) -> String {
    let fields: String = fields(routine)
        .map(|argument| format!("    pub {}: {},\n", argument.name, view(argument).0))
        .collect();
    let name = capitalised(routine.name);
    format!(
        "\npub(crate) struct {name}<R> {{\n{fields}    pub real: std::marker::PhantomData<R>,\n}}\n"
    )
}

/// `IER` is not among them: it is set from the safe function's `Result`.
fn fields(routine: &Routine) -> impl Iterator<Item = &Argument> {
    routine.arguments.iter().filter(|argument| !argument.is_error_code())
}

fn entry_point(library: Library, routine: &Routine) -> String {
    let real = library.by_precision("f32", "f64");
    let pointers = routine
        .arguments
        .iter()
        .map(|argument| format!("{}: *mut {}", argument.name, element(argument.kind, real)));
    let lengths = routine.hidden_lengths().map(|name| format!("{name}: usize"));
    let values: String = fields(routine)
        .map(|argument| format!("{}: {}, ", argument.name, view(argument).1))
        .collect();
    let mut body = format!("super::{}(arguments)", routine.name);
    if library.package.is_edition {
        let edition = capitalised(library.package.name);
        body = format!("thiessen::fortran::Edition::{edition}.run(|| {body})");
    }
    format!(
        "
/// # Safety
///
/// The caller passes what `link/routines.txt` declares, and makes the promise of `views` for each.
#[unsafe(no_mangle)]
unsafe extern \"C\" fn {prefix}_{name}({parameters}){result} {{
    // SAFETY: the caller passes what the routine's Fortran declaration asks for.
    let (arguments, ier) = unsafe {{ (crate::{module}::generated::{fields}::<{real}> {{ {values}real: std::marker::PhantomData }}, {ier}) }};
    crate::boundary::call(\"{upper}\", ier, || {body}){conversion}
}}
",
        prefix = library.name(),
        name = routine.name,
        upper = routine.name.to_uppercase(),
        module = routine.declared_in,
        fields = capitalised(routine.name),
        parameters = pointers.chain(lengths).collect::<Vec<_>>().join(", "),
        result = routine.result.map_or(String::new(), |kind| format!(" -> {}", element(kind, real))),
        conversion = if routine.result == Some(Type::Logical) { ".into()" } else { "" },
        ier = routine
            .nearest_ier
            .map_or("None".into(), |code| format!("Some((Output::new(ier), {code}))")),
    )
}

/// The type as which the safe function sees an argument, and the expression that makes it.
fn view(argument: &Argument) -> (String, String) {
    let (name, label) = (argument.name, argument.name.to_uppercase());
    let element = element(argument.kind, "R");
    let (whole, pointer) = match argument.extents[..] {
        [] => (element.to_owned(), name.to_owned()),
        ["3"] => (format!("[{element}; 3]"), format!("{name}.cast::<[_; 3]>()")),
        [length] => {
            let value = format!("vector({label:?}, {name}, {})", extent(length));
            return (format!("Vector<{element}>"), value);
        }
        [rows, columns, ..] => {
            let value = format!("table({label:?}, {name}, {}, {})", extent(rows), extent(columns));
            return ("Table".into(), value);
        }
    };
    match (argument.access, argument.kind) {
        (_, Type::Text) => ("String".into(), format!("text({name}, {name}_length)")),
        (_, Type::Logical) => ("bool".into(), format!("{name}.read() != 0")),
        (Access::Read, _) => (whole, format!("{pointer}.read()")),
        (Access::Update, _) => ("Variable".into(), format!("Variable::new({pointer})")),
        (Access::Write, _) => (format!("Output<{whole}>"), format!("Output::new({pointer})")),
    }
}

/// An extent such as `6*n-12`, as an `i64` read through the pointer `n`.
fn extent(formula: &str) -> String {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let variable = formula.trim_matches(|c| !is_letter(c));
    match (formula, variable) {
        ("*", _) => "UNSTATED".into(),
        (_, "") => formula.into(),
        _ => formula.replace(variable, &format!("i64::from({variable}.read())")),
    }
}

fn element(kind: Type, real: &'static str) -> &'static str {
    match kind {
        Type::Integer | Type::Logical => "i32",
        Type::Real => real,
        Type::Single => "f32",
        Type::Text => "u8",
    }
}

/// `arc_cosine` as `ArcCosine`.
fn capitalised(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
