use std::ffi::{c_int, c_void};
use std::sync::Mutex;

use crate::array::exact;
use crate::callback::{GO_ON, Keep, enter, lock};
use crate::ffi::{Handle, c_string};
use crate::{Options, Outcome, Result, sys};

/// A graph to sample from: held in memory, or crawled through a closure. Node ids are arbitrary.
#[derive(Debug)]
pub struct Graph<'a> {
    pub(crate) handle: Handle<sys::sampling_graph>,
    pub(crate) keep: Keep<'a>,
}

impl<'a> Graph<'a> {
    /// From the edges `(from[i], to[i])`, and more `nodes`, which need have no edge.
    pub fn new(from: &[i64], to: &[i64], nodes: &[i64], options: &Options) -> Result<Self> {
        let to = exact("to", to, from.len())?;
        let handle = options.pass(&[], |bag| unsafe {
            create!(sampling_graph_new(from.len(), from.as_ptr(), to, nodes.len(), nodes.as_ptr(), bag))
        })?;
        Ok(Self { handle, keep: Keep::default() })
    }

    /// From `neighbors(node)`, which is `None` for a node that cannot be listed. It is asked once for each node, and by
    /// one thread at a time. Unless empty, `nodes` lists every node, which allows random nodes, seeds and jumps.
    pub fn from_neighbors<F, R>(nodes: &[i64], options: &Options, neighbors: F) -> Result<Self>
    where
        F: FnMut(i64) -> R + Send + 'a,
        R: Outcome<Option<Vec<i64>>>,
    {
        let mut keep = Keep::default();
        let user = keep.hold(Mutex::new(neighbors));
        let handle = options.pass(&[&keep], |bag| unsafe {
            create!(sampling_graph_from_callback(Some(callback::<F, R>), user, nodes.len(), nodes.as_ptr(), bag))
        })?;
        Ok(Self { handle, keep })
    }

    /// A count, such as `"nodes"`, `"edges"` or `"queries"`.
    pub fn get(&self, name: &str) -> Result<f64> {
        unsafe { number!(sampling_graph_get(self.handle.as_ptr(), c_string(name)?.as_ptr())) }
    }
}

unsafe extern "C" fn callback<F: FnMut(i64) -> R, R: Outcome<Option<Vec<i64>>>>(
    node: i64,
    list: *mut sys::sampling_neighbors,
    user: *mut c_void,
) -> c_int {
    const UNLISTED: c_int = 1;
    unsafe {
        enter(user, |neighbors: &Mutex<F>| {
            let Some(ids) = lock(neighbors)(node).into_result()? else { return Ok(UNLISTED) };
            sys::sampling_neighbors_add(list, ids.len(), ids.as_ptr());
            Ok(GO_ON)
        })
    }
}
