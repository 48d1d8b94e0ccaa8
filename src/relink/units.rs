//! Where each routine, module and main program of a file begins and ends.
//!
//! This reads only the statements that open and close them. The compiler has accepted the file, and
//! it is asked again about whatever is made from it, so a mistake here cannot go unnoticed.

use std::ops::Range;

use super::statements::Statement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A subroutine or a function.
    Routine,
    Module,
    /// A main program, a submodule or block data.
    Other,
}

#[derive(Debug)]
pub struct Unit {
    pub kind: Kind,
    /// In capitals. Only routines and modules have one here.
    pub name: String,
    pub lines: Range<usize>,
    /// The lines of its `CONTAINS` statement.
    pub contains: Option<Range<usize>>,
    /// The routines that follow that.
    pub inner: Vec<Unit>,
    /// The lines of its `PRIVATE` statements.
    pub private: Vec<Range<usize>>,
}

/// The units at the top level of a file.
pub fn units(statements: &[Statement]) -> Vec<Unit> {
    let (mut rest, mut units) = (statements, Vec::new());
    while let Some(first) = rest.first() {
        // An `INCLUDE` between two units belongs to neither.
        if first.text.starts_with("include'") || first.text.starts_with("include\"") {
            rest = &rest[1..];
        } else {
            units.push(read_unit(&mut rest));
        }
    }
    units
}

/// Takes one unit off the front of some statements, of which there is at least one.
fn read_unit(rest: &mut &[Statement]) -> Unit {
    let first = &rest[0];
    let (kind, name) = match (routine_name(&first.text), first.text.strip_prefix("module")) {
        (_, Some(name)) if name.chars().all(is_in_name) => (Kind::Module, name),
        (Some(name), _) => (Kind::Routine, name),
        _ => (Kind::Other, ""),
    };
    let (name, lines) = (name.to_uppercase(), first.lines.clone());
    let mut unit = Unit { kind, name, lines, contains: None, inner: vec![], private: vec![] };
    // A main program needs no opening statement, so its first may be its last.
    if !is_end(&first.text) {
        *rest = &rest[1..];
    }

    let mut interfaces = 0_usize;
    while let Some(Statement { text, lines }) = rest.first() {
        let opens_inner = routine_name(text).is_some() || text.starts_with("moduleprocedure");
        if interfaces == 0 && unit.contains.is_some() && opens_inner {
            unit.inner.push(read_unit(rest));
            continue;
        }
        *rest = &rest[1..];
        unit.lines.end = lines.end;
        let begins_with = |word| text.starts_with(word) && !is_assignment(text);
        if begins_with("interface") || begins_with("abstractinterface") {
            interfaces += 1;
        } else if begins_with("endinterface") {
            interfaces = interfaces.saturating_sub(1);
        } else if interfaces > 0 {
            continue;
        } else if is_end(text) {
            break;
        } else if text == "contains" {
            unit.contains = Some(lines.clone());
        } else if begins_with("endtype") {
            // That `CONTAINS` was the type's own.
            unit.contains = None;
        } else if begins_with("private") {
            unit.private.push(lines.clone());
        }
    }
    unit
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "_$".contains(letter)
}

/// Blanks mean nothing in fixed form, so `ENDPROGRAM = 1` is told from a keyword by its `=`.
/// A construct's name, as in `INTERFACES: DO`, is told by its single colon.
fn is_assignment(text: &str) -> bool {
    let mut depth = 0;
    text.replace("::", " ").chars().any(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0 && "=:".contains(letter)
    })
}

fn is_end(text: &str) -> bool {
    let kinds =
        ["subroutine", "function", "program", "module", "submodule", "blockdata", "procedure"];
    text.strip_prefix("end").is_some_and(|rest| {
        rest.is_empty() || kinds.iter().any(|kind| rest.starts_with(kind)) && !is_assignment(rest)
    })
}

/// The name in a `SUBROUTINE` or `FUNCTION` statement.
fn routine_name(text: &str) -> Option<&str> {
    #[rustfmt::skip]
    const PREFIXES: [&str; 16] = [
        "recursive", "non_recursive", "pure", "impure", "elemental", "module", "integer", "real",
        "doubleprecision", "doublecomplex", "complex", "logical", "character", "byte", "type", "class",
    ];
    let mut rest = text;
    while let Some(after) = PREFIXES.iter().find_map(|prefix| rest.strip_prefix(prefix)) {
        // A type may have a kind: `REAL*8`, `REAL(KIND(1D0))` or `CHARACTER*(*)`.
        rest = after.trim_start_matches(|letter: char| letter == '*' || letter.is_ascii_digit());
        if rest.starts_with('(') {
            let mut depth = 0;
            let close = rest.find(|letter| {
                depth += i32::from(letter == '(') - i32::from(letter == ')');
                depth == 0
            })?;
            rest = &rest[close + 1..];
        }
    }
    let rest = rest.strip_prefix("subroutine").or_else(|| rest.strip_prefix("function"))?;
    let name = rest.split(|letter| !is_in_name(letter)).next()?;
    (!name.is_empty() && !is_assignment(text)).then_some(name)
}

#[cfg(test)]
mod tests {
    use super::super::statements::{Form, statements};
    use super::*;

    /// Each unit as `NAME first-last`, by lines from 1, with its inner units in brackets.
    fn outline(source: &str, form: Form) -> String {
        fn spell(units: &[Unit]) -> String {
            let one = |Unit { name, lines, inner, .. }: &Unit| {
                let inner =
                    if inner.is_empty() { "".into() } else { format!(" [{}]", spell(inner)) };
                format!("{name} {}-{}{inner}", lines.start + 1, lines.end)
            };
            Vec::from_iter(units.iter().map(one)).join(", ")
        }
        spell(&units(&statements(source.as_bytes(), form)))
    }

    #[test]
    fn fixed_form_has_labels_continuations_tabs_and_sequence_numbers() {
        let numbered = format!("{:72}SWP00010", "      E N D");
        let source = [
            "C     SUBROUTINE COMMENT",
            "      DOUBLE PRECISION",
            "* in between",
            "     !  FUNCTION AREAS (V)",
            "   10 FORMAT (5HIT'S!)",
            "      ENDFUNCTION = 1",
            &numbered,
            "\tSUBROUTINE SW",
            "\t1AP\r",
            "      PRINT *, 'A ! ;",
            "     1END'",
            "      ENDIF",
            "   99 END ! of SWAP",
            "      X = 1",
            "      END",
        ];
        let found = outline(&source.join("\n"), Form::Fixed { width: 72 });
        assert_eq!(found, "AREAS 2-7, SWAP 8-13,  14-15");
    }

    #[test]
    fn free_form_has_modules_interfaces_types_and_inner_routines() {
        let source = "module functions
              type t
              contains
                procedure :: p
              end type
              interface operator(==)
                logical function same(a, b)
                end
              end interface operator(==)
            contains
              pure real (kind = kind(1d0)) &  ! a comment
                ! and another
                & function areas(v) result(a)
                interfaces: do; end do interfaces
                print *, 'it goes on &
                  &end ! still'
              contains
                subroutine inner; end subroutine
              end function areas
            end
            program main
              real functions(3)
            end program";
        let found = outline(source, Form::Free);
        assert_eq!(found, "FUNCTIONS 1-20 [AREAS 11-19 [INNER 18-18]],  21-23");
    }
}
