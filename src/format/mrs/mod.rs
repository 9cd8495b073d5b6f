//! The formats of MRS.
