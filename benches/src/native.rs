//! `measure WORK < GAME` prints the seconds, the result and, on Linux, the peak memory as JSON.

use std::error::Error;
use std::sync::LazyLock;
use std::time::Instant;

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB"))?;
    Some(kilobytes.parse::<u64>().ok()? * 1024)
}

fn main() -> Result<(), Box<dyn Error>> {
    let work = std::env::args().nth(1).ok_or("name the work to time")?;
    let file = std::io::read_to_string(std::io::stdin())?;
    let (seconds, result) =
        stockpile_bench::measure(&work, &file, || START.elapsed().as_secs_f64())?;
    println!(
        "{}",
        serde_json::json!({ "seconds": seconds, "result": result, "bytes": peak_bytes() })
    );
    Ok(())
}
