//! Fortran: a module of explicit interfaces, so that the compiler checks each call.

use crate::table::{Access, Argument, Routine, Type};
use crate::{Library, wrap};

/// The module's source. A compiled module would serve only one version of one compiler.
pub fn module(library: Library) -> String {
    let (name, description) = (library.name(), library.description());
    let routines = library.package.routines.iter();
    let interfaces: String = routines.map(|routine| interface(library, routine)).collect();
    format!(
        "! A drop-in for {description}. Generated from link/routines.txt.
!
! A program links without this module; one that uses it has its calls checked. Outputs are
! intent(inout), because a call that fails may leave them as they were.
module {name}
  implicit none

  interface
    ! Turns exact mode on or off, whatever THIESSEN_EXACT says.
    subroutine thiessen_exact(on)
      logical(4), intent(in) :: on
    end subroutine
{interfaces}  end interface
end module
"
    )
}

fn interface(library: Library, routine: &Routine) -> String {
    let spell = |kind| match kind {
        Type::Integer => "integer(4)",
        Type::Logical => "logical(4)",
        Type::Real => library.by_precision("real(4)", "real(8)"),
        Type::Single => "real(4)",
        Type::Text => "character(*)",
    };
    let (result, unit) = match routine.result {
        Some(kind) => (format!("{} ", spell(kind)), "function"),
        None => (String::new(), "subroutine"),
    };
    let names = routine.arguments.iter().map(|argument| argument.name.to_owned());
    let names = wrap(names, 70, " &\n        ");
    let mut text =
        format!("\n    ! {}\n    {result}{unit} {}({names})\n", routine.summary, routine.name);

    // Scalars come first, since the extents of the arrays use them.
    let mut arguments: Vec<_> = routine.arguments.iter().collect();
    arguments.sort_by_key(|argument| !argument.extents.is_empty());
    let attributes = |argument: &Argument| (argument.kind, argument.access == Access::Read);
    for alike in arguments.chunk_by(|a, b| attributes(a) == attributes(b)) {
        let (kind, read_only) = attributes(alike[0]);
        let intent = if read_only { "in" } else { "inout" };
        let entities = wrap(alike.iter().copied().map(entity), 60, " &\n          ");
        text += &format!("      {}, intent({intent}) :: {entities}\n", spell(kind));
    }
    text + &format!("    end {unit}\n")
}

/// The last extent is left assumed, so that a short dummy may stand for an array that is not used.
fn entity(argument: &Argument) -> String {
    match argument.extents[..] {
        [] => argument.name.to_owned(),
        [_] => format!("{}(*)", argument.name),
        [rows, ..] => format!("{}({rows}, *)", argument.name),
    }
}
