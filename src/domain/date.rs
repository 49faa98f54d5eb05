/// A calendar day. The API's dates have no time zone, so none is applied: 4 November is 4 November everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    year: u32,
    month: u32,
    day: u32,
}

impl Date {
    pub const EPOCH: Self = Self { year: 1970, month: 1, day: 1 };

    pub fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = match month {
            2 => 28 + u32::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        ((1..=9999).contains(&year) && (1..=length).contains(&day)).then_some(Self { year, month, day })
    }

    /// Reads the day of an ISO 8601 date or time.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().split(['-', 'T', ' ']).map(|part| part.parse().ok());
        Self::new(parts.next()??, parts.next()??, parts.next()??)
    }

    /// .NET writes its smallest date where there is none.
    pub fn is_placeholder(self) -> bool {
        self.year == 1
    }

    /// Days since a fixed day long ago, counted in years that start in March so that leap days come last.
    pub fn day_number(self) -> u32 {
        let (year, month) = if self.month > 2 { (self.year, self.month - 3) } else { (self.year - 1, self.month + 9) };
        year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + self.day
    }

    pub fn days_since(self, earlier: Self) -> i32 {
        self.day_number() as i32 - earlier.day_number() as i32
    }

    pub fn months_since(self, earlier: Self) -> i32 {
        (self.year * 12 + self.month) as i32 - (earlier.year * 12 + earlier.month) as i32
    }

    /// The first day of the month that lies `months` ahead.
    pub fn month_start(self, months: u32) -> Self {
        let index = self.year * 12 + self.month - 1 + months;
        Self { year: index / 12, month: index % 12 + 1, day: 1 }
    }

    pub fn iso(self) -> String {
        format!("{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}
