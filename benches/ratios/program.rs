//! Builds the released program, and runs either program.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

const RELEASE: &str = "7471307";
/// How often a program's memory is looked at.
const POLL: Duration = Duration::from_millis(20);

/// A folder under `target`.
pub fn scratch() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ratios");
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub struct Program {
    path: PathBuf,
    threads: Option<usize>,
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
        Self {
            path: env!("CARGO_BIN_EXE_beaconry").into(),
            threads: None,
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
        Self {
            path: source.join("target/release/beaconry"),
            threads: None,
        }
    }

    pub fn on_threads(self, threads: usize) -> Self {
        let threads = Some(threads);
        Self { threads, ..self }
    }

    /// Runs `cover` or `route` with the default method.
    pub fn place(&self, job: &str, plan: &Path) -> Run {
        self.run(&[job], plan)
    }

    pub fn run(&self, arguments: &[&str], plan: &Path) -> Run {
        let output = scratch().join("output.json");
        let mut command = Command::new(&self.path);
        command.args(arguments).arg(plan).arg("--json");
        command.stdout(File::create(&output).unwrap());
        if let Some(threads) = self.threads {
            command.env("RAYON_NUM_THREADS", threads.to_string());
        }
        let started = Instant::now();
        let mut child = command.spawn().unwrap();
        let (id, has_ended) = (child.id(), AtomicBool::new(false));
        let (seconds, peak_megabytes) = std::thread::scope(|scope| {
            let watcher = scope.spawn(|| watch_memory(id, &has_ended));
            let status = child.wait();
            let seconds = started.elapsed().as_secs_f64();
            has_ended.store(true, Relaxed);
            assert!(status.unwrap().success(), "{command:?}");
            (seconds, watcher.join().unwrap())
        });
        Run {
            output: fs::read(output).unwrap(),
            seconds,
            peak_megabytes,
        }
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

/// The most memory that a process was seen to have had.
fn watch_memory(process: u32, has_ended: &AtomicBool) -> Option<u64> {
    let peak_so_far = || -> Option<u64> {
        let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
        let line = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:"))?;
        let kilobytes: u64 = line.trim_end_matches("kB").trim().parse().ok()?;
        Some(kilobytes / 1024)
    };
    let mut peak = None;
    while !has_ended.load(Relaxed) {
        peak = peak.max(peak_so_far());
        std::thread::sleep(POLL);
    }
    peak
}
