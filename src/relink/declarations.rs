//! What the compiler says of each routine: its arguments, what it calls, and the state it shares.
//!
//! This reads the output of `gfortran -fdump-fortran-original`. Unlike the C prototypes that
//! gfortran can print, that covers routines in modules, and shows arrays of assumed shape.

use std::collections::{BTreeMap, BTreeSet};

use crate::compare::raw::Call;

/// A routine at the top level of a file or of a module, or a main program.
#[derive(Clone, Debug, Default)]
pub struct Routine {
    /// In capitals, as are all names here.
    pub name: String,
    pub module: Option<String>,
    /// The type of each argument, such as `REAL*8`, with anything unusual in how it is passed.
    pub arguments: Vec<String>,
    /// The type of a function.
    pub result: Option<String>,
    /// The routines that it names.
    pub calls: BTreeSet<String>,
    /// The `COMMON` blocks and the variables of its module that it uses.
    pub state: BTreeSet<String>,
}

impl Routine {
    /// How its arguments differ from those of a call, if they do.
    pub fn misfit(&self, call: &Call) -> Option<String> {
        let (ours, theirs) = (call.arguments.len(), self.arguments.len());
        if ours != theirs {
            return Some(format!("it has {ours} arguments in ours, {theirs} in theirs"));
        }
        // A logical is passed as an integer of its size.
        let fits = |ours: &str, theirs: &str| ours == theirs.replace("LOGICAL", "INTEGER");
        let ours = call.arguments.iter().map(|(_, array)| array.type_name());
        if let Some((i, (a, b))) =
            ours.zip(&self.arguments).enumerate().find(|(_, (a, b))| !fits(a, b))
        {
            return Some(format!("argument {} is {a} in ours, {b} in theirs", i + 1));
        }
        let ours = call.result.as_ref().map_or("nothing", |(_, array)| array.type_name());
        let theirs = self.result.as_deref().unwrap_or("nothing");
        (!fits(ours, theirs)).then(|| format!("it returns {ours} in ours, {theirs} in theirs"))
    }
}

#[derive(Default)]
struct Symbol<'a> {
    /// The lines that describe it, by their headings. There are none if an enclosing unit
    /// declares it.
    facts: BTreeMap<&'a str, &'a str>,
}

impl Symbol<'_> {
    fn fact(&self, heading: &str) -> &str {
        self.facts.get(heading).copied().unwrap_or_default()
    }

    fn is(&self, attribute: &str) -> bool {
        self.fact("attributes").split([' ', '(', ')']).any(|word| word == attribute)
    }

    fn type_name(&self) -> String {
        let mut name = self.fact("type spec").trim_matches(['(', ')']).replace(' ', "*");
        let shape = self.fact("Array spec");
        if shape.contains("AS_ASSUMED_SHAPE") || shape.contains("AS_ASSUMED_RANK") {
            name += " of assumed shape";
        }
        for attribute in ["VALUE", "OPTIONAL", "POINTER", "ALLOCATABLE", "PROCEDURE"] {
            if self.is(attribute) && self.is("DUMMY") {
                name += &format!(", {attribute}");
            }
        }
        name
    }
}

/// A unit, with the names that are declared or used in it.
#[derive(Default)]
struct Scope<'a> {
    name: &'a str,
    /// How far the dump indents it, which shows how deeply it is nested.
    indent: usize,
    symbols: BTreeMap<&'a str, Symbol<'a>>,
    commons: Vec<&'a str>,
}

impl Scope<'_> {
    /// The symbol of this name, unless it is that of an enclosing unit.
    fn declared(&self, name: &str) -> Option<&Symbol<'_>> {
        self.symbols.get(name).filter(|symbol| !symbol.facts.is_empty())
    }
}

pub fn routines(dump: &str) -> Vec<Routine> {
    let (scopes, mut routines) = (scopes(dump), Vec::new());
    for family in scopes.chunk_by(|_, next| next.indent > 0) {
        let top = &family[0];
        let is = |kind| top.declared(top.name).is_some_and(|own| own.is(kind));
        if is("MODULE") {
            let depth = family.get(1).map_or(0, |first| first.indent);
            let members = family[1..].chunk_by(|_, next| next.indent > depth);
            routines.extend(members.map(|member| routine(member, Some(top))));
        } else if !top.name.is_empty() && !is("BLOCK-DATA") {
            routines.push(routine(family, None));
        }
    }
    routines
}

fn scopes(dump: &str) -> Vec<Scope<'_>> {
    let (mut scopes, mut symbol) = (Vec::<Scope>::new(), None);
    for line in dump.lines() {
        let text = line.trim_start();
        let indent = line.len() - text.len();
        if text.starts_with("Namespace:") {
            scopes.push(Scope { indent, ..Scope::default() });
        } else if let Some((scope, name)) =
            scopes.last_mut().zip(text.strip_prefix("procedure name = "))
        {
            scope.name = name.trim();
        }
        let Some((scope, (heading, fact))) = scopes.last_mut().zip(text.split_once(':')) else {
            continue;
        };
        match heading {
            "common" => scope.commons.extend(fact.split('/').nth(1)),
            "code" => symbol = None,
            // Deeper ones belong to a `BLOCK`.
            "symtree" => {
                symbol = fact.split('\'').nth(1).filter(|_| indent == scope.indent + 2);
                scope.symbols.extend(symbol.map(|name| (name, Symbol::default())));
            }
            _ => {
                if let Some(symbol) = symbol.and_then(|name| scope.symbols.get_mut(name)) {
                    symbol.facts.entry(heading.trim()).or_insert(fact.trim());
                }
            }
        }
    }
    scopes
}

/// The routine whose scope comes first, followed by those of the routines inside it.
fn routine(scopes: &[Scope], module: Option<&Scope>) -> Routine {
    let (own, unknown) = (&scopes[0], Symbol::default());
    let symbol =
        |name: &str| own.declared(name).or_else(|| module?.declared(name)).unwrap_or(&unknown);
    let (name, itself) = (own.name.to_uppercase(), symbol(own.name));
    let arguments = itself.fact("Formal arglist").split_whitespace();
    let result = itself.is("FUNCTION").then(|| {
        let result = symbol(itself.fact("result"));
        result.type_name() + if result.is("DIMENSION") { " array" } else { "" }
    });
    let mut routine = Routine {
        name,
        module: module.map(|module| module.name.to_uppercase()),
        arguments: arguments.map(|name| symbol(name).type_name()).collect(),
        result,
        ..Routine::default()
    };
    for scope in scopes {
        let commons =
            scope.commons.iter().map(|block| format!("COMMON /{}/", block.to_uppercase()));
        routine.state.extend(commons);
        for (&name, local) in scope.symbols.iter().filter(|&(&name, _)| name != own.name) {
            let is_the_modules = local.facts.is_empty() && own.declared(name).is_none();
            let meaning = if local.facts.is_empty() { symbol(name) } else { local };
            if meaning.is("PROCEDURE") && !meaning.is("USE-ASSOC") {
                routine.calls.insert(name.to_uppercase());
            } else if is_the_modules && meaning.is("VARIABLE") {
                routine.state.insert(format!("the module variable {}", name.to_uppercase()));
            }
        }
    }
    routine
}
