//! Writing a file without losing another.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf, is_separator};

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;
/// Names that are tried for a temporary file.
const MOST_ATTEMPTS: usize = 1000;

/// Writes a file so that it has either its old contents or all of the new ones.
/// See [`Destination`] for links, devices and streams.
///
/// ```
/// let path = std::env::temp_dir().join(format!("beaconry-{}.csv", std::process::id()));
/// beaconry::io::write_file(&path, "x,y\n")?;
/// assert_eq!(std::fs::read_to_string(&path)?, "x,y\n");
/// # std::fs::remove_file(path)?;
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_file(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> io::Result<()> {
    Destination::new(path)?.write(contents)
}

/// A place to write to, which can be checked before the contents are known.
///
/// | The path names | Writing |
/// |---|---|
/// | A file, or nothing yet | Renames a temporary file over it. It keeps its permissions. Other hard links keep the old contents. |
/// | A symbolic link | Goes to what it points to, which need not exist. The link stays. |
/// | A device or a named pipe | Goes straight to it. |
/// | An open descriptor, such as `/dev/stdout` or `/dev/fd/3` | Adds to what it has had so far. |
///
/// ```
/// use beaconry::io::Destination;
/// let folder = std::env::temp_dir();
/// let picture = Destination::new(folder.join("beaconry-plan.svg"))?;
/// assert!(picture.is_same_file(folder.join(".").join("beaconry-plan.svg")));
/// assert!(Destination::new(folder).is_err());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Destination {
    /// With links followed, as far as they lead to names of files.
    path: PathBuf,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    File,
    DeviceOrPipe,
    Descriptor,
}

impl Destination {
    /// Looks the path up, and writes nothing.
    ///
    /// # Errors
    /// It names a folder or something read-only, or its folder does not exist.
    pub fn new(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = resolve(path.as_ref())?;
        let is_descriptor = is_descriptor(&path);
        let about = match fs::metadata(&path) {
            Ok(about) => about,
            Err(error) if error.kind() == ErrorKind::NotFound && !is_descriptor => {
                let kind = Kind::File;
                return Ok(Self { path, kind });
            }
            Err(error) => return Err(error),
        };
        if about.is_dir() {
            return Err(is_a_folder());
        }
        // The entry of a descriptor has the permissions that it was opened with.
        if fs::symlink_metadata(&path)?.permissions().readonly() {
            let why = "it is read-only";
            return Err(io::Error::new(ErrorKind::PermissionDenied, why));
        }
        let kind = if is_descriptor {
            Kind::Descriptor
        } else if about.is_file() {
            Kind::File
        } else {
            Kind::DeviceOrPipe
        };
        Ok(Self { path, kind })
    }

    /// Whether writing replaces a file. If not, the contents go into a stream.
    pub fn replaces(&self) -> bool {
        self.kind == Kind::File
    }

    /// Whether `other` is a name of the same file or pipe, through links of either
    /// kind, though it need not exist yet. A terminal, a socket or `/dev/null`
    /// holds nothing that could be lost, so for those the answer is no.
    pub fn is_same_file(&self, other: impl AsRef<Path>) -> bool {
        let own = identity(&self.path);
        own.is_some() && own == identity(other.as_ref())
    }

    /// Writes the contents. A file gets all of them, or stays as it was.
    pub fn write(&self, contents: impl AsRef<[u8]>) -> io::Result<()> {
        let contents = contents.as_ref();
        match self.kind {
            Kind::File => replace(&self.path, contents),
            Kind::DeviceOrPipe => send(File::options().write(true).open(&self.path)?, contents),
            // Opening a descriptor again gives it a position of its own, and what
            // is printed later would then land on top of these contents.
            Kind::Descriptor if self.is_stream("1") => send(io::stdout().lock(), contents),
            Kind::Descriptor if self.is_stream("2") => send(io::stderr().lock(), contents),
            Kind::Descriptor => send(File::options().append(true).open(&self.path)?, contents),
        }
    }

    /// Whether this descriptor leads where ours of that number does.
    fn is_stream(&self, number: &str) -> bool {
        let ours = resolve(&Path::new("/dev/fd").join(number));
        ours.is_ok_and(|ours| ours == self.path || self.is_same_file(ours))
    }
}

fn is_a_folder() -> io::Error {
    io::Error::new(ErrorKind::IsADirectory, "it is a folder")
}

/// Follows symbolic links, also to a file that does not exist. It stops at a
/// descriptor, whose link only tells how the file was once opened.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let ends_as_folder = path.to_string_lossy().ends_with(is_separator);
        let name = path.file_name().filter(|_| !ends_as_folder);
        let name = name.ok_or_else(is_a_folder)?;
        let folder = match path.parent() {
            Some(folder) if folder != Path::new("") => folder.canonicalize()?,
            _ => Path::new(".").canonicalize()?,
        };
        path = folder.join(name);
        if is_descriptor(&path) || !path.is_symlink() {
            return Ok(path);
        }
        path = folder.join(path.read_link()?);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

/// Whether a resolved path is in `/dev/fd`, or in what that leads to on Linux.
fn is_descriptor(path: &Path) -> bool {
    path.parent().is_some_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

/// What all the names of one file have in common.
#[derive(PartialEq)]
enum Identity {
    #[cfg(unix)]
    Inode {
        device: u64,
        inode: u64,
    },
    Name(PathBuf),
}

/// `None` for what holds no contents, and for a path that leads nowhere.
fn identity(path: &Path) -> Option<Identity> {
    #[cfg(unix)]
    if let Ok(about) = fs::metadata(path) {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};
        if about.file_type().is_char_device() || about.file_type().is_socket() {
            return None;
        }
        let (device, inode) = (about.dev(), about.ino());
        return Some(Identity::Inode { device, inode });
    }
    let name = path.canonicalize().or_else(|_| resolve(path));
    name.ok().map(Identity::Name)
}

fn send(mut stream: impl Write, contents: &[u8]) -> io::Result<()> {
    stream.write_all(contents)?;
    stream.flush()
}

fn replace(target: &Path, contents: &[u8]) -> io::Result<()> {
    let permissions = fs::metadata(target).ok().map(|old| old.permissions());
    let (temporary, file) = create_beside(target)?;
    let outcome = fill(file, permissions, contents).and_then(|()| fs::rename(&temporary, target));
    if outcome.is_err() {
        _ = fs::remove_file(&temporary);
    }
    outcome
}

fn fill(mut file: File, permissions: Option<Permissions>, contents: &[u8]) -> io::Result<()> {
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    file.write_all(contents)?;
    file.sync_all()
}

fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let path = target.with_file_name(format!(".beaconry-{}-{attempt}", std::process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && attempt < MOST_ATTEMPTS => {
                attempt += 1
            }
            created => return created.map(|file| (path, file)),
        }
    }
}
