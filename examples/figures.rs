//! Draws every figure of the manual, into `docs/figures` or into the folder that is named.
//!
//!     cargo run --example figures

use beaconry::io::{
    Answer, Drawing, FloorOptions, Job, PlaceOptions, ShapesFile, Venue, read_floor,
};
use beaconry::{
    Point, Polygon, attraction_path, attraction_region, cover_shares, dead_regions, parse_number,
    uncovered_region,
};
use std::error::Error;
use std::path::{Path, PathBuf};

type Svg = Result<String, Box<dyn Error>>;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");
const FIGURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/figures");

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).unwrap_or(FIGURES.into()));
    std::fs::create_dir_all(&folder)?;
    let figures = [
        ("sliding", sliding()?),
        ("dead-points", dead_points()?),
        ("fork", fork()?),
        ("missed-segment", missed_segment()?),
        ("office", office()?),
        ("lab", lab()?),
        ("clinic", clinic()?),
    ];
    for (name, svg) in figures {
        std::fs::write(folder.join(format!("{name}.svg")), svg)?;
    }
    Ok(())
}

fn sliding() -> Svg {
    let plan = ["POLYGON ((0 0, 9 0, 12 5, 15 5, 15 0, 24 0, 24 7, 0 7))".parse()?];
    let (start, beacon) = (Point::from((2, 1)), [Point::from((22, 1))]);
    let path = attraction_path(&plan[0], &beacon[0], &start)?;
    assert!(path.reached());
    let drawing = Drawing::new(&plan)
        .title("Straight, along two walls, and straight again")
        .beacons(&beacon)
        .mark("start", &start)
        .path(path.points());
    Ok(drawing.to_string())
}

fn dead_points() -> Svg {
    let plan: [Polygon; 1] = [
        "POLYGON ((0 0, 24 0, 24 7, 7 7, 7 4, 2 4, 6 7, 0 7), (18 1.5, 19 1.5, 19 4.5, 18 4.5))"
            .parse()?,
    ];
    let beacon = [Point::from((12, 3))];
    let region = attraction_region(&plan[0], &beacon[0])?;
    let dead = dead_regions(&plan[0], &beacon[0])?;
    let into_corner = attraction_path(&plan[0], &beacon[0], &"0.5,5.5".parse()?)?;
    let to_foot = attraction_path(&plan[0], &beacon[0], &"23,4.8".parse()?)?;
    assert!(!into_corner.reached() && !to_foot.reached());
    let mut drawing = Drawing::new(&plan)
        .title("Stuck in a corner, and at the foot of the perpendicular")
        .beacons(&beacon)
        .region("attracted", &region)
        .failed_path(&into_corner, &beacon[0])
        .failed_path(&to_foot, &beacon[0]);
    for patch in &dead {
        drawing = drawing.dead_region(patch);
    }
    Ok(drawing.to_string())
}

fn fork() -> Svg {
    let plan = ["POLYGON ((0 0, 24 0, 24 8, 16 8, 13 2, 8 4, 14 8, 0 8))".parse()?];
    let (start, beacon) = (Point::from((4, 4)), [Point::from((22, 4))]);
    let (fork, end_of_lower_wall) = (Point::from((8, 4)), Point::from((13, 2)));
    let region = attraction_region(&plan[0], &beacon[0])?;
    // Of the two ways, a path shows the one that fails.
    let failing = attraction_path(&plan[0], &beacon[0], &start)?;
    assert!(!failing.reached() && failing.ends().contains(&beacon[0]));
    let onward = attraction_path(&plan[0], &beacon[0], &end_of_lower_wall)?;
    let arriving = [&[fork], onward.points()].concat();
    let drawing = Drawing::new(&plan)
        .title("One way arrives and one does not, so the start is not attracted")
        .beacons(&beacon)
        .region("attracted", &region)
        .mark("start", &start)
        .failed_path(&failing, &beacon[0])
        .path(&arriving);
    Ok(drawing.to_string())
}

fn missed_segment() -> Svg {
    let plan = ["POLYGON ((0 0, 2 0, 2 -2, 3 -2, 3 1, -1 1, -1 -5, 4 -5, 4 -4, 0 -4))".parse()?];
    let beacons = [Point::from((2, -2)), Point::from((4, -4))];
    let shares = cover_shares(&plan[0], &beacons)?;
    let missed = uncovered_region(&plan[0], &beacons)?;
    assert!(!missed.is_empty() && missed.polygons().is_empty());
    let drawing = Drawing::new(&plan)
        .title("All the area is attracted, but one segment is not")
        .shares(&beacons, &shares)
        .missed(&missed);
    Ok(drawing.to_string())
}

/// The README's first command.
fn office() -> Svg {
    placed(&read("office.wkt", FloorOptions::default())?, Job::Cover)
}

fn lab() -> Svg {
    let mut options = FloorOptions::default();
    options.clearance = Some(parse_number("0.2")?);
    let venue = read("lab.yaml", options)?.within("0.02".parse()?);
    placed(&venue, Job::Cover)
}

/// The result of the tutorial.
fn clinic() -> Svg {
    let layer = |name: &str| vec![("layer".to_owned(), name.to_owned())];
    let drawing = ShapesFile::new(include_bytes!("clinic.dxf"));
    let (mut doors, mut furniture) = (drawing.clone(), drawing);
    doors.select = layer("Doors");
    furniture.select = layer("Furniture");
    let mut options = FloorOptions::default();
    options.read.select = layer("Walls");
    options.walls = Some(parse_number("150")?);
    options.doors = Some(doors);
    options.obstacles = Some(furniture);
    options.clearance = Some(parse_number("200")?);
    let venue = read("clinic.dxf", options)?.within("20".parse()?);
    placed(&venue, Job::Route)
}

fn read(name: &str, mut options: FloorOptions) -> Result<Venue, Box<dyn Error>> {
    options.read.directory = Some(EXAMPLES.into());
    let bytes = std::fs::read(Path::new(EXAMPLES).join(name))?;
    Ok(Venue::new(read_floor(&bytes, &options)?)?.named(name))
}

fn placed(venue: &Venue, job: Job) -> Svg {
    let placed = venue.place(job, &PlaceOptions::default())?;
    Ok(placed.picture(false)?.text)
}
