//! Files are written whole or not at all.

use std::fs;
use std::io::{self, ErrorKind};

use thiessen::formats::write::{self, atomically};

use crate::samples::square;

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mesh.txt");
    fs::write(&path, "old").unwrap();
    let failure = atomically(&path, |out| {
        out.write_all(&[b'x'; 100_000]).and(Err(io::Error::other("disk full")))
    });
    assert_eq!(
        failure.unwrap_err().to_string(),
        format!("cannot write {}: disk full", path.display())
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn triangles_two_files_come_together_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let [node, ele] = ["a.1.node", "a.1.ele"].map(|name| folder.path().join(name));
    fs::create_dir(&node).unwrap();
    assert!(write::save(&ele, &square()).is_err());
    assert!(!ele.exists());
    fs::remove_dir(&node).unwrap();
    write::save(&ele, &square()).unwrap();
    assert!(node.is_file() && ele.is_file());
}

#[test]
fn a_closed_pipe_is_recognised() {
    let (reader, mut writer) = io::pipe().unwrap();
    drop(reader);
    // A child that another test is starting may hold the pipe open for a moment.
    let error = std::iter::repeat_with(|| write::list(&mut writer, &square()))
        .find_map(Result::err)
        .unwrap();
    assert!(error.is_broken_pipe());
    assert!(!write::Error::Stream(ErrorKind::StorageFull.into()).is_broken_pipe());
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_respected() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [link, file, usual] =
        ["link.txt", "file.txt", "usual"].map(|name| folder.path().join(name));
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    symlink("file.txt", &link).unwrap();
    fs::write(&usual, "").unwrap();
    write::save(&link, &square()).unwrap();
    assert!(link.is_symlink());
    assert_eq!(mode(&file), mode(&usual));

    fs::set_permissions(&file, PermissionsExt::from_mode(0o640)).unwrap();
    write::save(&link, &square()).unwrap();
    assert_eq!(mode(&file), 0o640);

    fs::set_permissions(&file, PermissionsExt::from_mode(0o440)).unwrap();
    assert!(
        atomically(&file, |_| Ok(())).unwrap_err().to_string().ends_with("the file is read-only")
    );
    assert_eq!(fs::read_to_string(&file).unwrap(), "1 2 3\n1 3 4\n");
}
