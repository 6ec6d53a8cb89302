//! The files that are written.

use std::io::Read;

use calamine::{Data, Reader, Xlsx};
use hottel_engine::Table;
use hottel_report::{Format, Output};
use polars::prelude::{ParquetReader, SerReader};

use crate::support::*;

const DAY: &str = "run scenarios/greensboro.toml --day 06-21";

#[test]
fn a_row_is_stamped_with_its_start_in_standard_time() {
    let desk = Desk::new();
    desk.hottel("run scenarios/greensboro.toml --out out").ok();
    assert_eq!(desk.rows("out/daily.csv")[31]["time"], "1990-02-01T00:00:00-05:00");
}

#[test]
fn all_formats_hold_the_same_table() {
    let desk = Desk::new();
    for format in ["csv", "parquet", "xlsx"] {
        desk.hottel(&format!("{DAY} --out {format} --format {format}")).ok();
    }
    let parquet =
        ParquetReader::new(std::fs::File::open(desk.path("parquet/hourly.parquet")).unwrap())
            .finish()
            .unwrap();
    let mut workbook: Xlsx<_> = calamine::open_workbook(desk.path("xlsx/results.xlsx")).unwrap();
    assert_eq!(workbook.sheet_names(), ["summary", "monthly", "daily", "hourly", "scenario"]);
    let sheet = workbook.worksheet_range("hourly").unwrap();
    let column = sheet.headers().unwrap().iter().position(|name| name == "outlet_c").unwrap();
    for (index, row) in desk.rows("csv/hourly.csv").iter().enumerate() {
        let outlet = row["outlet_c"].parse().ok();
        assert_eq!(parquet.column("outlet_c").unwrap().f64().unwrap().get(index), outlet);
        assert_eq!(sheet[(index + 1, column)], outlet.map_or(Data::Empty, Data::Float));
        let Data::DateTime(time) = &sheet[(index + 1, 0)] else { panic!("row {index}: no date") };
        assert_eq!(time.to_ymd_hms_milli(), (1990, 6, 21, index as u8, 0, 0, 0));
    }

    let workbook = std::fs::File::open(desk.path("xlsx/results.xlsx")).unwrap();
    let mut archive = zip::ZipArchive::new(workbook).unwrap();
    let mut xml = String::new();
    archive.by_name("xl/worksheets/sheet4.xml").unwrap().read_to_string(&mut xml).unwrap();
    assert!(xml.contains("state=\"frozen\""));
}

#[test]
fn finer_weather_adds_a_table_of_steps() {
    let desk = Desk::new();
    desk.hottel("run scenarios/graz-field.toml --out out").ok();
    assert_eq!(
        ["steps", "hourly", "daily", "monthly"]
            .map(|table| desk.rows(&format!("out/{table}.csv")).len()),
        [2880, 48, 2, 1]
    );
}

#[test]
fn the_recorded_scenario_gives_the_same_result_from_anywhere() {
    let desk = Desk::new();
    for arguments in [
        "scenarios/greensboro.toml --set collector.preset=air-heater --set loop.fluid=air",
        "scenarios/hot-water.toml",
        "scenarios/graz-field.toml",
    ] {
        let first = desk.hottel(&format!("run {arguments} --json --out deep/out")).json();
        assert_close(
            desk.hottel("run deep/out/resolved.toml --json").json().figure("useful_kwh"),
            first.figure("useful_kwh"),
            1e-12,
        );
        assert!(desk.read("deep/out/resolved.toml").contains(env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn a_users_text_stays_text() {
    let desk = Desk::new();
    let name = "=1+2</title><img src=x>";
    let compare = "compare scenarios/example-a.toml scenarios/named.toml --report page.html";
    desk.write(
        "scenarios/named.toml",
        desk.read("scenarios/example-a.toml").replace("A. One day, ten panels in parallel", name),
    );
    desk.hottel(&format!("{compare} --out rows.csv")).ok();
    assert_eq!(desk.rows("rows.csv")[1]["name"], format!("'{name}"));
    assert!(!desk.read("page.html").contains("<img") && desk.read("page.html").contains("&lt;img"));
    desk.hottel(&format!("{compare} --out rows.xlsx")).ok();
    let mut workbook: Xlsx<_> = calamine::open_workbook(desk.path("rows.xlsx")).unwrap();
    assert_eq!(workbook.worksheet_range("layouts").unwrap()[(2, 0)], Data::String(name.into()));
    assert!(workbook.worksheet_formula("layouts").unwrap().is_empty());
}

#[test]
fn an_input_is_never_replaced_and_a_failure_changes_nothing() {
    let desk = Desk::new();
    desk.hottel(&format!("{DAY} --out out")).ok();
    let before =
        (desk.names_in("out"), desk.read("out/hourly.csv"), desk.read("data/greensboro.csv"));
    std::fs::hard_link(desk.path("data/greensboro.csv"), desk.path("link.html")).unwrap();
    std::fs::hard_link(desk.path("scenarios/greensboro.toml"), desk.path("scenarios/link"))
        .unwrap();
    for target in ["link.html", "data/../scenarios/link"] {
        desk.hottel(&format!("{DAY} --set loop.inlet_c=20 --out out --report {target}"))
            .refused(&["one of the inputs"]);
    }
    desk.hottel("weather data/greensboro.csv --out data/greensboro.csv")
        .refused(&["one of the inputs"]);
    assert!(
        before
            == (
                desk.names_in("out"),
                desk.read("out/hourly.csv"),
                desk.read("data/greensboro.csv")
            )
    );
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_earlier_results_whole() {
    let desk = Desk::new();
    desk.hottel(&format!("{DAY} --out out")).ok();
    let before = (desk.names_in("out"), desk.read("out/daily.csv"));
    for format in ["csv", "parquet", "xlsx"] {
        // A limit on file size fails a write as a full disk does.
        let script = format!(
            "trap '' XFSZ; ulimit -f 200; \
             exec \"$0\" run scenarios/greensboro.toml --out out --format {format}"
        );
        let ran = finish(
            std::process::Command::new("sh")
                .args(["-c", &script, env!("CARGO_BIN_EXE_hottel")])
                .current_dir(desk.path("")),
        );
        assert!(ran.code == 1 && ran.err.contains("cannot write"), "{ran:?}");
        assert!(before == (desk.names_in("out"), desk.read("out/daily.csv")));
    }
}

/// The name of everything in a folder, and the bytes of each file.
fn contents(desk: &Desk, folder: &str) -> Vec<(Option<Vec<u8>>, String)> {
    let with_bytes = |name| (std::fs::read(desk.path(folder).join(&name)).ok(), name);
    desk.names_in(folder).into_iter().map(with_bytes).collect()
}

#[test]
fn one_file_that_cannot_be_replaced_or_removed_keeps_all_the_others() {
    let run = scenario("greensboro", "").run(&keeping(Table::Hourly)).unwrap();
    for (held, words) in [
        ("hourly.csv", "cannot write"),
        ("resolved.toml", "cannot write"),
        ("steps.csv", "cannot remove"),
    ] {
        let desk = Desk::new();
        desk.hottel("run scenarios/graz-field.toml --out out").ok();
        desk.write("out/notes.txt", "mine");
        // No permission stops root, but nobody can put a file where a folder has appeared.
        let mut output = Output::protecting(Vec::new());
        output.run_tables(&run, &desk.path("out"), Format::Csv).unwrap();
        std::fs::remove_file(desk.path("out").join(held)).unwrap();
        std::fs::create_dir(desk.path("out").join(held)).unwrap();
        let mut before = contents(&desk, "out");
        before.retain(|(_, name)| !name.ends_with(".tmp"));

        let error = output.commit().unwrap_err();

        assert!(error.message.starts_with(words) && error.message.contains(held), "{error:?}");
        assert!(error.help.as_ref().unwrap().ends_with("earlier results are untouched"));
        assert!(contents(&desk, "out") == before, "{held}");
    }
}

#[cfg(windows)]
#[test]
fn a_table_that_is_open_in_a_spreadsheet_keeps_all_the_others() {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;

    let desk = Desk::new();
    desk.hottel(&format!("{DAY} --out out")).ok();
    let before = contents(&desk, "out");
    let path = desk.path("out/hourly.csv");
    let _held = std::fs::File::options().read(true).share_mode(FILE_SHARE_READ).open(path).unwrap();

    let ran = desk.hottel("run scenarios/greensboro.toml --out out");

    assert!(ran.code == 1 && ran.err.contains("close any program"), "{ran:?}");
    assert!(contents(&desk, "out") == before);
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_earlier_results_whole() {
    let desk = Desk::new();
    desk.write("rows.csv", "earlier");
    let mut sweep = desk
        .command("sweep scenarios/hot-water.toml --vary array.tilt_deg=0:90:0.0001 --out rows.csv")
        .spawn()
        .unwrap();
    while !desk.names_in("").iter().any(|name| name.ends_with(".tmp")) {
        assert_eq!(sweep.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    finish(std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", sweep.id())]))
        .ok();
    assert_eq!(sweep.wait().unwrap().code(), Some(130));
    assert_eq!(
        (desk.names_in(""), desk.read("rows.csv")),
        (["data", "rows.csv", "scenarios"].map(String::from).into(), "earlier".into())
    );
}

#[test]
fn parquet_ends_in_a_zoned_timestamp() {
    let desk = Desk::new();
    desk.hottel(&format!("{DAY} --out out --format parquet")).ok();
    let file = std::fs::File::open(desk.path("out/hourly.parquet")).unwrap();
    let table = ParquetReader::new(file).finish().unwrap();
    let last = table.columns().last().unwrap();
    assert_eq!(
        (last.name().as_str(), last.dtype().to_string().as_str()),
        ("timestamp", "datetime[μs, Etc/GMT+5]")
    );
    // 21 June 1990, 05:00 UTC.
    assert_eq!(last.datetime().unwrap().physical().get(0), Some(645_944_400_000_000));
    assert_eq!(
        table.column("time").unwrap().str().unwrap().get(0),
        Some("1990-06-21T00:00:00-05:00")
    );
}

#[test]
fn the_recorded_scenario_keeps_its_days_and_finds_its_weather_after_a_move() {
    let desk = Desk::new();
    desk.hottel("init project").ok();
    let heat = |arguments: &str| {
        desk.hottel(&format!("run {arguments} --json")).json()["useful_kwh"].clone()
    };
    let day = heat("project/scenario.toml --day 06-21 --out project/d");
    let close = |again: serde_json::Value| {
        assert_close(again.as_f64().unwrap(), day.as_f64().unwrap(), 1e-12)
    };
    // The results alone move, and then the project with them.
    std::fs::rename(desk.path("project/d"), desk.path("elsewhere")).unwrap();
    close(heat("elsewhere/resolved.toml"));
    std::fs::rename(desk.path("elsewhere"), desk.path("project/d")).unwrap();
    std::fs::rename(desk.path("project"), desk.path("moved")).unwrap();
    close(heat("moved/d/resolved.toml"));
    assert_eq!(heat("moved/d/resolved.toml --day 06-22"), heat("moved/scenario.toml --day 06-22"));
}

#[test]
fn only_what_was_named_or_what_hottel_wrote_is_replaced() {
    let desk = Desk::new();
    let mine = desk.read("scenarios/built.toml");
    std::fs::create_dir(desk.path("folder")).unwrap();
    let sweep = "sweep scenarios/greensboro.toml --day 06-21 --vary array.tilt_deg=20,30";
    for (file, command) in [
        ("roof.toml", format!("{sweep} --out roof")),
        ("other.toml", format!("{DAY} --report other.toml")),
        ("unmarked", format!("{DAY} --report unmarked")),
        ("rows.csv.json", "compare scenarios/example-a.toml --out rows.csv".into()),
        ("folder/hourly.csv", format!("{DAY} --out folder")),
    ] {
        desk.write(file, &mine);
        desk.hottel(&command).refused(&[file]);
        assert_eq!(desk.read(file), mine);
    }
    for _ in 0..2 {
        desk.hottel(&format!("{sweep} --out again.csv --report again.html")).ok();
        desk.hottel(&format!("{DAY} --out out --format xlsx")).ok();
    }
    desk.write(
        "out/resolved.toml",
        desk.read("out/resolved.toml").replace("tilt_deg = 35", "tilt_deg = 40"),
    );
    desk.hottel(&format!("{DAY} --out out")).refused(&["resolved.toml", "not as Hottel wrote it"]);
}

#[test]
fn a_folder_holds_one_run_beside_the_users_own_files() {
    let desk = Desk::new();
    desk.hottel("run scenarios/graz-field.toml --out out --format parquet").ok();
    desk.write("out/steps.csv", "mine");
    desk.hottel(&format!("{DAY} --out out --format xlsx")).ok();
    assert_eq!(
        desk.names_in("out"),
        ["resolved.toml", "results.xlsx", "steps.csv", "summary.json"]
    );
    desk.hottel(&format!("{DAY} --out out")).ok();
    assert_eq!(
        desk.names_in("out"),
        ["daily.csv", "hourly.csv", "monthly.csv", "resolved.toml", "steps.csv", "summary.json"]
    );
}

#[test]
fn a_file_holds_what_its_name_says_or_is_refused() {
    let desk = Desk::new();
    desk.hottel(&format!("{DAY} --out res.xlsx")).ok();
    let workbook: Xlsx<_> = calamine::open_workbook(desk.path("res.xlsx")).unwrap();
    assert_eq!(workbook.sheet_names(), ["summary", "monthly", "daily", "hourly", "scenario"]);
    desk.hottel(&format!("{DAY} --out res.csv")).refused(&["name a folder"]);
    desk.hottel(&format!("{DAY} --report r.pdf")).refused(&["HTML", "print"]);
    desk.hottel("compare scenarios/example-a.toml --out rows.json").refused(&["`--json`"]);
    desk.hottel("compare scenarios/example-a.toml --out rows.csv --format xlsx")
        .refused(&["`--format`"]);
    desk.hottel("weather data/greensboro.csv --out clean.epw").refused(&["plain CSV"]);
    assert_eq!(desk.names_in(""), ["data", "res.xlsx", "scenarios"]);
}
