use crate::FormatError;
use std::path::{Path, PathBuf};

/// The image that the YAML file at `yaml` calls `name`.
///
/// Maps are copied between machines, so where the name leads nowhere, a file of that name beside
/// the YAML is taken, with a warning.
pub(super) fn image(
    yaml: &Path,
    name: &str,
    warnings: &mut Vec<String>,
) -> Result<PathBuf, FormatError> {
    let folder = yaml.parent().unwrap_or(Path::new(""));
    let portable = name.replace('\\', "/");
    let named = match (portable.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => folder.join(&portable),
    };
    if let Some(found) = [&folder.join(name), &named]
        .into_iter()
        .find(|path| path.is_file())
    {
        return Ok(found.clone());
    }
    let beside = beside(folder, &named).ok_or_else(|| {
        FormatError::new(format!(
            "there is no image {}; correct `image`, which starts from this file's folder",
            named.display()
        ))
    })?;
    let warning = format!(
        "there is no image {}, so {} is used",
        named.display(),
        beside.display()
    );
    warnings.push(crate::error::printable(&warning));
    Ok(beside)
}

/// The file in `folder` with the name of `wanted`, in any letter case.
fn beside(folder: &Path, wanted: &Path) -> Option<PathBuf> {
    let name = wanted.file_name()?;
    let entries = Path::new(".").join(folder).read_dir().ok()?.flatten();
    let alike = entries
        .map(|entry| entry.file_name())
        .filter(|entry| entry.eq_ignore_ascii_case(name));
    let best = alike.min_by_key(|entry| (entry != name, entry.clone()))?;
    Some(folder.join(best)).filter(|path| path.is_file())
}
