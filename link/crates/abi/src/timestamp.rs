//! The line that Burkardt's `TIMESTAMP` prints.

use std::time::{SystemTime, UNIX_EPOCH};

const MONTHS: &str =
    "January February March April May June July August September October November December";

pub enum DateOrder {
    MonthFirst,
    DayFirst,
}

/// The local date and time, as in `March  5 2024   3:07:09.042 PM`, and a line end.
pub fn now(order: DateOrder) -> String {
    let elapsed = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    // SAFETY: zeros are a valid `tm`, and `localtime_r` writes nothing but that.
    let local = unsafe {
        let mut local: libc::tm = std::mem::zeroed();
        libc::localtime_r(&(elapsed.as_secs() as libc::time_t), &mut local);
        local
    };
    let month = MONTHS.split(' ').nth(local.tm_mon as usize).unwrap_or_default();
    let (day, year) = (local.tm_mday, local.tm_year + 1900);
    let date = match order {
        DateOrder::MonthFirst => format!("{month} {day:2}"),
        DateOrder::DayFirst => format!("{day:2} {month}"),
    };
    let (minute, second, thousandths) = (local.tm_min, local.tm_sec, elapsed.subsec_millis());
    let (hour, half) = match (local.tm_hour, minute, second) {
        (hour @ ..12, ..) => (hour, "AM"),
        (12, 0, 0) => (12, "Noon"),
        (12, ..) => (12, "PM"),
        (hour, ..) => (hour - 12, "PM"),
    };
    format!("{date} {year:4}  {hour:2}:{minute:02}:{second:02}.{thousandths:03} {half}\n")
}
