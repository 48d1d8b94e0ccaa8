//! The tables that `TRPRNT` and `TRLPRT` print in both packages.

use std::fmt::Display;
use std::io::Write;

use super::Rings;
use super::boundary::Counts;
use crate::fortran::print::{AdjacencyLayout, Blanks, Exp, Int, Printer, widening};
use crate::fortran::{Array, Error, ErrorKind, Load, LoadCell, Matrix, Real, Result};

/// A printout.
pub(crate) struct Tables<'a> {
    pub printer: Printer<'a>,
    /// The lines on a page.
    page: usize,
    /// The columns that are added to each integer field.
    pub widening: usize,
}

impl<'a> Tables<'a> {
    /// Begins a printout whose node and triangle numbers go up to `largest`.
    pub(crate) fn new(out: &'a mut dyn Write, page: usize, largest: i32) -> Self {
        Self { printer: Printer::new(out, "\n\n\n"), page, widening: widening(largest) }
    }

    pub(crate) fn title(&mut self, indent: usize, text: impl Display) -> Result<()> {
        self.printer.line(format_args!("\n\n\n{}{text}", Blanks(indent)))
    }

    /// The heading of a table that has a row for each node.
    fn heading(&mut self, text: &str) -> Result<()> {
        self.printer.count = 6;
        self.printer.line(format_args!("\n\n{}{text}\n\n", Blanks(self.widening)))
    }

    /// Prints the original's complaint, for which it has no code, and returns it as an error.
    fn refuse(&mut self, text: impl Display) -> Result<()> {
        self.printer.line(format_args!("\n\n{}*** {text} ***", Blanks(11)))?;
        Err(Error::new(ErrorKind::Reported, text))
    }

    /// The rings, with a column for each of the `axes`, and then the totals.
    pub(crate) fn rings<R: Real>(
        &mut self,
        heading: &str,
        gap: usize,
        n: i32,
        axes: &[Array<impl Load<R>>],
        rings: &Rings<impl Load<i32>>,
    ) -> Result<()> {
        if n < 3 {
            return self.refuse("N is outside its valid range");
        }
        self.heading(heading)?;
        // A coordinate takes the room of three neighbours.
        let per_line = 14 - 3 * axes.len();
        let layout = AdjacencyLayout {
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
            self.printer.adjacency(&layout, node, &point, &entries)?;
        }
        self.totals(Counts::of(n, nb))
    }

    /// Refuses the arguments with which there can be no triangle list.
    pub(crate) fn check_list(&mut self, n: i32, nrow: i32, nt: i32) -> Result<()> {
        if n >= 3 && nt >= 1 && matches!(nrow, 6 | 9) {
            return Ok(());
        }
        let [n, nrow, nt] = [n, nrow, nt].map(|value| Int(value, 5 + self.widening));
        self.refuse(format_args!("Invalid Parameter:  N ={n}, NROW ={nrow}, NT ={nt}"))
    }

    /// The coordinates, with the node numbers under the word that begins `heading`.
    pub(crate) fn nodes<R: Real>(
        &mut self,
        heading: &str,
        n: i32,
        axes: &[Array<impl Load<R>>],
    ) -> Result<()> {
        self.heading(heading)?;
        let indent = Blanks(heading.len() - heading.trim_start().len());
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
        self.printer.line(format_args!("\n\n{groups}\n{names}\n"))?;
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
        self.printer.break_above(self.page - 6)?;
        let [nb, na, nt] =
            [(nb, 4), (na, 5), (nt, 5)].map(|(count, width)| Int(count, width + self.widening));
        self.printer.line(format_args!(
            "\n NB = {nb} Boundary Nodes     NA = {na} Arcs     NT = {nt} Triangles"
        ))
    }
}
