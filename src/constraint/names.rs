//! Names are of the bottom layer.

pub(crate) use crate::base::{Name, Names, is_name_char};
