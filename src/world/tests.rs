#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

use std::fs;

use super::*;

fn text(world: &dyn World, path: impl AsRef<Path>) -> String {
    match world.read(path.as_ref()) {
        Ok(bytes) => String::from_utf8(bytes).unwrap(),
        Err(error) if is_out_of_reach(&error) => "out of reach".into(),
        Err(_) => "missing".into(),
    }
}

/// The root is `garden`, and `garden_shed` is outside it.
fn estate() -> (tempfile::TempDir, PathBuf, Confined) {
    let top = tempfile::tempdir().unwrap();
    for (file, contents) in [("garden/bed/rose", "red"), ("garden_shed/key", "brass")] {
        let file = top.path().join(file);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, contents).unwrap();
    }
    let root = top.path().join("garden");
    let world = Confined::new(&root, OperatingSystem::default()).unwrap();
    (top, root, world)
}

#[test]
fn a_confined_world_answers_alike_for_all_that_is_outside() {
    let (_top, root, world) = estate();
    for (path, expected) in [
        ("bed/rose", "red"),
        ("bed/../bed/./rose", "red"),
        ("../garden/bed/rose", "red"),
        ("bed/tulip", "missing"),
        ("bed", "missing"),
        ("..", "out of reach"),
        ("../garden_shed/key", "out of reach"),
        ("../garden_shed/spade", "out of reach"),
        ("../garden_shed/../garden/bed/rose", "out of reach"),
        ("../garage/../garden/bed/rose", "out of reach"),
    ] {
        assert_eq!(text(&world, root.join(path)), expected, "{path}");
    }
    assert_eq!(text(&world, "Cargo.toml"), "out of reach");
}

#[test]
fn a_confined_world_changes_nothing_and_has_no_environment() {
    let (_top, root, world) = estate();
    let rose = root.join("bed/rose");
    assert!(world.create(&rose, WriteMode::Replace).is_err() && world.remove(&rose).is_err());
    assert!(world.create(&root.join("weed"), WriteMode::Append).is_err());
    assert_eq!((text(&world, &rose).as_str(), root.join("weed").exists()), ("red", false));
    assert!(Confined::new(&rose, OperatingSystem::default()).is_err());
}

#[cfg(unix)]
#[test]
fn links_are_followed_only_within_the_root() {
    use std::os::unix::fs::symlink;
    let (top, root, world) = estate();
    let absolute = |path: &str| top.path().join(path).to_str().unwrap().to_owned();
    for (link, target, path, expected) in [
        ("near", "bed/rose".into(), "near", "red"),
        ("far", absolute("garden/bed"), "far/rose", "red"),
        ("up", "..".into(), "up/garden/near", "red"),
        ("over", "..".into(), "over/garden_shed/key", "out of reach"),
        ("out", absolute("garden_shed/key"), "out", "out of reach"),
        ("dangling", "../garden_shed/spade".into(), "dangling", "out of reach"),
        ("shed", "../garden_shed".into(), "shed/../garden/near", "out of reach"),
        ("circle", "circle".into(), "circle", "missing"),
    ] {
        symlink(target, root.join(link)).unwrap();
        assert_eq!(text(&world, root.join(path)), expected, "{path}");
    }
    let real = |path: &str| world.real_path(&root.join(path)).unwrap();
    assert_eq!(real("near"), real("bed/rose"));

    let gate = top.path().join("gate");
    symlink(&root, &gate).unwrap();
    let by_link = Confined::new(&gate, OperatingSystem::default()).unwrap();
    assert_eq!(text(&by_link, gate.join("near")), "red");
}

#[cfg(unix)]
#[test]
fn a_confined_world_does_not_wait_for_a_pipe() {
    let (_top, root, world) = estate();
    let pipe = root.join("hose");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    assert_eq!(world.open(&pipe).err().unwrap().kind(), io::ErrorKind::InvalidInput);
}

#[test]
fn a_world_in_memory_has_only_what_it_was_given() {
    let mut world = InMemory::default();
    assert_eq!(text(&world, "Cargo.toml"), "out of reach");
    world.add_file(Path::new("./bed/rose"), b"red");
    assert_eq!(text(&world, "path/../bed/rose"), "red");
    assert_eq!([text(&world, "Cargo.toml"), text(&world, "../bed/rose")], ["missing"; 2]);
    assert_eq!((world.time(Clock::Wall), world.random_bits()), (None, None));
    let timed = InMemory::with_clocks_of(std::sync::Arc::new(OperatingSystem::default()));
    assert!(timed.time(Clock::Wall).is_some());
}
