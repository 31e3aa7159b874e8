//! The overlay of many regions, piece by piece.

use super::canonical::Listed;
use super::region::Region;
use crate::arith::Point;
use crate::polygon::overlay::{Arrangement, Face, JunctionId, Sketch, StrandId, Tallies};
use crate::util::Proved;
use std::fmt;

/// The plane, cut by the boundaries of many regions into vertices, open edges and
/// open faces. Each region holds all of such a piece, or none of it.
///
/// ```
/// use beaconry::{Overlay, Polygon, Region};
/// let left = Region::from(Polygon::new([(0, 0), (1, 1), (0, 2)])?);
/// let right = Region::from(Polygon::new([(2, 0), (2, 2), (1, 1)])?);
/// let overlay = Overlay::new([&left, &right]);
/// let shared: Vec<_> = overlay.pieces().filter(|piece| piece.inputs().eq([0, 1])).collect();
/// assert_eq!((shared.len(), shared[0].dimension()), (1, 0));
/// assert_eq!(shared[0].sample().to_string(), "(1, 1)");
/// # Ok::<(), beaconry::PolygonError>(())
/// ```
pub struct Overlay {
    arrangement: Arrangement<Tallies<Listed>>,
    faces: Vec<Face>,
}

/// A face, an edge or a vertex of an [`Overlay`].
#[derive(Clone, Copy)]
pub struct OverlayPiece<'a> {
    arrangement: &'a Arrangement<Tallies<Listed>>,
    element: Element<'a>,
}

#[derive(Clone, Copy)]
enum Element<'a> {
    Face(&'a Face),
    Strand(StrandId),
    Junction(JunctionId),
}

impl Overlay {
    /// Takes O((n + k) log n) time for n vertices and k pairs of edges that meet,
    /// and for each piece a step for each region that holds it.
    pub fn new<'a>(regions: impl IntoIterator<Item = &'a Region>) -> Self {
        let mut sketch = Sketch::default();
        for (input, region) in regions.into_iter().enumerate() {
            region.draw(&mut sketch, |listed| Tallies::single(input, listed));
        }
        let arrangement = sketch.arrange();
        let faces = arrangement.faces();
        Self { arrangement, faces }
    }

    /// The bounded faces, then the edges, then the vertices.
    pub fn pieces(&self) -> impl Iterator<Item = OverlayPiece<'_>> {
        let arrangement = &self.arrangement;
        let faces = self.faces.iter().map(Element::Face);
        let strands = arrangement.strands.keys().map(Element::Strand);
        let junctions = arrangement.junctions.keys().map(Element::Junction);
        let elements = faces.chain(strands).chain(junctions);
        elements.map(move |element| OverlayPiece {
            arrangement,
            element,
        })
    }
}

impl<'a> OverlayPiece<'a> {
    /// 2 for a face, 1 for an edge and 0 for a vertex.
    pub fn dimension(&self) -> usize {
        match self.element {
            Element::Face(_) => 2,
            Element::Strand(_) => 1,
            Element::Junction(_) => 0,
        }
    }

    /// The positions, among the regions given, of those that hold this piece. They
    /// are in ascending order, and there may be none.
    pub fn inputs(&self) -> impl Iterator<Item = usize> + use<'a> {
        let tallies = match self.element {
            Element::Face(face) => &self.arrangement.strands[face.floor].above,
            Element::Strand(strand) => &self.arrangement.strands[strand].count,
            Element::Junction(junction) => &self.arrangement.junctions[junction].count,
        };
        let entries = tallies.entries().iter();
        entries
            .filter(|(_, listed)| listed.is_member())
            .map(|(input, _)| *input)
    }

    /// A point of this piece. In a face it has few digits, if there is room.
    pub fn sample(&self) -> Point {
        let arrangement = self.arrangement;
        match self.element {
            Element::Face(face) => arrangement.sample(face),
            Element::Strand(strand) => {
                let strand = &arrangement.strands[strand];
                let from = arrangement.point(strand.from);
                from.midpoint(arrangement.point(strand.to))
            }
            Element::Junction(junction) => arrangement.point(junction).reduced(),
        }
    }
}

impl Region {
    /// A point of the set, or `None` if it is empty. If the set has area, the point
    /// is in its interior, and has few digits if there is room.
    ///
    /// ```
    /// use beaconry::{Polygon, Region};
    /// let room = Region::from(Polygon::new([(0, 0), (4, 0), (4, 2), (0, 2)])?);
    /// assert_eq!(room.sample(), Some((2, 1).into()));
    /// assert_eq!(room.difference(&room).sample(), None);
    /// # Ok::<(), beaconry::PolygonError>(())
    /// ```
    pub fn sample(&self) -> Option<Point> {
        if self.polygons.is_empty() {
            return match self.segments().first() {
                Some(segment) => Some(segment.from.midpoint(&segment.to)),
                None => self.points().first().cloned(),
            };
        }
        let arrangement = self.arranged();
        let mut faces = arrangement.faces();
        faces.retain(|face| arrangement.strands[face.floor].above.is_member());
        let by_room = |a: &&Face, b: &&Face| a.roominess.total_cmp(&b.roominess);
        let roomiest = faces.iter().max_by(by_room);
        Some(arrangement.sample(roomiest.proved("a region with a polygon holds a face")))
    }
}

impl fmt::Debug for Overlay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Overlay")?;
        f.debug_list().entries(self.pieces()).finish()
    }
}

impl fmt::Debug for OverlayPiece<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OverlayPiece")
            .field("dimension", &self.dimension())
            .field("sample", &self.sample())
            .field("inputs", &self.inputs().collect::<Vec<_>>())
            .finish()
    }
}
