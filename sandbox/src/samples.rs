//! Made-up people and teams. The same number of teams always gives the same data, with dates relative to today.

use base64::{Engine, prelude::BASE64_STANDARD};
use rusqlite::{Connection, Result, params};
use serde_json::json;
use uuid::Uuid;

use crate::slug;

pub const STAFF_TOKEN: &str = "sandbox-staff-token";
pub const MEMBER_TOKEN: &str = "sandbox-member-token";
/// It may delete, and nothing else.
pub const ADMIN_TOKEN: &str = "sandbox-admin-token";
pub const STAFF_EMAIL: &str = "staff@example.com";
pub const PASSWORD: &str = "sandbox";
pub const APPLICATION_ID: &str = "5a4db0c5-0000-4000-8000-00000000a991";

const STAFF: u32 = 0;
const MEMBER: u32 = 1;
const CUSTOMERS: u32 = 48;
/// Later teams get no projects and few members, so that a large database is quick to make.
const DETAILED_TEAMS: u32 = 2000;

const FIRST_NAMES: [&str; 8] = ["Mira", "Jonas", "Aylin", "Tomas", "Ines", "Ravi", "Greta", "Luca"];
const LAST_NAMES: [&str; 6] = ["Beispiel", "Muster", "Sample", "Exemple", "Ejemplo", "Voorbeeld"];
const PLACES: [&str; 20] = [
    "Nordlicht",
    "Brückenschlag",
    "Harbour Lane",
    "Granit",
    "Émile & Fils",
    "Lindwurm",
    "Keystone",
    "Østby",
    "Meridian",
    "Alpenglühn",
    "Kranich",
    "Tidewater",
    "Flussufer",
    "Quarzwerk",
    "Juniper",
    "Sonnenhof",
    "Vierkant",
    "Weißdorn",
    "Copperleaf",
    "Zinnober",
];
const TRADES: [&str; 7] = ["Bau", "Architekten", "Engineering", "Tragwerk", "Infrastructure", "Planung", "Precast"];
const PROJECTS: [&str; 7] =
    ["School", "Footbridge", "Clinic wing", "Depot", "Housing block", "Tunnel portal", "Library"];

/// A fixed scramble, so that samples vary without a random source.
fn scatter(number: u32, salt: u32) -> u32 {
    let mixed =
        (number.wrapping_add(1).wrapping_mul(0x9e37_79b1) ^ salt.wrapping_mul(0x85eb_ca6b)).wrapping_mul(0xc2b2_ae35);
    mixed ^ (mixed >> 15)
}

fn pick<T: Copy + Default>(choices: &[T], number: u32) -> T {
    choices.get(number as usize % choices.len()).copied().unwrap_or_default()
}

fn guid(kind: u32, number: u32) -> String {
    let parts =
        [scatter(number, kind), scatter(number, kind + 100), scatter(number, kind + 200), scatter(number, kind + 300)];
    Uuid::from_u128(parts.into_iter().fold(0, |all, part| (all << 32) | u128::from(part))).to_string()
}

fn user_id(number: u32) -> String {
    guid(1, number)
}

pub fn connection_for(slug: &str) -> String {
    BASE64_STANDARD
        .encode(format!("Data Source=db.example.test;Initial Catalog={slug};User ID=team;Password=made-up-{slug}"))
}

pub fn insert(database: &Connection, teams: u32) -> Result<()> {
    insert_people(database)?;
    (0..teams).try_for_each(|number| insert_team(database, number))
}

fn insert_people(database: &Connection) -> Result<()> {
    let mut user = database.prepare("INSERT INTO users VALUES (?, ?, ?, ?, ?, ?)")?;
    user.execute(params![user_id(STAFF), STAFF_EMAIL, "Sample", "Staff", "Sandbox Portal", true])?;
    user.execute(params![user_id(MEMBER), "member@example.com", "Sample", "Member", "", false])?;
    for number in 0..CUSTOMERS {
        let (first, last) = (pick(&FIRST_NAMES, number), pick(&LAST_NAMES, number / 8));
        let email = format!("{first}.{last}@example.com").to_lowercase();
        user.execute(params![user_id(number + 2), email, first, last, pick(&PLACES, number), false])?;
    }
    let mut token = database.prepare("INSERT INTO tokens VALUES (?, ?, NULL)")?;
    token.execute([STAFF_TOKEN, &user_id(STAFF)])?;
    token.execute([MEMBER_TOKEN, &user_id(MEMBER)])?;
    Ok(())
}

fn insert_team(database: &Connection, number: u32) -> Result<()> {
    let id = guid(2, number);
    let mut name = format!("{} {}", pick(&PLACES, number), pick(&TRADES, number));
    if let round @ 1.. = number as usize / (PLACES.len() * TRADES.len()) {
        name = format!("{name} {}", round + 1);
    }
    let slug = slug::from_name(&name);
    let owner = if number == 0 { STAFF } else { 2 + number % CUSTOMERS };
    let storage = pick(&[2000, 5000, 10_000, 50_000], scatter(number, 3));
    let used = storage * pick(&[4, 12, 23, 31, 38, 47, 55, 62, 70, 18, 27, 8, 94, 44, 106], scatter(number, 4)) / 100;
    let details = json!({
        "totalStorage": storage,
        "teamWorksConnection": (number % 11 != 10).then(|| connection_for(&slug)),
        "dataStorageStatus": match number % 19 { 7 => "Offline", 15 => "Preparing", _ => "Online" },
        "accountType": if number % 3 == 2 { "Free" } else { "Premium" },
        "public": { "read": number % 13 == 5, "write": number % 26 == 5 },
        "rights": { "projectCreate": number % 4 != 3, "projectDelete": false, "teamMembershipView": true },
    });
    let status = if number % 12 == 9 { "Disabled" } else { "Active" };
    database.prepare_cached("INSERT INTO teams VALUES (?, ?, ?, ?, ?, NULL, ?, ?)")?.execute(params![
        id,
        slug,
        name,
        user_id(owner),
        status,
        used,
        details
    ])?;

    insert_members(database, &id, number, owner)?;
    if number < DETAILED_TEAMS {
        insert_projects(database, &id, number, used)?;
    }
    insert_settings(database, &id, number)
}

fn insert_members(database: &Connection, team_id: &str, number: u32, owner: u32) -> Result<()> {
    let mut member = database.prepare_cached("INSERT OR IGNORE INTO members VALUES (?, ?, ?, ?)")?;
    member.execute([team_id, &user_id(owner), "Owner", "Active"])?;
    // Every tenth team is outside the staff user's own list.
    if number % 10 != 8 {
        member.execute([team_id, &user_id(STAFF), "Admin", "Active"])?;
    }
    if number < 3 {
        member.execute([team_id, &user_id(MEMBER), "Member", "Active"])?;
    }
    let colleagues = if number < DETAILED_TEAMS { scatter(number, 5) % 10 } else { 0 };
    for seat in 0..colleagues {
        let user = user_id(2 + (number + seat * 5 + 1) % CUSTOMERS);
        let (role, status) = (pick(&["Member", "Member", "Guest"], seat), if seat == 4 { "Passive" } else { "Active" });
        member.execute([team_id, &user, role, status])?;
    }
    Ok(())
}

fn insert_projects(database: &Connection, team_id: &str, number: u32, used_megabytes: u32) -> Result<()> {
    let mut project = database.prepare_cached(
        "INSERT INTO projects VALUES (?1, ?2, ?3, ?4, date('now', -?5 || ' days') || 'T09:30:00',
           iif(?6 = 0, '0001-01-01T00:00:00', date('now', (-?5 / 4) || ' days') || 'T16:05:00'), ?6, ?7)",
    )?;
    let count = 1 + scatter(number, 6) % 6;
    for index in 0..count {
        let serial = number * 8 + index;
        let name = format!("{} {}", pick(&PROJECTS, serial), pick(&PLACES, scatter(serial, 7)));
        let phase = pick(&[Some("Design phase"), None, Some("Under construction")], serial);
        let size = u64::from(used_megabytes) * 1_000_000 / u64::from(count);
        project.execute(params![
            guid(3, serial),
            team_id,
            name,
            phase,
            30 + scatter(serial, 8) % 900,
            serial % 9,
            size
        ])?;
    }
    Ok(())
}

fn insert_settings(database: &Connection, team_id: &str, number: u32) -> Result<()> {
    let days = |salt: u32| {
        let later = Some(40 + (scatter(number, salt + 20) % 300) as i32);
        pick(&[None, Some(12), None, later, Some(-20), later, None, later, later], scatter(number, salt))
    };
    let mut settings = vec![
        ("MaxProjects", pick(&["10", "25", "5", "20", "50"], number), None),
        ("MaxTeamMembers", pick(&["25", "50", "20", "10", "100", "30"], number), None),
        ("ClashDetection", if number % 5 == 4 { "false" } else { "true" }, days(9)),
    ];
    if number % 3 != 2 {
        settings.push(("CreateRevisions", "true", days(10).filter(|_| number.is_multiple_of(2))));
    }
    if number.is_multiple_of(7) {
        // A lapsed upgrade: the name repeats, and this row no longer counts.
        settings.extend([("MaxProjects", "100", Some(-90)), ("MaxTeamGuests", "5", Some(180))]);
    }
    let mut setting = database
        .prepare_cached("INSERT INTO settings VALUES (?, ?, ?, ?, date('now', ? || ' days') || 'T00:00:00')")?;
    for (index, (name, value, days)) in (0..).zip(settings) {
        setting.execute(params![guid(4, number * 8 + index), team_id, name, value, days])?;
    }
    Ok(())
}
