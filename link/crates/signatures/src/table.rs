//! The parser of `link/routines.txt`, whose opening comment gives the notation.

/// A package, and its routines.
pub struct Package {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) routines: Vec<Routine>,
}

pub(crate) struct Routine {
    /// The module of `thiessen-abi` that serves it.
    pub module: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub arguments: Vec<Argument>,
    pub result: Option<Type>,
    /// The `IER` for a call that the original would not return from.
    pub nearest_ier: Option<&'static str>,
}

pub(crate) struct Argument {
    pub name: &'static str,
    pub kind: Type,
    pub access: Access,
    /// None for a scalar.
    pub extents: Vec<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Type {
    Integer,
    Real,
    Logical,
    Text,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Read,
    Update,
    Write,
}

/// The whole table.
///
/// # Panics
///
/// If the table is malformed, which fails the build.
pub fn packages() -> Vec<Package> {
    let mut lines = include_str!("../../../routines.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let mut packages: Vec<Package> = Vec::new();
    let (mut module, mut owners) = ("", "");
    while let Some(line) = lines.next() {
        if let Some(heading) = line.strip_prefix("package ") {
            let (name, title) = heading.split_once(": ").expect("a package has a title");
            packages.push(Package { name, title, routines: Vec::new() });
            (module, owners) = (name, name);
        } else if let Some(heading) = line.strip_prefix("shared ") {
            (module, owners) = heading.split_once(": ").expect("shared routines have owners");
        } else {
            let summary = lines.next().and_then(|next| next.strip_prefix("    "));
            let summary = summary.unwrap_or_else(|| panic!("no summary after {line}"));
            for package in packages.iter_mut().filter(|package| owners.contains(package.name)) {
                package.routines.push(Routine::parse(module, line, summary));
            }
        }
    }
    packages.iter_mut().for_each(|package| package.routines.sort_by_key(|routine| routine.name));
    packages
}

/// Splits off what follows `separator`, if it is there.
fn optional(text: &'static str, separator: &str) -> (&'static str, Option<&'static str>) {
    text.split_once(separator).map_or((text, None), |(head, tail)| (head, Some(tail)))
}

/// Splits `name(inner)`.
fn bracketed(text: &'static str) -> (&'static str, Option<&'static str>) {
    let (name, inner) = optional(text, "(");
    (name, inner.map(|inner| inner.strip_suffix(')').expect("brackets are closed")))
}

impl Routine {
    fn parse(module: &'static str, line: &'static str, summary: &'static str) -> Self {
        let (line, nearest_ier) = optional(line, " else ");
        let (line, result) = optional(line, " -> ");
        let (name, arguments) = bracketed(line);
        let arguments = arguments.expect("a routine has arguments").split(", ");
        let arguments: Vec<_> = arguments.map(Argument::parse).collect();
        let has_ier = arguments.iter().any(|argument| argument.name == "ier");
        assert_eq!(has_ier, nearest_ier.is_some(), "{name}: IER and `else` go together");
        Self { module, name, summary, arguments, result: result.map(Type::parse), nearest_ier }
    }

    /// The names of the lengths that gfortran passes, by value, after the other arguments.
    pub fn hidden_lengths(&self) -> impl Iterator<Item = String> {
        let texts = self.arguments.iter().filter(|argument| argument.kind == Type::Text);
        texts.map(|argument| format!("{}_length", argument.name))
    }
}

impl Argument {
    fn parse(text: &'static str) -> Self {
        let (access, text) = match text.split_at(1) {
            ("*", rest) => (Access::Update, rest),
            (">", rest) => (Access::Write, rest),
            _ => (Access::Read, text),
        };
        let (text, kind) = optional(text, ":");
        let (name, extents) = bracketed(text);
        let is_integer = name.starts_with(|first| ('i'..='n').contains(&first));
        let implicit = if is_integer { Type::Integer } else { Type::Real };
        let extents = extents.into_iter().flat_map(|extents| extents.split(',')).collect();
        Self { name, kind: kind.map_or(implicit, Type::parse), access, extents }
    }
}

impl Type {
    fn parse(word: &str) -> Self {
        match word {
            "integer" => Self::Integer,
            "real" => Self::Real,
            "logical" => Self::Logical,
            "text" => Self::Text,
            _ => panic!("{word} is not a type"),
        }
    }
}
