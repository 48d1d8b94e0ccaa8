//! A spline as bytes, and back. What was fitted is stored, so a later release need not fit alike.

use std::borrow::Borrow;
use std::marker::PhantomData;

use super::graph::split_at_creases;
use super::tension::{STRAIGHT, Tensions};
use super::{Field, Outside, Spline};
use crate::mesh::{Mesh, Surface};
use crate::stored::{self, Kind, Result, require};

impl<S: Surface, M: Borrow<Mesh<S>> + Sync> Spline<S, M> {
    const KIND: Kind = if S::CLOSED { Kind::SphereSpline } else { Kind::PlaneSpline };

    /// The spline, together with its mesh, in the [`stored`] format.
    pub fn to_bytes(&self) -> Vec<u8> {
        let Field { values, gradients, tensions, misfit } = &self.field;
        stored::write(Self::KIND, |writer| {
            self.mesh().write(writer);
            writer.put_list(values.iter().copied().zip(gradients.iter().copied()).skip(1));
            writer.put_list(tensions.0.iter().copied().skip(1));
            writer.put(misfit);
            writer.put(&(self.outside == Outside::All));
        })
    }

    /// Opens what [`to_bytes`](Self::to_bytes) gave, in this release or an earlier one. The spline
    /// holds a mesh of its own, as it is or in an [`Arc`](std::sync::Arc).
    ///
    /// # Errors
    /// If the bytes are damaged, are of another kind or a later version, or hold no valid spline.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self>
    where
        M: From<Mesh<S>>,
    {
        stored::read(bytes, Self::KIND, |reader| {
            let mesh = Mesh::<S>::read(reader)?;
            let (sectors, further) = split_at_creases(&mesh);
            // The ghost's node and record 0 are not stored.
            let nodes: Vec<(f64, [f64; 3])> = reader.take()?;
            let (values, gradients): (Vec<_>, _) =
                [(f64::NAN, [0.0; 3])].into_iter().chain(nodes).unzip();
            let tensions = [vec![[0.0; 3]], reader.take()?].concat();
            let fits = values.len() == mesh.points.len() + further.len()
                && tensions.len() == mesh.store.triangles().len() as usize;
            require(fits, "the spline does not fit its mesh")?;
            let in_range = tensions.as_flattened().iter().all(|t| (0.0..=STRAIGHT).contains(t));
            require(in_range, "a tension is out of range")?;
            let (tensions, misfit) = (Tensions(tensions), reader.take()?);
            let field = Field { values, gradients, tensions, misfit };
            let outside = Outside::extrapolating(reader.take()?);
            Ok(Spline { mesh: mesh.into(), sectors, field, outside, surface: PhantomData })
        })
    }
}
