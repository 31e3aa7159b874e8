//! Builds the released program, and runs either program.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

const RELEASE: &str = "7471307";
/// How often a program's memory is looked at.
const POLL: Duration = Duration::from_millis(20);
/// One run is ended after this time, and all that a part has left to run after that.
const RUN_LIMIT: Duration = Duration::from_secs(120);
const PART_LIMIT: Duration = Duration::from_secs(20 * 60);

/// A folder under `target`.
pub fn scratch() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ratios");
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub struct Program {
    path: PathBuf,
    threads: Option<usize>,
    /// Each part makes its own programs.
    end_of_part: Instant,
}

pub struct Run {
    /// The JSON that it printed.
    pub output: Vec<u8>,
    pub seconds: f64,
    /// Known only on Linux.
    pub peak_megabytes: Option<u64>,
}

impl Program {
    pub fn current() -> Self {
        Self::at(env!("CARGO_BIN_EXE_beaconry").into())
    }

    fn at(path: PathBuf) -> Self {
        Self {
            path,
            threads: None,
            end_of_part: Instant::now() + PART_LIMIT,
        }
    }

    /// Takes the release out of the repository's history, and builds it with this compiler.
    pub fn released() -> Self {
        let source = scratch().join(RELEASE);
        let archive = scratch().join("release.tar");
        fs::create_dir_all(&source).unwrap();
        let mut git = Command::new("git");
        git.current_dir(env!("CARGO_MANIFEST_DIR"));
        succeed(git.args(["archive", RELEASE, "--output"]).arg(&archive));
        succeed(
            Command::new("tar")
                .arg("-xf")
                .arg(&archive)
                .current_dir(&source),
        );
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "build",
            "--release",
            "--locked",
            "--quiet",
            "--target-dir",
            "target",
        ]);
        succeed(cargo.current_dir(&source));
        Self::at(source.join("target/release/beaconry"))
    }

    pub fn on_threads(self, threads: usize) -> Self {
        let threads = Some(threads);
        Self { threads, ..self }
    }

    /// Runs `cover` or `route` with the default method.
    pub fn place(&self, job: &str, plan: &Path) -> Option<Run> {
        self.run(&[job], plan)
    }

    /// `None` if it did not end in time.
    pub fn run(&self, arguments: &[&str], plan: &Path) -> Option<Run> {
        let left = self.end_of_part.checked_duration_since(Instant::now())?;
        let mut command = Command::new(&self.path);
        command.args(arguments).arg(plan).arg("--json");
        if let Some(threads) = self.threads {
            command.env("RAYON_NUM_THREADS", threads.to_string());
        }
        let started = Instant::now();
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        // The output ends when the program does, so its reader keeps the time.
        let (mut pipe, (sender, receiver)) = (child.stdout.take().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut output = Vec::new();
            pipe.read_to_end(&mut output).unwrap();
            // Nobody listens to a run that was ended.
            _ = sender.send((output, started.elapsed()));
        });
        let mut peak_megabytes = None;
        while started.elapsed() < left.min(RUN_LIMIT) {
            match receiver.recv_timeout(POLL) {
                Err(RecvTimeoutError::Timeout) => {
                    peak_megabytes = peak_megabytes.max(peak_so_far(child.id()));
                }
                ended => {
                    let (output, time) = ended.unwrap();
                    assert!(child.wait().unwrap().success(), "{command:?}");
                    return Some(Run {
                        output,
                        seconds: time.as_secs_f64(),
                        peak_megabytes,
                    });
                }
            }
        }
        child.kill().unwrap();
        child.wait().unwrap();
        None
    }
}

impl Run {
    pub fn number(&self, key: &str) -> u64 {
        let answer: serde_json::Value = serde_json::from_slice(&self.output).unwrap();
        answer[key].as_u64().unwrap()
    }
}

fn succeed(command: &mut Command) {
    assert!(command.status().unwrap().success(), "{command:?}");
}

/// The most memory that a process has had, in megabytes.
fn peak_so_far(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kilobytes: u64 = line.trim_end_matches("kB").trim().parse().ok()?;
    Some(kilobytes / 1024)
}
