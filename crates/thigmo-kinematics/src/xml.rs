//! What is checked of a URDF or an SRDF before it is read.

use crate::{ArmError, Input};
use thigmo_xml::Element;

const LARGEST_MIB: usize = 8;

pub(crate) const XACRO: &str =
    "this is a xacro file; expand it first, as with `xacro arm.xacro > arm.urdf`";

/// The outermost element, if that is a `<robot>`.
pub(crate) fn robot(text: &str, input: Input) -> Result<Element, ArmError> {
    let kind = if input == Input::Srdf {
        "an SRDF"
    } else {
        "a URDF"
    };
    let refusal = |fault: String| ArmError::new(input, format!("{fault}; give {kind} of one arm"));
    if text.len() > LARGEST_MIB << 20 {
        return Err(refusal(format!(
            "the file is over the limit of {LARGEST_MIB} MiB"
        )));
    }
    let root = Element::parse(text).map_err(refusal)?;
    // Macros that are left over for a simulator change nothing of the arm.
    let read = root.children.iter().filter(|it| it.name != "gazebo");
    let is_macro = |it: &Element| {
        it.name.starts_with("xacro:") && !matches!(it.local_name(), "arg" | "property")
    };
    if root.name != "robot" {
        Err(refusal("the outermost element is not <robot>".to_owned()))
    } else if read.flat_map(Element::descendants).any(is_macro) {
        Err(ArmError::new(input, XACRO))
    } else {
        Ok(root)
    }
}
