//! What the page can ask. `Operations` in page/protocol.ts has the twin of each request.

use crate::Message;
use crate::fault::{Fault, Result};
use crate::floor::{Beacons, Floor, choices};
use crate::source::{Files, Source};
use beaconry::io::{Job, PlaceOptions, pol, read_point_list, read_shapes};
use beaconry::{Point, Progress, generate};
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

#[derive(Deserialize)]
struct Envelope {
    request: Request,
    /// Their contents follow, in this order.
    files: Vec<Listed>,
}

#[derive(Deserialize)]
struct Listed {
    name: String,
    length: usize,
}

#[derive(Deserialize)]
#[serde(remote = "Job", rename_all = "camelCase")]
enum Goal {
    Cover,
    Route,
}

/// Every point is in the user's coordinates.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Open(Source),
    Properties {
        file: String,
    },
    Generate {
        family: String,
        vertices: usize,
    },
    ReadBeacons {
        file: String,
    },
    Spots {
        points: Vec<String>,
    },
    Snap {
        at: [f64; 2],
        pixel: f64,
        reach: f64,
    },
    Place {
        #[serde(with = "Goal")]
        goal: Job,
    },
    Regions {
        beacons: Vec<Point>,
        first: usize,
    },
    Verdict {
        #[serde(with = "Goal")]
        goal: Job,
        beacons: Vec<Point>,
    },
    Travel {
        beacons: Vec<Point>,
        first: usize,
        only: bool,
        from: Point,
        to: Option<Point>,
    },
    Save {
        #[serde(with = "Goal")]
        goal: Job,
        beacons: Vec<Point>,
        format: String,
    },
}

fn json(answer: impl Serialize) -> Result<Box<RawValue>> {
    Ok(to_raw_value(&answer)?)
}

/// `open` is the floor that the last `Request::Open` made, if it succeeded.
pub fn answer(head: &[u8], mut rest: &[u8], open: &mut Option<Floor>) -> Result<Box<RawValue>> {
    let envelope: Envelope = serde_json::from_slice(head)?;
    let mut files = Files::default();
    for Listed { name, length } in envelope.files {
        let (contents, later) = rest.split_at(length);
        files.0.insert(name, contents.to_vec());
        rest = later;
    }
    let floor = open.as_ref().ok_or_else(|| Fault::new("no plan is open"));
    match envelope.request {
        Request::Open(source) => {
            *open = None;
            json(open.insert(Floor::open(&source, &files)?).outline())
        }
        Request::Properties { file } => {
            // Opening the plan tells why a file cannot be read. Here it only offers nothing.
            match read_shapes(files.get(&file)?, &files.options_for(&file)) {
                Ok(shapes) => json(choices(&shapes.properties)),
                Err(error) => json(choices(error.properties())),
            }
        }
        Request::Generate { family, vertices } => {
            let polygon = family.parse().and_then(|kind| generate(kind, vertices, 0));
            json(pol(&polygon.map_err(Fault::new)?).to_string())
        }
        Request::ReadBeacons { file } => json(read_beacons(floor?, &file, &files)?),
        Request::Spots { points } => json(floor?.spots(&parsed(&points)?)),
        Request::Snap { at, pixel, reach } => json(floor?.snap(at, pixel, reach)),
        Request::Place { goal } => json(place(floor?, goal)?),
        Request::Regions { beacons, first } => json(floor?.regions(&beacons, first)?),
        Request::Verdict { goal, beacons } => json(floor?.verdict(goal, &beacons)?),
        Request::Travel {
            beacons,
            first,
            only,
            from,
            to,
        } => match to {
            Some(to) => json(floor?.to_target(&from, &to, &beacons)?),
            None => json(floor?.to_beacon(&from, &beacons, first, only)?),
        },
        Request::Save {
            goal,
            beacons,
            format,
        } => json(floor?.save(goal, &beacons, &format)?),
    }
}

fn parsed(texts: &[String]) -> Result<Vec<Point>> {
    let mut points = Vec::new();
    for text in texts {
        match text.parse() {
            Ok(point) => points.push(point),
            Err(cause) => return Err(Fault::new(format!("{text:?}: {cause}"))),
        }
    }
    Ok(points)
}

fn read_beacons(floor: &Floor, file: &str, files: &Files) -> Result<Beacons> {
    let list = read_point_list(files.get(file)?, &files.options_for(file))
        .map_err(|error| Fault::of_reading(&error, file))?;
    Ok(Beacons {
        beacons: floor.spots(&list.points),
        notes: list.notes,
    })
}

fn place(floor: &Floor, job: Job) -> Result<Beacons> {
    let report = |progress: Progress| {
        let text = format!("Placing beacons: about {}", progress.estimate);
        Message::Progress(text).send();
    };
    let mut options = PlaceOptions::default();
    options.on_progress = Some(&report);
    let placed = floor.venue.place(job, &options)?;
    Ok(Beacons {
        beacons: floor.spots(&placed.beacons),
        notes: placed.notes,
    })
}
