//! A scratch folder in which to call the binary.

use std::fs;

use tempfile::TempDir;

use super::{Finished, profit2pl};

pub struct Folder(pub TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// The arguments are separated by spaces, except that a goal after `-g` runs to the end.
    pub fn call(&self, line: &str) -> Finished {
        let mut parts = line.split(" -g ");
        let mut arguments: Vec<&str> = parts.next().unwrap().split(' ').collect();
        arguments.extend(parts.flat_map(|goal| ["-g", goal]));
        profit2pl(self.0.path(), &arguments)
    }

    #[track_caller]
    pub fn succeeds(&self, line: &str) -> String {
        let finished = self.call(line);
        assert_eq!((finished.status, finished.stderr.as_str()), (Some(0), ""));
        finished.stdout
    }

    #[track_caller]
    pub fn refuses(&self, line: &str, status: i32, complaint: &str) {
        let finished = self.call(line);
        assert_eq!(
            (finished.status, finished.stdout.as_str()),
            (Some(status), ""),
            "{}",
            finished.stderr
        );
        assert!(finished.stderr.contains(complaint), "{}", finished.stderr);
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }
}
