//! Runs the library's calls for Python, on threads of their own, so that Ctrl-C is heard at once.

use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use stockpile::Error;
use stockpile::calls::{self, Watch};

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// What is being done, and the share of it that is finished.
type Latest = Mutex<Option<(String, f64)>>;

/// Tells the caller how the work stands, and stops it once the caller has left.
fn tell(latest: &Weak<Latest>, task: &str, share: f64) -> ControlFlow<()> {
    let Some(latest) = latest.upgrade() else {
        return ControlFlow::Break(());
    };
    if let Ok(mut latest) = latest.try_lock() {
        *latest = Some((task.to_owned(), share));
    }
    ControlFlow::Continue(())
}

fn run(
    py: Python,
    progress: Option<&Bound<PyAny>>,
    work: impl FnOnce(Watch) -> Result<String, Error> + Send + 'static,
) -> PyResult<String> {
    // A pool that outlived the call would have no threads after a fork, as in multiprocessing.
    let pool = rayon::ThreadPoolBuilder::new()
        .stack_size(STACK_BYTES)
        .panic_handler(drop)
        .build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (latest, (sender, mut receiver)) = (Arc::new(Latest::default()), mpsc::channel());
    let weak = Arc::downgrade(&latest);
    pool.spawn(move || _ = sender.send(work(&|task, share| tell(&weak, task, share))));
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(BETWEEN_LOOKS)) {
            Ok(result) => return result.map_err(|error| PyValueError::new_err(error.to_string())),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the solver failed"));
            }
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
        }
        let news = latest.lock().ok().and_then(|mut latest| latest.take());
        if let Some((progress, news)) = progress.zip(news) {
            progress.call1(news)?;
        }
    }
}

#[pyfunction]
fn call(
    py: Python,
    name: String,
    arguments: String,
    progress: Option<&Bound<PyAny>>,
) -> PyResult<String> {
    run(py, progress, move |watch| {
        calls::call(&name, &arguments, watch)
    })
}

#[pyfunction]
fn read_table(py: Python, file: &[u8], choices: String) -> PyResult<String> {
    let file = file.to_vec();
    run(py, None, move |_| calls::read_table(&file, &choices))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("MAX_BYTES", stockpile::formats::table::MAX_BYTES)?;
    module.add_function(wrap_pyfunction!(call, module)?)?;
    module.add_function(wrap_pyfunction!(read_table, module)?)
}
