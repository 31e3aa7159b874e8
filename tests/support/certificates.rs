//! The checker as a second oracle: it accepts our certificates, and no forged or altered
//! one whose claim is false.

use super::checks::awkward_points;
use super::naive::{self, Vector, ratio};
use super::simulation::Simulation;
use super::{Dice, validity};
use beaconry::*;
use beaconry_check::Refusal;
use serde_json::{Value, json};

/// The claim in the checker's words.
pub fn accepted(certificate: &Certificate) -> String {
    let text = certificate.to_json();
    match beaconry_check::check(text.as_bytes()) {
        Ok(claim) => claim,
        Err(refusal) => panic!("{refusal}\n{text:.5000}"),
    }
}

/// Returns the verdict.
pub fn of_cover(polygon: &Polygon, beacons: &[Point]) -> bool {
    let certificate = certify_cover(polygon, beacons).unwrap();
    let holds = accepted(&certificate).ends_with("every point is attracted.");
    assert_eq!(holds, certificate.holds());
    holds
}

/// Returns the verdict.
pub fn of_route(polygon: &Polygon, beacons: &[Point]) -> bool {
    let certificate = certify_route(polygon, beacons).unwrap();
    let holds = accepted(&certificate).ends_with("every point can be led to every other.");
    assert_eq!(holds, certificate.holds());
    holds
}

/// The checker must accept all that the search reports.
pub fn of_minimum((minimum, certificate): (Minimum, Certificate)) -> Minimum {
    let claim = accepted(&certificate);
    let free = minimum.free_lower_bound.as_ref().map(FreeLowerBound::count);
    assert_eq!(
        certificate.lower_bound(),
        Some(minimum.lower_bound),
        "{claim}"
    );
    assert!(
        certificate.holds() && certificate.free_lower_bound() >= free,
        "{claim}"
    );
    assert!(
        claim.contains(&format!("at least {},", minimum.lower_bound)),
        "{claim}"
    );
    minimum
}

pub fn parsed(certificate: &Certificate) -> Value {
    serde_json::from_str(&certificate.to_json()).unwrap()
}

pub fn check(certificate: &Value) -> Result<String, Refusal> {
    beaconry_check::check(certificate.to_string().as_bytes())
}

/// A certificate of a yes, whatever the verdict, with every step that could help. It is
/// accepted exactly if the claim is true, so the checker reaches a verdict of its own.
pub fn best_forgery(polygon: &Polygon, beacons: &[Point], claim: &str) -> Value {
    let mut forged = parsed(&certify_cover(polygon, beacons).unwrap());
    forged.as_object_mut().unwrap().remove("source");
    forged["claim"] = claim.into();

    let part = &forged["parts"][0];
    let vertices = [polygon.vertices(), &points(&part["frame"]).unwrap()].concat();
    let mut steps = Vec::new();
    for (index, triangle) in part["triangles"].as_array().unwrap().iter().enumerate() {
        let [a, b, c] = [0, 1, 2].map(|at| &vertices[triangle[at].as_u64().unwrap() as usize]);
        if polygon.locate(&a.midpoint(b).midpoint(c)) == Location::Inside {
            steps.extend((0..beacons.len()).map(|beacon| [index, beacon]));
        }
    }
    forged["parts"][0]["sources"] = json!(steps);
    forged["parts"][0]["targets"] = json!(steps);

    if claim == "covered" || beacons.is_empty() {
        return forged;
    }
    let is_link = |from: usize, to: usize| attracts(polygon, &beacons[to], &beacons[from]).unwrap();
    let outward = tree(beacons.len(), is_link);
    let inward = tree(beacons.len(), |old, new| is_link(new, old));
    let inward: Vec<_> = inward.into_iter().map(|[old, new]| [new, old]).collect();
    forged["links"] = json!({"outward": outward, "inward": inward});
    forged
}

fn tree(count: usize, leads: impl Fn(usize, usize) -> bool) -> Vec<[usize; 2]> {
    let (mut pairs, mut pending) = (Vec::new(), vec![0]);
    let mut unjoined: Vec<usize> = (1..count).collect();
    while let Some(old) = pending.pop() {
        for new in unjoined.extract_if(.., |new| leads(old, *new)) {
            pairs.push([old, new]);
            pending.push(new);
        }
    }
    pairs
}

/// Both verdicts are certified, and a yes can be forged only where it is true.
pub fn agree_with_the_verdicts(polygon: &Polygon, beacons: &[Point]) {
    let covers = verify_cover(polygon, beacons).unwrap().holds();
    let routes = verify_route(polygon, beacons).unwrap().holds();
    assert_eq!(
        (of_cover(polygon, beacons), of_route(polygon, beacons)),
        (covers, routes)
    );
    for (claim, is_true) in [("covered", covers), ("routed", routes)] {
        let outcome = check(&best_forgery(polygon, beacons, claim));
        assert_eq!(
            outcome.is_ok(),
            is_true,
            "{claim}: {outcome:?} {beacons:?} in {polygon:?}"
        );
    }
}

/// On the beacons that `checks::verdicts` draws with the same dice.
pub fn verdicts(polygon: &Polygon, dice: &mut Dice) {
    let count = dice.below(7);
    agree_with_the_verdicts(polygon, &awkward_points(polygon, dice, count));
}

pub fn defaults(polygon: &Polygon) {
    assert!(
        of_cover(polygon, &cover(polygon).unwrap().beacons),
        "{polygon:?}"
    );
    assert!(
        of_route(polygon, &route(polygon).unwrap().beacons),
        "{polygon:?}"
    );
}

/// For a simple rectilinear polygon.
pub fn theorems(polygon: &Polygon) {
    let simple = SimpleRectilinear::new(polygon).unwrap();
    // The monotone ones need not apply.
    for placement in [theorem_cover(&simple), monotone_cover(&simple)]
        .iter()
        .flatten()
    {
        assert!(of_cover(polygon, &placement.beacons), "{polygon:?}");
    }
    for placement in [
        theorem_route(&simple),
        tight_route(&simple),
        monotone_route(&simple),
    ]
    .iter()
    .flatten()
    {
        assert!(of_route(polygon, &placement.beacons), "{polygon:?}");
    }
}

/// Alters a good certificate in one to three ways. If it is still accepted, its claim must
/// be true. Returns whether it was accepted.
pub fn survives_tampering(good: &Value, dice: &mut Dice) -> bool {
    let mut altered = good.clone();
    for _ in 0..[1, 1, 2, 3][dice.below(4)] {
        tamper(&mut altered, dice);
    }
    let is_accepted = check(&altered).is_ok();
    if is_accepted && altered != *good {
        assert!(is_true(&altered, dice), "{altered}");
    }
    is_accepted
}

fn tamper(certificate: &mut Value, dice: &mut Dice) {
    // Each of these names the values in reach of one kind of change.
    let (keys, change): (&[&str], fn(&mut Value, &mut Dice)) = match dice.below(14) {
        0 => (&["beacons"], move_point),
        1 => return drop_beacon(certificate, dice),
        2 | 3 => (&["plan"], move_point),
        4 => (&["holes"], add_hole),
        5 => (
            &["sources", "targets", "triangles", "steps", "holes"],
            drop_entry,
        ),
        6 => (
            &["sources", "targets", "outward", "inward", "steps"],
            reorder,
        ),
        7 => (&["outward", "inward"], close_circle),
        8 => (&["bounds"], raise_bound),
        9 => (&["source", "target", "frame", "sites", "kept"], move_point),
        10 => (&["through", "demands", "kept", "sites"], drop_entry),
        11 => (&["claim"], |claim, dice| {
            *claim = ["covered", "not-covered", "routed", "not-routed"][dice.below(4)].into();
        }),
        12 => (&["bounds"], |bounds, _| {
            if let Some(bound) = bounds.get_mut(0).and_then(Value::as_object_mut) {
                bound.remove("sites");
            }
        }),
        _ => (&["parts", "places", "links", "bounds"], change_index),
    };
    let is_named =
        |path: &str, _: &Value| keys.iter().any(|key| path.rsplit('/').next() == Some(key));
    if let Some(value) = pick(certificate, dice, &is_named) {
        change(value, dice);
    }
}

/// One of the values within `whole`, or itself, that pass a test of their path and themselves.
fn pick<'a>(
    whole: &'a mut Value,
    dice: &mut Dice,
    test: &dyn Fn(&str, &Value) -> bool,
) -> Option<&'a mut Value> {
    let (mut found, mut pending) = (Vec::new(), vec![(String::new(), &*whole)]);
    while let Some((path, value)) = pending.pop() {
        for (key, inner) in value.as_object().into_iter().flatten() {
            pending.push((format!("{path}/{key}"), inner));
        }
        for (index, inner) in value.as_array().into_iter().flatten().enumerate() {
            pending.push((format!("{path}/{index}"), inner));
        }
        if test(&path, value) {
            found.push(path);
        }
    }
    if found.is_empty() {
        return None;
    }
    whole.pointer_mut(&found[dice.below(found.len())])
}

/// By little, so that the triangles often stay as they are and the proof is really tried.
fn move_point(holder: &mut Value, dice: &mut Dice) {
    if let Some(value) = pick(holder, dice, &|_, value| point(value).is_some()) {
        let step = Vector(
            ratio(dice.below(3) as i64 - 1, 1),
            ratio(dice.below(3) as i64 - 1, 1),
        );
        let length = ratio(1, [1, 2, 7, 1000][dice.below(4)]);
        *value = written(
            &Vector::of(&point(value).unwrap())
                .moved(&step, &length)
                .point(),
        );
    }
}

/// The steps that used it are dropped too, or else handed to the next beacon.
fn drop_beacon(certificate: &mut Value, dice: &mut Dice) {
    let count = certificate["beacons"].as_array().map_or(0, Vec::len);
    if count == 0 {
        return;
    }
    let (gone, hands_on) = (dice.below(count), dice.below(2) == 0);
    for key in ["beacons", "places"] {
        certificate[key].as_array_mut().unwrap().remove(gone);
    }
    for (path, first) in [
        ("/parts/0/sources", 1),
        ("/parts/0/targets", 1),
        ("/links/outward", 0),
        ("/links/inward", 0),
    ] {
        let Some(Value::Array(pairs)) = certificate.pointer_mut(path) else {
            continue;
        };
        pairs.retain(|pair| hands_on || (first..2).all(|at| pair[at] != gone));
        for pair in pairs {
            for at in first..2 {
                let beacon = pair[at].as_u64().unwrap() as usize;
                pair[at] = (beacon - usize::from(beacon > gone)).into();
            }
        }
    }
}

fn add_hole(holes: &mut Value, dice: &mut Dice) {
    let (x, y) = (dice.below(7) as i64, dice.below(7) as i64);
    let hole = [(x, y), (x, y + 1), (x + 1, y)].map(|at| written(&at.into()));
    holes.as_array_mut().unwrap().push(json!(hole));
}

fn drop_entry(list: &mut Value, dice: &mut Dice) {
    if let Some(entries) = list.as_array_mut().filter(|entries| !entries.is_empty()) {
        entries.remove(dice.below(entries.len()));
    }
}

fn reorder(list: &mut Value, dice: &mut Dice) {
    if let Some(entries) = list.as_array_mut().filter(|entries| !entries.is_empty()) {
        let count = entries.len();
        entries.swap(dice.below(count), dice.below(count));
    }
}

/// One link is replaced by the reverse of another, so that two beacons vouch for each other.
fn close_circle(links: &mut Value, dice: &mut Dice) {
    if let Some(links) = links.as_array_mut().filter(|links| !links.is_empty()) {
        let [kept, lost] = [0, 1].map(|_| dice.below(links.len()));
        links[lost] = json!([links[kept][1], links[kept][0]]);
    }
}

/// The need of one group rises with it, or else the sum would give it away at once.
pub fn raise_bound(bounds: &mut Value, dice: &mut Dice) {
    let raise = |number: &mut Value| *number = (number.as_u64().unwrap() + 1).into();
    let Some(bound) = pick(bounds, dice, &|_, value| value.get("lower_bound").is_some()) else {
        return;
    };
    raise(&mut bound["lower_bound"]);
    let is_need = |path: &str, value: &Value| {
        path.starts_with("/steps/0/split/") && path.matches('/').count() == 5 && value.is_u64()
    };
    if let Some(need) = pick(bound, dice, &is_need) {
        raise(need);
    }
}

fn change_index(holder: &mut Value, dice: &mut Dice) {
    if let Some(value) = pick(holder, dice, &|_, value| value.is_u64()) {
        let old = value.as_u64().unwrap();
        *value = [0, old + 1, old.saturating_sub(1), u64::MAX / 8][dice.below(4)].into();
    }
}

pub fn written(point: &Point) -> Value {
    json!([point.x().to_string(), point.y().to_string()])
}

fn point(value: &Value) -> Option<Point> {
    let (x, y) = (value.get(0)?.as_str()?, value.get(1)?.as_str()?);
    format!("{x},{y}").parse().ok()
}

fn points(value: &Value) -> Option<Vec<Point>> {
    value.as_array()?.iter().map(point).collect()
}

/// For a plan of one polygon. The simulation has its say wherever it can tell.
fn is_true(certificate: &Value, dice: &mut Dice) -> bool {
    let plan = &certificate["plan"];
    let mut rings = vec![points(&plan["outer"]).unwrap()];
    rings.extend(
        plan["holes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|hole| points(hole).unwrap()),
    );
    if !validity::is_valid(&naive::vectors(rings.iter().map(Vec::as_slice))) {
        return false;
    }
    let polygon = Polygon::with_holes(rings.remove(0), rings).unwrap();
    let (simulation, beacons) = (
        Simulation::new(&polygon),
        points(&certificate["beacons"]).unwrap(),
    );
    let is_attracted = |start: &Point| {
        beacons
            .iter()
            .any(|beacon| simulation.attracts(beacon, start))
    };
    let has_route =
        |source: &Point, target: &Point| simulation.hops(&beacons, source, target).is_some();
    let given = |key: &str| point(&certificate[key]["point"]).filter(|at| simulation.accepts(at));
    let probes = awkward_points(&polygon, dice, 2);

    let covers = || verify_cover(&polygon, &beacons).unwrap().holds();
    let routes = || verify_route(&polygon, &beacons).unwrap().holds();
    let claim = certificate["claim"].as_str().unwrap();
    let verdict_is_true = match claim {
        "covered" => covers() && probes.iter().all(is_attracted),
        "routed" => routes() && has_route(&probes[0], &probes[1]),
        "not-covered" => !covers() && given("source").is_none_or(|at| !is_attracted(&at)),
        _ => {
            !routes()
                && given("source")
                    .zip(given("target"))
                    .is_none_or(|(s, t)| !has_route(&s, &t))
        }
    };
    let bounds = certificate["bounds"].as_array().into_iter().flatten();
    verdict_is_true
        && bounds
            .into_iter()
            .all(|bound| bound_is_true(&polygon, claim, bound))
}

/// No search finds fewer beacons.
fn bound_is_true(polygon: &Polygon, claim: &str, bound: &Value) -> bool {
    let kept = points(&bound["kept"]).unwrap();
    let minimum = match points(&bound["sites"]) {
        Some(mut sites) => {
            sites.retain(|site| attracts(polygon, site, site).is_ok());
            let search = Search::new().sites(&sites).keep(&kept);
            if claim == "covered" {
                search.cover(polygon)
            } else {
                search.route(polygon)
            }
        }
        None => Anywhere::new()
            .keep(&kept)
            .time_limit(std::time::Duration::from_secs(2))
            .cover(polygon),
    };
    bound["lower_bound"].as_u64().unwrap() as usize <= minimum.unwrap().beacons.len()
}
