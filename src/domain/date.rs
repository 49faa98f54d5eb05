use time::Month;

/// The Julian day that `Date::day_number` counts from.
const DAY_ZERO: i32 = 1_721_119;

/// A calendar day. The API's dates have no time zone, so none is applied: 4 November is 4 November everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date(time::Date);

impl Date {
    pub const EPOCH: Self = Self(time::OffsetDateTime::UNIX_EPOCH.date());

    pub fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let year = i32::try_from(year).ok().filter(|year| *year > 0)?;
        let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
        time::Date::from_calendar_date(year, month, day.try_into().ok()?).ok().map(Self)
    }

    /// Reads the day of an ISO 8601 date or time.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().split(['-', 'T', ' ']).map(|part| part.parse().ok());
        Self::new(parts.next()??, parts.next()??, parts.next()??)
    }

    /// Whether this stands for "no date", for which .NET writes its smallest one.
    pub fn is_placeholder(self) -> bool {
        self.0.year() == 1
    }

    /// Days since a fixed day long ago.
    pub fn day_number(self) -> u32 {
        self.0.to_julian_day().abs_diff(DAY_ZERO)
    }

    pub fn days_since(self, earlier: Self) -> i32 {
        self.0.to_julian_day() - earlier.0.to_julian_day()
    }

    fn month_number(self) -> u32 {
        self.0.year().unsigned_abs() * 12 + self.0.month() as u32 - 1
    }

    pub fn months_since(self, earlier: Self) -> i32 {
        self.month_number() as i32 - earlier.month_number() as i32
    }

    /// The first day of the month that lies `months` ahead.
    pub fn month_start(self, months: u32) -> Self {
        let month = self.month_number().saturating_add(months);
        Self::new(month / 12, month % 12 + 1, 1).unwrap_or(Self(time::Date::MAX))
    }

    pub fn iso(self) -> String {
        format!("{:04}-{:02}-{:02}", self.0.year(), self.0.month() as u8, self.0.day())
    }
}
