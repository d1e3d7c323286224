# The post is in the arm's way only if its own pose is applied on top of the primitive's.
world:
  collision_objects:
    - id: post
      pose: {position: [0.85, -2, 0], orientation: [0, 0, 0.70710678, 0.70710678]}
      primitives: [{type: cylinder, dimensions: [0.4, 0.08]}]
      primitive_poses: [{position: [2, 0, 0], orientation: [0, 0, 0, 1]}]
