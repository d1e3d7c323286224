//! Finding the files that go with a URDF.

use std::env;
use std::path::{Path, PathBuf};

/// The SRDF that has the name of `urdf`, where packages keep one.
pub(super) fn srdf(urdf: &Path) -> Option<PathBuf> {
    let own = urdf.with_extension("srdf");
    let (folder, name) = (own.parent()?, own.file_name()?);
    let places = ["", "../srdf", "../config"].map(|place| folder.join(place).join(name));
    places
        .into_iter()
        .find(|path| path.is_file() && path != urdf)
}

/// The file that the URDF at `urdf` calls `name`.
pub(super) fn mesh(urdf: &Path, name: &str) -> Result<PathBuf, String> {
    let whole = std::path::absolute(urdf).unwrap_or_else(|_| urdf.to_owned());
    let portable = name.replace('\\', "/");
    let Some(inner) = portable.strip_prefix("package://") else {
        let path = whole.with_file_name(portable.strip_prefix("file://").unwrap_or(&portable));
        return (path.is_file().then(|| path.clone())).ok_or_else(|| {
            format!(
                "there is no mesh {}; correct its name, which starts from this file's folder",
                path.display()
            )
        });
    };
    let (package, rest) = inner.split_once('/').unwrap_or((inner, ""));
    let listed = |variable| Vec::from_iter(env::var_os(variable).iter().flat_map(env::split_paths));
    let resolved = whole.canonicalize().unwrap_or(whole);
    let mut roots = Vec::from_iter(resolved.ancestors().skip(1).map(Path::to_owned));
    roots.extend(listed("ROS_PACKAGE_PATH"));
    roots.extend(
        listed("AMENT_PREFIX_PATH")
            .iter()
            .map(|prefix| prefix.join("share")),
    );
    // A package's folder is often renamed, as when it is cloned.
    let named = roots.iter().map(|root| root.join(inner));
    (named.chain(roots.iter().map(|root| root.join(rest))).find(|path| path.is_file())).ok_or_else(|| {
        format!("the mesh {name} is not found; add the folder that holds `{package}` to ROS_PACKAGE_PATH")
    })
}
