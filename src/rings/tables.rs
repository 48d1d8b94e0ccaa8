//! The tables that `TRPRNT` and `TRLPRT` print in both packages.

use std::io::Write;

use super::Rings;
use super::boundary::Counts;
use crate::fortran::print::{AdjacencyLayout, Blanks, Exp, Int, Printer, fill, widening};
use crate::fortran::{Array, Error, ErrorKind, Load, LoadCell, Matrix, Real, Result};
use crate::wording::printers::{Printout, Wording};

/// A printout.
pub(crate) struct Tables<'a> {
    pub printer: Printer<'a>,
    wording: &'static Wording,
    /// The part of the wording that is this printer's.
    pub text: &'static Printout,
    /// The lines on a page.
    page: usize,
    /// The columns that are added to each integer field.
    pub widening: usize,
}

impl<'a> Tables<'a> {
    /// Begins a printout whose node and triangle numbers go up to `largest`.
    pub(crate) fn new(
        out: &'a mut dyn Write,
        wording: &'static Wording,
        text: &'static Printout,
        page: usize,
        largest: i32,
    ) -> Self {
        let printer = Printer::new(out, wording.page_break);
        Self { printer, wording, text, page, widening: widening(largest) }
    }

    /// Prints `text`, with `values` in its fields.
    pub(crate) fn line(&mut self, text: &str, values: &[i32]) -> Result<()> {
        self.printer.line(fill(text, values, self.widening))
    }

    /// Prints the heading of a table with a row for each node and a column for each of its `axes`.
    /// Returns the number of blanks with which it begins.
    fn heading(&mut self, axes: usize) -> Result<usize> {
        let text = self.text.headings[axes.saturating_sub(1)];
        self.printer.count = 6;
        self.printer.line(format_args!("\n\n{}{text}\n\n", Blanks(self.widening)))?;
        Ok(text.len() - text.trim_start().len())
    }

    /// Prints the original's complaint, for which it has no code, and returns `why` as an error.
    fn refuse(&mut self, values: &[i32], why: &str) -> Result<()> {
        self.line(self.text.complaint, values)?;
        Err(Error::new(ErrorKind::Reported, fill(why, values, self.widening)))
    }

    /// The rings, with a column for each of the `axes`, and then the totals.
    pub(crate) fn rings<R: Real>(
        &mut self,
        gap: usize,
        n: i32,
        axes: &[Array<impl Load<R>>],
        rings: &Rings<impl Load<i32>>,
    ) -> Result<()> {
        self.line(self.text.title, &[n])?;
        if n < 3 {
            return self.refuse(&[], "N is outside its valid range");
        }
        self.heading(axes.len())?;
        // A coordinate takes the room of three neighbours.
        let per_line = 14 - 3 * axes.len();
        let mut layout = AdjacencyLayout {
            gap,
            per_line,
            widening: self.widening,
            separator: "",
            page: self.page,
        };
        let mut nb = 0;
        for node in 1..=n {
            let mut entries = rings.neighbours(node)?;
            if rings.on_boundary(node)? {
                entries.push(0);
                nb += 1;
            }
            let point = axes.iter().map(|axis| axis.get(node)).collect::<Result<Vec<R>>>()?;
            layout.separator = if entries.len() == per_line { "" } else { self.wording.after_node };
            self.printer.adjacency(&layout, node, &point, &entries)?;
        }
        self.totals(Counts::of(n, nb))
    }

    /// Prints the title of a triangle list, and refuses the arguments with which there can be none.
    pub(crate) fn begin_list(&mut self, n: i32, nrow: i32, nt: i32) -> Result<()> {
        self.line(self.text.title, &[n])?;
        if n >= 3 && nt >= 1 && matches!(nrow, 6 | 9) {
            return Ok(());
        }
        self.refuse(&[n, nrow, nt], "Invalid Parameter:  N =#####, NROW =#####, NT =#####")
    }

    /// The coordinates, with the node numbers under the word that begins their heading.
    pub(crate) fn nodes<R: Real>(&mut self, n: i32, axes: &[Array<impl Load<R>>]) -> Result<()> {
        let indent = Blanks(self.heading(axes.len())?);
        for node in 1..=n {
            let mut row = format!("{indent}{}", Int(node, 4 + self.widening));
            for axis in axes {
                row += &Exp(axis.get(node)?, 17).to_string();
            }
            self.row(&row)?;
        }
        Ok(())
    }

    /// The triangles, and then the totals for `nb` boundary nodes.
    pub(crate) fn triangles(
        &mut self,
        nrow: i32,
        counts: Counts,
        ltri: &Matrix<impl LoadCell<i32>>,
    ) -> Result<()> {
        self.printer.break_above(self.page / 2)?;
        let (one, three) = (Blanks(self.widening), Blanks(3 * self.widening));
        let mut groups = format!(" Triangle{one}        Vertices{three}            Neighbors");
        let mut names = format!("    {one}KT  ");
        let columns = ["N1", "N2", "N3", "KT1", "KT2", "KT3", "KA1", "KA2", "KA3"];
        names.extend(columns[..nrow as usize].iter().map(|name| format!("{one}{name:>7}")));
        if nrow == 9 {
            groups += &format!("{three}              Arcs");
        }
        let heading = (self.wording.triangle_heading)(&format!("{groups}\n{names}"));
        self.printer.line(format_args!("\n\n{heading}\n"))?;
        self.printer.count += 5;
        for triangle in 1..=counts.nt {
            let mut text = format!("  {}  ", Int(triangle, 4 + self.widening));
            for row in 1..=nrow {
                let width = if row <= 6 { 4 } else { 5 };
                let field = Int(ltri.get(row, triangle)?, width + self.widening);
                text += &format!("{}{field}", Blanks(7 - width));
            }
            self.row(&text)?;
        }
        self.totals(counts)
    }

    fn row(&mut self, text: &str) -> Result<()> {
        self.printer.break_above(self.page - 1)?;
        self.printer.count += 1;
        self.printer.line(text)
    }

    fn totals(&mut self, Counts { nb, na, nt }: Counts) -> Result<()> {
        if self.wording.breaks_before_totals {
            self.printer.break_above(self.page - 6)?;
        }
        self.line(self.text.totals, &[nb, na, nt])
    }
}
