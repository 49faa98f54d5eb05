//! The sandbox binary, over HTTP and with its real database.
#![cfg(test)]

use std::{
    io::{BufRead, BufReader},
    path::Path,
    process::{Child, Command, Stdio},
};

use serde_json::{Value, json};
use tempfile::TempDir;
use ureq::http::{Request, Response};

const STAFF: &str = "sandbox-staff-token";
const MEMBER: &str = "sandbox-member-token";
const STRANGER: &str = "a3c1e7d2-4b6f-fe19-0a20-91d5c0f7b344";

struct Sandbox {
    process: Child,
    url: String,
    _data: Option<TempDir>,
}

fn command(data: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_team-sandbox"));
    command.args(["--port", "0", "--teams", "10", "--data"]).arg(data);
    command
}

impl Sandbox {
    fn start(flags: &[&str]) -> Self {
        let data = TempDir::new().unwrap();
        let mut sandbox = Self::start_in(data.path(), flags);
        sandbox._data = Some(data);
        sandbox
    }

    fn start_in(data: &Path, flags: &[&str]) -> Self {
        let mut process = command(data).args(flags).stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(process.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        Self { process, url: line.split_whitespace().last().unwrap().into(), _data: None }
    }

    fn send(&self, token: &str, method: &str, path: &str, body: Value) -> Response<ureq::Body> {
        let agent = ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().new_agent();
        let request = Request::builder()
            .method(method)
            .uri(format!("{}{path}", self.url))
            .header("Authorization", format!("BimPlus {token}"))
            .header("Content-Type", "application/json");
        match body {
            Value::Null => agent.run(request.body(()).unwrap()).unwrap(),
            body => agent.run(request.body(body.to_string()).unwrap()).unwrap(),
        }
    }

    fn call(&self, token: &str, method: &str, path: &str, body: Value) -> (u16, Value) {
        let mut response = self.send(token, method, &format!("v2{path}"), body);
        let text = response.body_mut().read_to_string().unwrap();
        (response.status().as_u16(), serde_json::from_str(&text).unwrap_or_default())
    }

    fn get(&self, path: &str) -> Value {
        let (status, body) = self.call(STAFF, "GET", path, Value::Null);
        assert_eq!(status, 200, "{path}: {body}");
        body
    }

    fn status(&self, token: &str, method: &str, path: &str) -> u16 {
        self.call(token, method, path, Value::Null).0
    }

    fn create(&self, name: &str) -> Value {
        let (status, team) =
            self.call(STAFF, "POST", "/teams", json!({ "name": name, "owner": STRANGER, "totalStorage": 5 }));
        assert_eq!(status, 201);
        team
    }

    fn first_id(&self) -> String {
        self.get("/teams/nordlicht-bau")["id"].as_str().unwrap().into()
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

fn length(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

#[test]
fn calls_need_a_token_and_writes_need_privileges() {
    let sandbox = Sandbox::start(&[]);
    assert_eq!(sandbox.status("wrong", "GET", "/teams"), 401);
    assert_eq!(sandbox.call(MEMBER, "POST", "/teams", json!({})).0, 403);
    assert_eq!(sandbox.call(MEMBER, "PUT", "/teams/nordlicht-bau", json!({})).0, 403);
    assert_eq!(sandbox.status(MEMBER, "DELETE", &format!("/teams/{}", sandbox.first_id())), 403);
    assert_eq!(sandbox.status(MEMBER, "GET", "/administration/teams"), 403);
}

#[test]
fn the_list_holds_memberships_only_and_no_details() {
    let sandbox = Sandbox::start(&[]);
    sandbox.create("For someone else");
    let list = sandbox.get("/teams");
    assert_eq!(length(&list), 9);
    assert!(["storageStats", "totalStorage", "public"].iter().all(|key| list[0].get(key).is_none()));
    assert_eq!(length(&sandbox.call(MEMBER, "GET", "/teams", Value::Null).1), 3);
    assert_eq!(sandbox.status(MEMBER, "GET", "/teams/for-someone-else"), 404);
    assert_eq!(length(&sandbox.get("/administration/teams")), 11);
}

#[test]
fn create_checks_its_fields() {
    let sandbox = Sandbox::start(&[]);
    for (change, status) in [
        (json!({ "name": " " }), 400),
        (json!({ "owner": "me" }), 400),
        (json!({ "totalStorage": null }), 400),
        (json!({ "public": true }), 400),
        (json!({ "slug": "Not Valid" }), 400),
        (json!({ "slug": "nordlicht-bau" }), 409),
        (json!({ "slug": "users" }), 409),
    ] {
        let mut body = json!({ "name": "A", "owner": STRANGER, "totalStorage": 5 });
        body.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
        assert_eq!(sandbox.call(STAFF, "POST", "/teams", body).0, status, "{change}");
    }
    assert_eq!(length(&sandbox.get("/administration/teams")), 10);
}

#[test]
fn slugs_are_made_from_names_and_stay_unique() {
    let sandbox = Sandbox::start(&[]);
    assert_eq!(sandbox.create("Müller & Söhne")["slug"], "muller-sohne");
    assert_eq!(sandbox.create("Müller & Söhne")["slug"], "muller-sohne-2");
    assert_eq!(sandbox.create("北京")["slug"], "team-2");
}

#[test]
fn put_merges_unless_told_to_replace() {
    for (flags, account_type, status) in [
        (&[][..], json!("Premium"), "Disabled"),
        (&["--put-replaces", "--put-ignores-status"][..], Value::Null, "Active"),
    ] {
        let sandbox = Sandbox::start(flags);
        let answer = sandbox.call(STAFF, "PUT", "/teams/nordlicht-bau", json!({ "name": "New", "status": "Disabled" }));
        assert_eq!(answer, (200, Value::Null));
        let team = sandbox.get("/teams/nordlicht-bau");
        assert_eq!(
            (&team["name"], &team["accountType"], &team["status"]),
            (&json!("New"), &account_type, &json!(status))
        );
    }
}

#[test]
fn delete_goes_by_id() {
    let sandbox = Sandbox::start(&[]);
    assert_eq!(sandbox.status(STAFF, "DELETE", "/teams/nordlicht-bau"), 404);
    assert_eq!(sandbox.status(STAFF, "DELETE", &format!("/teams/{}", sandbox.first_id())), 200);
    assert_eq!(sandbox.status(STAFF, "GET", "/teams/nordlicht-bau"), 404);
}

#[test]
fn settings_go_by_id_and_filter_by_repeated_names() {
    let sandbox = Sandbox::start(&[]);
    let path = format!("/administration/teams/{}/accountsettings", sandbox.first_id());
    assert_eq!(length(&sandbox.get(&path)), 6);
    let some = sandbox.get(&format!("{path}?settingName=MaxProjects&settingName=ClashDetection"));
    let names: Vec<_> = some.as_array().unwrap().iter().map(|row| row["settingName"].as_str().unwrap()).collect();
    assert_eq!(names, ["MaxProjects", "ClashDetection", "MaxProjects"]);
    assert_eq!(sandbox.status(STAFF, "GET", "/administration/teams/nordlicht-bau/accountsettings"), 404);
}

#[test]
fn a_password_gives_a_token_until_it_is_revoked() {
    let sandbox = Sandbox::start(&[]);
    let sign_in = |password| {
        let application = "5a4db0c5-0000-4000-8000-00000000a991";
        let body = json!({ "user_id": "staff@example.com", "password": password, "application_id": application });
        sandbox.call("", "POST", "/authorize", body)
    };
    assert_eq!(sign_in("wrong").0, 401);
    let token = sign_in("sandbox").1["access_token"].as_str().unwrap().to_owned();
    assert_eq!(sandbox.call(&token, "GET", "/user", Value::Null).1["email"], "staff@example.com");
    assert_eq!(sandbox.status(&token, "DELETE", "/authorize"), 200);
    assert_eq!(sandbox.status(&token, "GET", "/user"), 401);
}

#[test]
fn people_projects_and_the_administration_call_answer() {
    let sandbox = Sandbox::start(&[]);
    let id = sandbox.get("/users/exist?email=MIRA.beispiel%40example.com")["id"].as_str().unwrap().to_owned();
    assert_eq!(sandbox.get(&format!("/users/{id}"))["fullname"], "Mira Beispiel");
    let stats = sandbox.get("/teams/nordlicht-bau")["storageStats"].clone();
    assert_eq!(stats["numberOfMembers"], length(&sandbox.get("/nordlicht-bau/members")));
    assert_eq!(stats["numberOfProjects"], length(&sandbox.get("/nordlicht-bau/projects")));

    let path = format!("/administration/teams/{}", sandbox.first_id());
    assert_eq!(sandbox.call(STAFF, "PUT", &path, json!({ "activeStatus": "Disabled", "adminId": id })).0, 400);
    sandbox.call(STAFF, "PUT", &path, json!({ "activeStatus": "Disabled", "adminId": id, "reason": "Unpaid" }));
    assert_eq!(sandbox.get("/teams/nordlicht-bau")["status"], "Disabled");
}

#[test]
fn core_only_answers_404_to_the_neighbours() {
    let sandbox = Sandbox::start(&["--core-only"]);
    for path in ["/user", "/administration/teams", "/nordlicht-bau/members"] {
        assert_eq!(sandbox.status(STAFF, "GET", path), 404, "{path}");
    }
    assert_eq!(length(&sandbox.get("/teams")), 9);
}

#[test]
fn the_hourly_limit_counts_down_and_refuses() {
    let sandbox = Sandbox::start(&["--rate-limit", "2"]);
    let get = || sandbox.send(STAFF, "GET", "v2/teams", Value::Null);
    assert_eq!(get().headers()["x-ratelimit-remaining"], "1");
    assert_eq!(get().status(), 200);
    let refused = get();
    assert_eq!(refused.status(), 429);
    assert!(refused.headers().contains_key("retry-after"));
}

#[test]
fn data_survives_a_restart_and_a_newer_schema_is_refused() {
    let data = TempDir::new().unwrap();
    let created = Sandbox::start_in(data.path(), &[]).create("Lasting");
    assert_eq!(Sandbox::start_in(data.path(), &[]).get("/teams/lasting"), created);

    rusqlite::Connection::open(data.path().join("sandbox.sqlite"))
        .unwrap()
        .pragma_update(None, "user_version", 99)
        .unwrap();
    let output = command(data.path()).output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("newer sandbox"));
}

#[test]
fn the_default_configuration_offers_the_sandbox_first() {
    let sandbox = Sandbox::start(&[]);
    let mut response = sandbox.send("", "GET", "config.json", Value::Null);
    let config: Value = serde_json::from_str(&response.body_mut().read_to_string().unwrap()).unwrap();
    let names: Vec<_> = config["environments"].as_array().unwrap().iter().map(|one| &one["name"]).collect();
    assert_eq!(names, ["Sandbox", "Stage", "Production"]);
}

#[test]
fn deleting_can_be_kept_to_the_admin_token() {
    let sandbox = Sandbox::start(&["--separate-delete"]);
    let path = format!("/teams/{}", sandbox.create("Short-lived")["id"].as_str().unwrap());
    assert_eq!(sandbox.call("sandbox-admin-token", "PUT", &path, json!({ "name": "Other" })).0, 403);
    assert_eq!([STAFF, "sandbox-admin-token"].map(|token| sandbox.status(token, "DELETE", &path)), [403, 200]);
}
