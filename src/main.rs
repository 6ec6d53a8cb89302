//! The `hottel` program: the command line, with the examples that `hottel init` can write.

/// It keeps freed memory and asks for huge pages, which saves most of a short run's page faults.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Each name with the text of its file.
macro_rules! embed {
    ($folder:literal, $extension:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../", $folder, "/", $name, $extension)))),*]
    };
}

const EXAMPLES: &[(&str, &str)] = embed!("scenarios", ".toml":
    "greensboro", "layouts", "hot-water", "real-tank", "space-heating", "process-heat", "pool", "built", "graz-field", "condat-field",
    "example-a", "example-b", "example-c", "example-d", "example-e", "example-f", "example-h",
);

const DATA: &[(&str, &str)] = embed!("data", "": "greensboro.csv", "example-a.csv", "graz-field.csv", "graz-field-licence.txt", "condat-field.csv", "condat-field-licence.txt");

fn main() -> std::process::ExitCode {
    hottel_cli::main(EXAMPLES, DATA)
}
