//! Certificates by brute force, for any claim about small rings of whole numbers. The rings
//! need not be valid, nor the claim true.

use serde_json::{Value, json};

pub type Point = [i64; 2];

/// Points written as `x,y x,y`.
pub fn points(text: &str) -> Vec<Point> {
    let point = |word: &str| {
        let (x, y) = word.split_once(',').unwrap();
        [x, y].map(|number| number.parse().unwrap())
    };
    text.split_whitespace().map(point).collect()
}

pub fn written(points: &[Point]) -> Value {
    points.iter().map(|point| json!(point.map(|number| number.to_string()))).collect()
}

fn turn(a: Point, b: Point, c: Point) -> i64 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
}

fn is_between(a: Point, b: Point, point: Point) -> bool {
    turn(a, b, point) == 0 && a.min(b) < point && point < a.max(b)
}

fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

fn holds([a, b, c]: [Point; 3], point: Point) -> bool {
    turn(a, b, point) >= 0 && turn(b, c, point) >= 0 && turn(c, a, point) >= 0
}

const FRAME: [Point; 3] = [[-300, -301], [907, -302], [-303, 911]];

pub struct Part {
    rings: Vec<Vec<Point>>,
    vertices: Vec<Point>,
    triangles: Vec<[usize; 3]>,
    pub inner: Vec<usize>,
}

impl Part {
    /// Rings have `|` between them.
    pub fn new(text: &str) -> Self {
        let rings: Vec<Vec<Point>> = text.split('|').map(points).collect();
        let vertices = [&rings.concat()[..], &FRAME].concat();
        let walls: Vec<[Point; 2]> = rings.iter().flat_map(|ring| sides(ring)).collect();
        let is_first = |&at: &usize| !vertices[..at].contains(&vertices[at]);
        let firsts: Vec<usize> = (0..vertices.len()).filter(is_first).collect();

        // Segments that cross no wall and no other, until there is no room for more.
        let mut edges: Vec<[Point; 2]> = Vec::new();
        let mut is_edge = vec![vec![false; vertices.len()]; vertices.len()];
        for &a in &firsts {
            for &b in firsts.iter().filter(|&&b| a < b) {
                let edge = [vertices[a], vertices[b]];
                if !vertices.iter().any(|&other| is_between(edge[0], edge[1], other))
                    && !walls.iter().chain(&edges).any(|&other| cross(edge, other))
                {
                    edges.push(edge);
                    (is_edge[a][b], is_edge[b][a]) = (true, true);
                }
            }
        }
        let (mut triangles, mut inner) = (Vec::new(), Vec::new());
        for &a in &firsts {
            for &b in firsts.iter().filter(|&&b| a < b && is_edge[a][b]) {
                for &c in firsts.iter().filter(|&&c| a < c && is_edge[b][c] && is_edge[c][a]) {
                    let tips = [a, b, c].map(|at| vertices[at]);
                    let is_within = |&other: &Point| holds(tips, other) && !tips.contains(&other);
                    if turn(tips[0], tips[1], tips[2]) > 0 && !vertices.iter().any(is_within) {
                        if is_inside(&walls, tips) {
                            inner.push(triangles.len());
                        }
                        triangles.push([a, b, c]);
                    }
                }
            }
        }
        Self { rings, vertices, triangles, inner }
    }

    /// The inner triangles that hold a point.
    pub fn holding(&self, point: Point) -> Vec<usize> {
        let tips = |triangle: usize| self.triangles[triangle].map(|at| self.vertices[at]);
        self.inner.iter().copied().filter(|&triangle| holds(tips(triangle), point)).collect()
    }

    /// The point as a place of part 0.
    pub fn place(&self, point: Point) -> Value {
        json!({"point": written(&[point])[0], "part": 0, "triangle": self.holding(point)[0]})
    }

    pub fn claim(&self, claim: &str, beacons: &[Point]) -> Value {
        certificate(std::slice::from_ref(self), claim, beacons)
    }

    pub fn no_cover(&self, beacons: &[Point], source: Point) -> Value {
        crate::with(&self.claim("not-covered", beacons), "/source", self.place(source))
    }

    pub fn no_route(&self, beacons: &[Point], source: Point, target: Point) -> Value {
        let certificate =
            crate::with(&self.claim("not-routed", beacons), "/source", self.place(source));
        crate::with(&certificate, "/target", self.place(target))
    }
}

fn sides(ring: &[Point]) -> Vec<[Point; 2]> {
    (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]).collect()
}

/// Whether a ray from the triangle's centre, which hits no vertex, crosses an odd number of walls.
fn is_inside(walls: &[[Point; 2]], tips: [Point; 3]) -> bool {
    let centre = [0, 1].map(|axis| tips.iter().map(|tip| tip[axis]).sum());
    let ray = [centre, [centre[0] + 100_003, centre[1] + 1]];
    let tripled = walls.iter().map(|wall| wall.map(|end| end.map(|number| 3 * number)));
    tripled.filter(|&wall| cross(ray, wall)).count() % 2 == 1
}

/// Every beacon is listed for every triangle.
pub fn certificate(parts: &[Part], claim: &str, beacons: &[Point]) -> Value {
    let (mut plan, mut proofs, mut places) = (Vec::new(), Vec::new(), Vec::new());
    for part in parts {
        let rings: Vec<Value> = part.rings.iter().map(|ring| written(ring)).collect();
        plan.push(json!({"outer": rings[0], "holes": rings[1..]}));
        let mut proof = json!({"frame": written(&FRAME), "triangles": part.triangles});
        let mut steps = Vec::new();
        for beacon in 0..beacons.len() {
            steps.extend(part.inner.iter().map(|&triangle| [triangle, beacon]));
        }
        match claim {
            "covered" => proof["sources"] = json!(steps),
            "routed" => (proof["sources"], proof["targets"]) = (json!(steps), json!(steps)),
            _ => {}
        }
        proofs.push(proof);
    }
    for &beacon in beacons {
        let place = |part: usize| Some([part, *parts[part].holding(beacon).first()?]);
        places.push((0..parts.len()).find_map(place).unwrap_or_default());
    }
    json!({
        "format": 1, "claim": claim, "plan": plan, "beacons": written(beacons),
        "places": places, "parts": proofs,
    })
}
