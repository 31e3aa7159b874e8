//! The files that the page saves.

use crate::fault::{Fault, Result};
use crate::floor::{Floor, Spot};
use beaconry::Point;
use beaconry::io::{
    Answer, ExportFormat, JSON_FORMAT, Job, Layer, Placed, decimal_beacons, export,
};
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
pub struct Saved {
    text: String,
    /// As the file holds them.
    beacons: Vec<Spot>,
    notes: Vec<String>,
}

impl Floor {
    /// `format` is an extension, or "floor" for the plan itself.
    pub fn save(&self, job: Job, beacons: &[Point], format: &str) -> Result<Saved> {
        let mut notes = Vec::new();
        let mut written = beacons.to_vec();
        let text = match format {
            "floor" => {
                let floor = json!({ "format": JSON_FORMAT, "polygons": self.venue.parts() });
                format!("{floor}\n")
            }
            "json" => self.exact_file(job, beacons)?,
            "svg" => {
                let picture = self.venue.verify(job, beacons)?.picture(false)?;
                notes = picture.notes;
                picture.text
            }
            _ => {
                let Some(format) = ExportFormat::of_path(format!("beacons.{format}")) else {
                    return Err(Fault::new(format!("there is no format {format:?}")));
                };
                (written, notes) = self.decimals(job, beacons)?;
                let mut file = export(&[Layer::points("beacon", &written)], format);
                notes.append(&mut file.notes);
                file.text
            }
        };
        Ok(Saved {
            text,
            beacons: self.spots(&written),
            notes,
        })
    }

    /// What `verify --json` prints, with the job and the beacons.
    fn exact_file(&self, job: Job, beacons: &[Point]) -> Result<String> {
        let mut file: Value = serde_json::from_str(&self.venue.verify(job, beacons)?.json())?;
        file["job"] = match job {
            Job::Cover => "cover".into(),
            Job::Route => "route".into(),
        };
        file["beacons"] = json!(beacons);
        Ok(format!("{file}\n"))
    }

    /// Beacons that a file of decimals holds exactly, and notes on them. Those that do their
    /// job still do it. Those that do not are only rounded, and the page judges them anew.
    fn decimals(&self, job: Job, beacons: &[Point]) -> Result<(Vec<Point>, Vec<String>)> {
        if self.venue.verify(job, beacons)?.verdict().holds() {
            let placed = Placed::new(self.venue.clone(), job, beacons.to_vec());
            return Ok(placed.portable_beacons()?);
        }
        let found = decimal_beacons(&self.venue.parts(), beacons, |_| true);
        let written = found.map_err(Fault::new)?;
        let mut notes = Vec::new();
        if written != beacons {
            notes.push("moved beacons to decimal points close by, which the file can hold".into());
        }
        Ok((written, notes))
    }
}
