//! `--confine`, and what it means for the files that the user names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::Failure;
use super::outputs::real_path;
use crate::world::{Confined, OperatingSystem, World, outside};

#[derive(Clone, Debug, Args)]
pub struct Confinement {
    /// For a stranger's program: it reads nothing outside this folder, writes no file, and raises no limit
    #[arg(long = "confine", value_name = "DIR")]
    pub folder: Option<PathBuf>,
}

impl Confinement {
    pub fn world(&self, system: OperatingSystem) -> Result<Arc<dyn World>, Failure> {
        let Some(folder) = &self.folder else { return Ok(Arc::new(system)) };
        match Confined::new(folder, system) {
            Ok(world) => Ok(Arc::new(world)),
            Err(error) => {
                Err(Failure::Usage(format!("cannot confine to {}: {error}", folder.display())))
            }
        }
    }
}

/// The user may name a path outside the folder. But a link inside it is the stranger's, so one
/// that leads out is refused.
pub fn check_links<'a>(
    paths: impl IntoIterator<Item = &'a PathBuf>,
    world: &dyn World,
) -> Result<(), Failure> {
    let leads_out = |step: &Path| {
        let folder = real_path(step.parent()?);
        world.real_path(&folder).ok()?;
        outside(world, &folder.join(step.file_name()?))
    };
    for path in paths.into_iter().filter(|_| world.confinement().is_some()) {
        let steps: Vec<&Path> = path.ancestors().collect();
        if let Some(outside) = steps.into_iter().rev().find_map(leads_out) {
            return Err(Failure::Input(format!("{} leads {outside}, by a link", path.display())));
        }
    }
    Ok(())
}
