/// Which input an [`ArmError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// The URDF, or a mesh that it names.
    Urdf,
    /// The SRDF.
    Srdf,
    /// The choice of joints.
    Joints,
}

/// Why an arm cannot be used. It prints as one line, with the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ArmError {
    input: Input,
    message: String,
}

impl ArmError {
    pub(crate) fn new(input: Input, message: impl AsRef<str>) -> Self {
        let message = message.as_ref().replace(char::is_control, " ");
        Self { input, message }
    }

    pub(crate) fn urdf(message: impl AsRef<str>) -> Self {
        Self::new(Input::Urdf, message)
    }

    /// The input to change.
    pub fn input(&self) -> Input {
        self.input
    }
}
