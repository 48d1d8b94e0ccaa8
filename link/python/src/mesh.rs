//! A mesh on either surface.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use thiessen::mesh::{self, Added, Crossings, Duplicates, Nearby, Region, Surface};
use thiessen::{PlaneMesh, SphereMesh};

use crate::arrays::{
    In, Ints, Out, each_flat, flat, flat_if_given, or_minus_one, or_nan, row, rows, width_of,
};
use crate::failure::{Failure, Result, choose, require_room};
use crate::interpolation::{self, MethodArgument, Weights};
use crate::ports::described;
use crate::refinement::{self, Bounds, Quality, Refinement, Zone};
use crate::surface::{Either, by_width, map_either, on_either};
use crate::threads::{work, work_on};

/// A mesh as it was at one time. An edit copies it first if anything else still holds it, so
/// searches on other threads, splines and copies never see it change.
pub type Snapshot = Either<Arc<PlaneMesh>, Arc<SphereMesh>>;

#[pyclass(frozen, module = "thiessen._native")]
pub struct Mesh {
    /// Locked only without the GIL, and only where a fork has to wait.
    current: Mutex<Snapshot>,
    width: usize,
}

/// The range of the segments, the points made at crossings, and the two segments at each.
type Constraints = ((usize, usize), Ints, Ints);

/// `LIST`, `LPTR`, `LEND` and `LNEW`.
type LinkedLists = (Out<i32>, Out<i32>, Out<i32>, i32);

/// Evaluates an expression on a snapshot, on a pool and without the GIL.
macro_rules! read {
    ($py:expr, $self:expr, $mesh:ident => $body:expr) => {
        work($py, || Ok(on_either!($self.snapshot(), $mesh => $body)))
    };
}

/// The same on the mesh itself, which other threads wait for meanwhile.
macro_rules! edit {
    ($py:expr, $self:expr, $mesh:ident => $body:expr) => {
        work($py, || Ok(on_either!(&mut *$self.lock(), shared => {
            let $mesh = Arc::make_mut(shared);
            $body
        })))
    };
}

impl Mesh {
    pub fn of(snapshot: Snapshot) -> Mesh {
        Mesh { width: snapshot.width(), current: Mutex::new(snapshot) }
    }

    /// To be called only within [`work`].
    pub fn snapshot(&self) -> Snapshot {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, Snapshot> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Answers a quick question on the calling thread, unless an edit is under way. The GIL keeps
    /// a fork away for that long.
    fn glance<T: Send>(&self, py: Python<'_>, ask: fn(&Snapshot) -> T) -> Result<T> {
        let answer = self.current.try_lock().ok().map(|current| ask(&current));
        answer.map_or_else(|| work_on(py, false, || Ok(ask(&self.lock()))), Ok)
    }

    /// The coordinates of places, if there is room for so many bytes for each.
    fn places<'a>(&self, places: &'a In, bytes_each: usize) -> Result<&'a [f64]> {
        let places = flat(places)?;
        require_room(places.len() / self.width, bytes_each).map(|()| places)
    }
}

#[pymethods]
impl Mesh {
    #[new]
    fn new(points: In, masked: Option<In<bool>>, duplicates: &str) -> Result<Mesh> {
        let policies = [("merge", Duplicates::Merge), ("raise", Duplicates::Reject)];
        let duplicates = choose("duplicates", duplicates, &policies)?;
        let (py, width, points) = (points.py(), width_of(&points), flat(&points)?);
        let masked = flat_if_given(&masked)?;
        require_room(points.len(), 40)?;
        work(py, || {
            Ok(Mesh::of(by_width!(width, S => {
                let builder = mesh::Mesh::<S>::builder().duplicates(duplicates);
                Arc::new(match masked {
                    Some(masked) => builder.build_masked(rows(points)?, masked)?,
                    None => builder.build(rows(points)?)?,
                })
            })))
        })
    }

    #[staticmethod]
    fn from_triangles(points: In, triangles: In<usize>) -> Result<Mesh> {
        let (py, width, points) = (points.py(), width_of(&points), flat(&points)?);
        let triangles = rows(flat(&triangles)?)?;
        require_room(points.len(), 100)?;
        work(py, || {
            Ok(Mesh::of(by_width!(width, S => {
                Arc::new(mesh::Mesh::<S>::from_triangles(points_on::<S>(points)?, triangles)?)
            })))
        })
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: &[u8], width: usize) -> Result<Mesh> {
        work(py, || {
            Ok(Mesh::of(by_width!(width, S => Arc::new(mesh::Mesh::<S>::from_bytes(data)?))))
        })
    }

    fn to_bytes(&self, py: Python<'_>) -> Result<Vec<u8>> {
        read!(py, self, mesh => mesh.to_bytes())
    }

    fn copy(&self, py: Python<'_>) -> Result<Mesh> {
        self.glance(py, Snapshot::clone).map(Mesh::of)
    }

    fn width(&self) -> usize {
        self.width
    }

    fn point_count(&self, py: Python<'_>) -> Result<usize> {
        self.glance(py, |mesh| on_either!(mesh, mesh => mesh.point_count()))
    }

    fn vertex_count(&self, py: Python<'_>) -> Result<usize> {
        self.glance(py, |mesh| on_either!(mesh, mesh => mesh.vertex_count()))
    }

    fn edge_count(&self, py: Python<'_>) -> Result<usize> {
        self.glance(py, |mesh| on_either!(mesh, mesh => mesh.edge_count()))
    }

    fn triangle_count(&self, py: Python<'_>) -> Result<usize> {
        self.glance(py, |mesh| on_either!(mesh, mesh => mesh.triangle_count()))
    }

    fn points(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, mesh => mesh.point_array().into())
    }

    fn vertices(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => Out::numbers(mesh.vertices()))
    }

    fn vertex_of(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => {
            Out::list((0..mesh.point_count()).map(|point| or_minus_one(mesh.vertex_of(point))))
        })
    }

    fn duplicates(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => Out::duplicates(mesh.duplicates()))
    }

    fn triangles(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => Out::signed(mesh.triangle_array()))
    }

    fn triangle_neighbours(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => mesh.neighbour_array().into())
    }

    fn triangle_areas(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, mesh => Out::list(mesh.triangle_areas()))
    }

    fn circumcentres(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, mesh => Out::table(mesh.circumcentres()))
    }

    fn edges(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => Out::signed(mesh.edge_array()))
    }

    fn edge_lengths(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, mesh => Out::list(mesh.edge_lengths()))
    }

    fn hull(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => Out::numbers(mesh.hull()))
    }

    fn vertex_neighbours(&self, py: Python<'_>) -> Result<(Ints, Ints)> {
        read!(py, self, mesh => Out::ragged((0..mesh.point_count()).map(|point| {
            let is_vertex = mesh.vertex_of(point) == Some(point);
            mesh.neighbours(point).take_while(move |_| is_vertex)
        })))
    }

    fn quality(&self, py: Python<'_>) -> Result<Quality> {
        read!(py, self, mesh => refinement::quality(mesh.quality()))
    }

    fn check(&self, py: Python<'_>) -> Result<Vec<String>> {
        read!(py, self, mesh => described(&mesh.check().faults))
    }

    fn locate(&self, py: Python<'_>, places: In) -> Result<(Ints, Ints, Out)> {
        let places = self.places(&places, 120)?;
        work(py, || {
            let found = on_either!(self.snapshot(), mesh => {
                mesh.locate_all_numbered(places_in(&mesh, places)?)?
            });
            Ok((
                Out::list(found.iter().map(|found| or_minus_one(found.map(|(number, _)| number)))),
                Out::table(found.iter().map(|found| {
                    found.map_or([-1; 3], |(_, at)| at.corners.map(usize::cast_signed))
                })),
                Out::table(found.iter().map(|found| or_nan(found.map(|(_, at)| at.weights)))),
            ))
        })
    }

    fn nearest(&self, py: Python<'_>, places: In) -> Result<(Ints, Out)> {
        let places = self.places(&places, 40)?;
        read!(py, self, mesh => {
            let (vertices, distances) = unzipped(mesh.nearest_all(places_in(&mesh, places)?)?);
            (Out::list(vertices), Out::list(distances))
        })
    }

    fn k_nearest(&self, py: Python<'_>, places: In, k: usize) -> Result<(Ints, Out)> {
        let places = flat(&places)?;
        let shape = [places.len() / self.width, k];
        work(py, || {
            let found = on_either!(self.snapshot(), mesh => {
                let most = mesh.vertex_count();
                if !(1..=most).contains(&k) {
                    let range = format!("from 1 to the number of vertices, {most}");
                    return Err(Failure::input(format!("k is {k}, but must be {range}")));
                }
                require_room(shape[0], 48 * (k + 1))?;
                mesh.k_nearest_all(places_in(&mesh, places)?, k)?
            });
            let padded = found.iter().flat_map(|row| (0..k).map(|rank| row.get(rank).copied()));
            let (vertices, distances) = unzipped(padded);
            Ok((Out::shaped(vertices, shape), Out::shaped(distances, shape)))
        })
    }

    fn within_distance(&self, py: Python<'_>, places: In, distance: f64) -> Result<(Ints, Ints)> {
        let places = self.places(&places, 16)?;
        read!(py, self, mesh => {
            let (mut starts, mut vertices) = (vec![0], Vec::new());
            for &place in places_in(&mesh, places)? {
                for near in mesh.by_distance(place).take_while(|near| near.distance <= distance) {
                    // The size of the answer is not known beforehand.
                    if vertices.len() == vertices.capacity() {
                        require_room(vertices.len(), 24)?;
                    }
                    vertices.push(near.vertex);
                }
                starts.push(vertices.len());
            }
            (Out::numbers(starts), Out::numbers(vertices))
        })
    }

    fn regrid(
        &self,
        values: PyReadonlyArray2<f64>,
        places: In,
        method: MethodArgument,
        extrapolate: bool,
        skip_missing: bool,
        within: Option<In<bool>>,
    ) -> Result<Out> {
        let (py, values, within) = (values.py(), values.as_array(), flat_if_given(&within)?);
        let places = self.places(&places, values.ncols().saturating_add(4).saturating_mul(8))?;
        let method = method.read()?;
        if skip_missing || method.is_smooth() {
            // Each field is then copied, or fitted.
            require_room(values.len(), if method.is_smooth() { 48 } else { 16 })?;
        }
        read!(py, self, mesh => {
            let regridder = mesh::Regridder::new(method.on(&mesh)?);
            let mut regridder = regridder.extrapolate(extrapolate).skip_missing(skip_missing);
            if let Some(within) = within {
                regridder = regridder.within(region_in(&mesh, within)?);
            }
            regridder.regrid(&mesh, values, places_in(&mesh, places)?)?.into()
        })
    }

    fn weights(&self, places: In, method: &str, extrapolate: bool) -> Result<Weights> {
        let (py, places) = (places.py(), self.places(&places, 80)?);
        let method = interpolation::weighted(method)?;
        read!(py, self, mesh => Weights(match extrapolate {
            true => mesh.extrapolating_weights(method, places_in(&mesh, places)?)?,
            false => mesh.tolerant_weights(method, places_in(&mesh, places)?)?,
        }))
    }

    fn insert(&self, py: Python<'_>, places: In) -> Result<Ints> {
        let places = self.places(&places, 160)?;
        edit!(py, self, mesh => Out::numbers(mesh.insert_all(places_in(mesh, places)?)?))
    }

    fn remove(&self, py: Python<'_>, numbers: In<usize>) -> Result<()> {
        let numbers = flat(&numbers)?;
        edit!(py, self, mesh => mesh.remove_all(numbers)?)
    }

    fn move_points(&self, py: Python<'_>, numbers: In<usize>, places: In) -> Result<()> {
        let (numbers, places) = (flat(&numbers)?, flat(&places)?);
        edit!(py, self, mesh => mesh.move_all(numbers, places_in(mesh, places)?)?)
    }

    fn compact(&self, py: Python<'_>) -> Result<Ints> {
        edit!(py, self, mesh => Out::numbers(mesh.compact()))
    }

    fn add_constraints(&self, segments: In<usize>, split: bool) -> Result<Constraints> {
        let (py, segments) = (segments.py(), rows(flat(&segments)?)?);
        edit!(py, self, mesh => constraints(mesh.add_constraints(segments, crossings(split))?))
    }

    fn add_rings(&self, py: Python<'_>, rings: Vec<In>, split: bool) -> Result<Constraints> {
        let rings = each_flat(&rings)?;
        edit!(py, self, mesh => {
            let rings = rings.iter().map(|ring| places_in(mesh, ring));
            let rings = rings.collect::<Result<Vec<_>>>()?;
            constraints(mesh.add_rings(rings, crossings(split))?)
        })
    }

    fn remove_constraints(&self, py: Python<'_>, segments: In<usize>) -> Result<()> {
        let segments = flat(&segments)?;
        edit!(py, self, mesh => {
            // Only an unknown number fails, so with the greatest first either all go or none.
            for &segment in segments.iter().max().into_iter().chain(segments) {
                mesh.remove_constraint(segment)?;
            }
        })
    }

    fn constrained_edges(&self, py: Python<'_>) -> Result<Ints> {
        read!(py, self, mesh => Out::table(mesh.constrained_edges()))
    }

    fn constraint_paths(&self, py: Python<'_>) -> Result<(Ints, Ints)> {
        read!(py, self, mesh => {
            Out::ragged((0..mesh.constraint_count()).map(|segment| mesh.constraint_path(segment)))
        })
    }

    fn narrowest_gap(&self, py: Python<'_>) -> Result<Option<(usize, usize, f64)>> {
        read!(py, self, mesh => mesh.narrowest_gap().map(|([a, b], gap)| (a, b, gap)))
    }

    fn carve(
        &self,
        py: Python<'_>,
        holes: Option<In>,
        boundaries: Option<In<usize>>,
        outside: Option<In>,
        up_to_hull: bool,
    ) -> Result<Out<bool>> {
        let (holes, outside) = (flat_if_given(&holes)?, flat_if_given(&outside)?);
        let boundaries = flat_if_given(&boundaries)?;
        read!(py, self, mesh => {
            let mut carver = mesh.carve();
            if let Some(segments) = boundaries {
                carver = carver.boundaries(segments.iter().copied());
            }
            if let Some(place) = outside {
                carver = carver.outside_at(row(place)?);
            }
            if up_to_hull {
                carver = carver.up_to_hull();
            }
            let region = match holes {
                Some(seeds) => carver.holes(rows(seeds)?)?,
                None => carver.nested()?,
            };
            mask(&region, mesh.triangle_count())
        })
    }

    fn trim(&self, py: Python<'_>, length: f64) -> Result<Out<bool>> {
        read!(py, self, mesh => mask(&mesh.trim(length), mesh.triangle_count()))
    }

    fn zones(&self, py: Python<'_>, seeds: In) -> Result<Ints> {
        let seeds = flat(&seeds)?;
        read!(py, self, mesh => Out::list(mesh.zones(rows(seeds)?)?.into_iter().map(or_minus_one)))
    }

    fn refine(
        &self,
        py: Python<'_>,
        bounds: Bounds,
        within: Option<In<bool>>,
        zones: Vec<Zone>,
        split_segments: bool,
        max_added: usize,
    ) -> Result<Refinement> {
        let within = flat_if_given(&within)?;
        let settings = refinement::Settings { bounds, within, zones, split_segments, max_added };
        work(py, || {
            let refined = map_either!(self.snapshot(), mesh => settings.run(&mesh)?);
            refinement::report(refined)
        })
    }

    fn to_rings(&self, py: Python<'_>) -> Result<LinkedLists> {
        let rings = read!(py, self, mesh => mesh.to_rings()?)?;
        Ok((Out::list(rings.list), Out::list(rings.lptr), Out::list(rings.lend), rings.lnew))
    }

    fn to_adjacency(&self, py: Python<'_>) -> Result<(Out<i32>, Out<i32>)> {
        let adjacency = read!(py, self, mesh => mesh.to_adjacency()?)?;
        Ok((Out::list(adjacency.iadj), Out::list(adjacency.iend)))
    }

    fn to_v_e(&self, py: Python<'_>) -> Result<(Out<i32>, Out<i32>)> {
        read!(py, self, mesh => mesh.to_v_e().map(Out::from).into())
    }

    fn to_ltri(&self, py: Python<'_>) -> Result<Out<i32>> {
        read!(py, self, mesh => mesh.to_ltri().into())
    }
}

pub fn points_on<S: Surface>(entries: &[f64]) -> Result<&[S::Point]> {
    rows(entries)
}

/// The mesh serves only to say which surface is meant.
pub fn places_in<'a, S: Surface>(_: &mesh::Mesh<S>, entries: &'a [f64]) -> Result<&'a [S::Point]> {
    rows(entries)
}

pub fn region_in<S: Surface>(mesh: &mesh::Mesh<S>, within: &[bool]) -> Result<Region> {
    mesh.region(within).map_err(|_| {
        let (found, triangles) = (within.len(), mesh.triangle_count());
        Failure::input(format!("within has {found} entries, for {triangles} triangles"))
    })
}

pub fn mask(region: &Region, triangles: usize) -> Out<bool> {
    Out::list((0..triangles).map(|triangle| region.has_triangle(triangle)))
}

pub fn crossings(split: bool) -> Crossings {
    if split { Crossings::Split } else { Crossings::Reject }
}

fn constraints(added: Added) -> Constraints {
    (
        (added.segments.start, added.segments.end),
        Out::numbers(added.splits.iter().map(|split| split.point)),
        Out::table(added.splits.iter().map(|split| split.segments)),
    )
}

fn unzipped(found: impl IntoIterator<Item = Option<Nearby>>) -> (Vec<isize>, Vec<f64>) {
    let pair = |near: Nearby| (near.vertex.cast_signed(), near.distance);
    found.into_iter().map(|near| near.map_or((-1, f64::NAN), pair)).unzip()
}
