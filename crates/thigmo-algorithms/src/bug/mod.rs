//! BUG1 and CBUG, which trace obstacle boundaries in the plane.
