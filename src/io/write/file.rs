//! Replacing a file in one step.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Writes a file so that it has either its old contents or all of the new ones.
///
/// The bytes go to a temporary file in the same folder, which is then renamed.
/// An existing file keeps its permissions, a read-only one is refused, and a
/// symbolic link to a file is followed. A device or a pipe is written directly.
///
/// ```
/// let path = std::env::temp_dir().join(format!("beaconry-{}.csv", std::process::id()));
/// beaconry::io::write_file(&path, "x,y\n")?;
/// assert_eq!(std::fs::read_to_string(&path)?, "x,y\n");
/// # std::fs::remove_file(path)?;
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_file(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> io::Result<()> {
    let (path, contents) = (path.as_ref(), contents.as_ref());
    let (target, permissions) = match fs::metadata(path) {
        Ok(old) if !old.is_file() => return fs::write(path, contents),
        Ok(old) if old.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
        Ok(old) => (fs::canonicalize(path)?, Some(old.permissions())),
        Err(error) if error.kind() == ErrorKind::NotFound => (path.to_owned(), None),
        Err(error) => return Err(error),
    };
    let (temporary, mut file) = create_beside(&target)?;
    let written = (|| {
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        file.write_all(contents)?;
        file.sync_all()?;
        drop(file);
        fs::rename(&temporary, &target)
    })();
    written.inspect_err(|_| _ = fs::remove_file(&temporary))
}

fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let path = target.with_file_name(format!(".beaconry-{}-{attempt}", std::process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && attempt < 1000 => {
                attempt += 1
            }
            created => return created.map(|file| (path, file)),
        }
    }
}
