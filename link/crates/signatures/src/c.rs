//! C: the header of a library, and the stubs that give its routines gfortran's names.

use crate::table::{Access, Routine, Type};
use crate::{Library, wrap};

/// The header, for C and C++.
pub fn header(library: Library) -> String {
    let (name, description) = (library.name(), library.description());
    let guard = name.to_uppercase();
    let mut short_names = String::new();
    let mut long_names = String::new();
    for routine in &library.package.routines {
        let short = prototype(library, routine, &format!("{}_", routine.name));
        let long = prototype(library, routine, &format!("{name}_{}", routine.name));
        short_names += &format!("\n/* {}{} */\n{short};\n", routine.summary, shapes(routine));
        long_names += &format!("{long};\n");
    }
    format!(
        "/* A drop-in for {description}. Generated from link/routines.txt.
 *
 * Arguments go by address. Indices count from 1, tables are stored column by column, and a logical
 * is an int that is 0 or 1. The length of a title follows the last argument, by value. */
#ifndef {guard}_H
#define {guard}_H

#include <stddef.h>

#ifdef __cplusplus
extern \"C\" {{
#endif

/* Turns exact mode on or off, whatever THIESSEN_EXACT says. */
void thiessen_exact_(const int *on);

/* The packages reuse names. To use two in one file, define this macro and call the long names. */
#ifndef THIESSEN_LONG_NAMES_ONLY
{short_names}
#endif

/* The same routines, under names that no other package or precision has. */
{long_names}
#ifdef __cplusplus
}}
#endif

#endif
"
    )
}

/// The source that defines `trmesh_` as `thiessen_stripack_r4_trmesh`, and so on.
///
/// The names are weak, so that a program may link two packages that both have a `SWAP`, or keep a
/// `STORE` of its own. Calls within a package never go through them.
pub fn stubs(library: Library) -> String {
    let name = library.name();
    let mut source = format!("#include \"{name}.h\"\n");
    for routine in &library.package.routines {
        let names = routine.arguments.iter().map(|argument| argument.name.to_owned());
        source += &format!(
            "\n__attribute__((weak)) {} {{\n  {}{name}_{}({});\n}}\n",
            prototype(library, routine, &format!("{}_", routine.name)),
            if routine.result.is_some() { "return " } else { "" },
            routine.name,
            wrap(names.chain(routine.hidden_lengths()), 70, "\n    "),
        );
    }
    source
}

fn prototype(library: Library, routine: &Routine, symbol: &str) -> String {
    let spell = |kind| match kind {
        Type::Integer | Type::Logical => "int",
        Type::Real => library.by_precision("float", "double"),
        Type::Single => "float",
        Type::Text => "char",
    };
    let pointers = routine.arguments.iter().map(|argument| {
        let qualifier = if argument.access == Access::Read { "const " } else { "" };
        format!("{qualifier}{} *{}", spell(argument.kind), argument.name)
    });
    let lengths = routine.hidden_lengths().map(|name| format!("size_t {name}"));
    let parameters = wrap(pointers.chain(lengths), 70, "\n    ");
    let parameters = if parameters.is_empty() { "void" } else { &parameters };
    format!("{} {symbol}({parameters})", routine.result.map_or("void", spell))
}

/// A line of comment that gives the sizes of the arrays, which C's types cannot.
fn shapes(routine: &Routine) -> String {
    let arrays = routine.arguments.iter().filter(|argument| !argument.extents.is_empty());
    let shapes = arrays.map(|array| format!("{}({})", array.name, array.extents.join(",")));
    let shapes = wrap(shapes, 80, "\n * ");
    if shapes.is_empty() { shapes } else { format!("\n * Arrays: {shapes}.") }
}
