/// Why a zone cannot be made. The message is one line that names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ZoneError {
    /// The text, or the shape of an area, is at fault.
    #[error("{0}")]
    Input(String),
    /// The remedy is to give, change or leave out the datum.
    #[error("{0}")]
    Datum(String),
}

impl From<thigmo_worlds::WorldError> for ZoneError {
    fn from(cause: thigmo_worlds::WorldError) -> Self {
        Self::Input(cause.to_string())
    }
}
