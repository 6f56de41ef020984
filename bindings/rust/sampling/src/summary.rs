use std::borrow::Cow;
use std::fmt;
use std::ops::Index;

use crate::array::view;
use crate::ffi::{Handle, c_string, text};
use crate::{Result, sys};

/// Something that a warning concerns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WarningSubject<'a> {
    /// Such as `"coordinate"`, `"chain"` or `"row"`.
    pub kind: Cow<'a, str>,
    /// Its position, or the label of a stratum.
    pub index: i64,
    /// What the warning's text calls it.
    pub name: Cow<'a, str>,
}

/// A doubt about a result. `docs/warnings.md` explains each code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning<'a> {
    /// A name that never changes, such as `"divergences"`.
    pub code: Cow<'a, str>,
    /// A line of plain words, which may change in any release.
    pub text: Cow<'a, str>,
    /// All that it concerns, though the text lists only a few.
    pub subjects: Vec<WarningSubject<'a>>,
}

/// The result of every estimator: a table with named rows and columns, and warnings. An undefined cell is NaN.
///
/// It displays as an aligned table, and `summary["mean"]` is a column.
pub struct Summary(pub(crate) Handle<sys::sampling_summary>);

impl Summary {
    /// How many rows there are.
    pub fn rows(&self) -> usize {
        unsafe { sys::sampling_summary_rows(self.0.as_ptr()) }
    }

    /// The name of each row.
    pub fn row_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.rows()).map(|row| unsafe { text(sys::sampling_summary_row_name(self.0.as_ptr(), row)) })
    }

    /// The name of each column.
    pub fn column_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        let count = unsafe { sys::sampling_summary_columns(self.0.as_ptr()) };
        (0..count).map(|column| unsafe { text(sys::sampling_summary_column_name(self.0.as_ptr(), column)) })
    }

    /// One cell.
    pub fn get(&self, row: usize, column: &str) -> Result<f64> {
        unsafe { number!(sampling_summary_get(self.0.as_ptr(), row, c_string(column)?.as_ptr())) }
    }

    /// A value for each row, if there is such a column.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        let values = unsafe { sys::sampling_summary_column(self.0.as_ptr(), c_string(name).ok()?.as_ptr()) };
        (!values.is_null()).then(|| unsafe { view(values, self.rows()) })
    }

    /// Reasons to doubt the numbers, each a line of plain words.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        let count = unsafe { sys::sampling_summary_warnings(self.0.as_ptr()) };
        (0..count).map(|index| unsafe { text(sys::sampling_summary_warning(self.0.as_ptr(), index)) })
    }

    /// The same warnings, with their codes and subjects.
    pub fn warning_details(&self) -> impl ExactSizeIterator<Item = Warning<'_>> {
        self.warnings().enumerate().map(|(index, line)| {
            let count = unsafe { sys::sampling_summary_warning_subjects(self.0.as_ptr(), index) };
            let subjects = (0..count).map(|subject| self.subject(index, subject)).collect();
            Warning { code: self.warning_code(index), text: line, subjects }
        })
    }

    /// Whether a warning has this code.
    pub fn has_warning(&self, code: &str) -> bool {
        (0..self.warnings().len()).any(|index| self.warning_code(index) == code)
    }

    fn warning_code(&self, index: usize) -> Cow<'_, str> {
        unsafe { text(sys::sampling_summary_warning_code(self.0.as_ptr(), index)) }
    }

    fn subject(&self, index: usize, subject: usize) -> WarningSubject<'_> {
        let raw = self.0.as_ptr();
        unsafe {
            WarningSubject {
                kind: text(sys::sampling_summary_warning_subject_kind(raw, index, subject)),
                index: sys::sampling_summary_warning_subject_index(raw, index, subject),
                name: text(sys::sampling_summary_warning_subject_name(raw, index, subject)),
            }
        }
    }
}

impl Index<&str> for Summary {
    type Output = [f64];

    /// Panics if there is no such column.
    #[track_caller]
    fn index(&self, name: &str) -> &[f64] {
        match self.column(name) {
            Some(values) => values,
            None => panic!("no column {name:?} among {:?}", self.column_names().collect::<Vec<_>>()),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(unsafe { text(sys::sampling_summary_text(self.0.as_ptr())) }.trim_end_matches('\n'))
    }
}

impl fmt::Debug for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
