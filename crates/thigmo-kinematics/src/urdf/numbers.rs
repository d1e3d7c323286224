//! The numbers of a URDF, which must be sound.

use crate::ArmError;
use crate::model::is_sound;
use glam::{DAffine3, DQuat, DVec3, EulerRot};

pub(super) fn placement(pose: &urdf_rs::Pose, owner: &str) -> Result<DAffine3, ArmError> {
    let [shift, angles] = [pose.xyz.0, pose.rpy.0].map(DVec3::from);
    if !is_sound(shift) || !is_sound(angles) {
        return Err(unsound(owner));
    }
    let turn = DQuat::from_euler(EulerRot::ZYX, angles.z, angles.y, angles.x);
    Ok(DAffine3::from_rotation_translation(turn, shift))
}

pub(super) fn unsound(owner: &str) -> ArmError {
    ArmError::urdf(format!(
        "`{owner}` has a number that is too large or not finite, or a size below 0; give \
         metres and radians"
    ))
}
