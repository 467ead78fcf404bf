//! What has become of a sentence, in each format.

mod explaining;
mod format;
mod html;
mod json;
mod latex;
mod report;
mod text;

pub use explaining::Explained;
pub use format::Format;
pub use report::{Report, Sentence};
