//! The parser of `link/routines.txt`, whose opening comment gives the notation.

/// A package or an edition of one, and its routines.
pub struct Package {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) is_edition: bool,
    /// The sizes of a `REAL` for which it has a library.
    pub(crate) precisions: Vec<u8>,
    pub(crate) routines: Vec<Routine>,
}

#[derive(Clone)]
pub(crate) struct Routine {
    /// The module of `thiessen-abi` that serves it.
    pub module: &'static str,
    /// The module that has the struct of its arguments. It is another if an edition wraps it.
    pub declared_in: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub arguments: Vec<Argument>,
    pub result: Option<Type>,
    /// The `IER` for a call that the original would not return from.
    pub nearest_ier: Option<&'static str>,
}

#[derive(Clone)]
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
    Single,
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
        match line.split_once(' ').unwrap_or((line, "")) {
            (word @ ("package" | "edition"), heading) => {
                let package = Package::parse(word == "edition", heading, &packages);
                (module, owners) = (package.name, package.name);
                packages.push(package);
            }
            ("shared", heading) => {
                (module, owners) = heading.split_once(": ").expect("shared routines have owners");
            }
            (word @ ("omit" | "take" | "wrap"), names) => {
                let (edition, earlier) = packages.split_last_mut().expect("a heading comes first");
                edition.amend(word, names, earlier);
            }
            _ => {
                let summary = lines.next().and_then(|next| next.strip_prefix("    "));
                let summary = summary.unwrap_or_else(|| panic!("no summary after {line}"));
                for package in &mut packages {
                    if owners.split(' ').any(|owner| owner == package.name) {
                        package.put(Routine::parse(module, line, summary));
                    }
                }
            }
        }
    }
    packages.iter_mut().for_each(|package| package.routines.sort_by_key(|routine| routine.name));
    packages
}

fn find<'a>(packages: &'a [Package], name: &str) -> &'a Package {
    let found = packages.iter().find(|package| package.name == name);
    found.unwrap_or_else(|| panic!("there is no package {name} so far"))
}

impl Package {
    /// Reads `name: title`, or for an edition `name of package in r4 r8: title`.
    fn parse(is_edition: bool, heading: &'static str, earlier: &[Self]) -> Self {
        let (head, title) = heading.split_once(": ").expect("a heading has a title");
        let (head, precisions) = optional(head, " in ");
        let (name, base) = optional(head, " of ");
        let precisions = precisions.unwrap_or("r4 r8").split(' ');
        let precisions = precisions.map(|word| word[1..].parse().expect("r4 or r8")).collect();
        let routines = base.map_or(Vec::new(), |base| find(earlier, base).routines.clone());
        Self { name, title, is_edition, precisions, routines }
    }

    /// Carries out a line that starts with `omit`, `take` or `wrap`.
    fn amend(&mut self, word: &str, names: &str, earlier: &[Self]) {
        let mut names = names.split(' ');
        let lender = (word == "take").then(|| find(earlier, names.next().expect("a package")));
        for name in names {
            let routine = lender.unwrap_or(self).routine(name).clone();
            match word {
                "omit" => self.routines.retain(|routine| routine.name != name),
                "wrap" => self.put(Routine { module: self.name, ..routine }),
                _ => self.put(routine),
            }
        }
    }

    fn routine(&self, name: &str) -> &Routine {
        let found = self.routines.iter().find(|routine| routine.name == name);
        found.unwrap_or_else(|| panic!("{} has no {name}", self.name))
    }

    /// Adds a routine, in the place of any other of that name.
    fn put(&mut self, routine: Routine) {
        self.routines.retain(|other| other.name != routine.name);
        self.routines.push(routine);
    }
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
        let arguments = arguments.expect("a routine has brackets").split_terminator(", ");
        let arguments: Vec<_> = arguments.map(Argument::parse).collect();
        let has_ier = arguments.iter().any(Argument::is_error_code);
        assert_eq!(has_ier, nearest_ier.is_some(), "{name}: IER and `else` go together");
        let result = result.map(Type::parse);
        Self { module, declared_in: module, name, summary, arguments, result, nearest_ier }
    }

    /// The names of the lengths that gfortran passes, by value, after the other arguments.
    pub fn hidden_lengths(&self) -> impl Iterator<Item = String> {
        let texts = self.arguments.iter().filter(|argument| argument.kind == Type::Text);
        texts.map(|argument| format!("{}_length", argument.name))
    }
}

impl Argument {
    /// Whether this is the routine's `IER`. An array of that name is an ordinary argument.
    pub fn is_error_code(&self) -> bool {
        self.name == "ier" && self.extents.is_empty()
    }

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
            "single" => Self::Single,
            "logical" => Self::Logical,
            "text" => Self::Text,
            _ => panic!("{word} is not a type"),
        }
    }
}
