//! The examples and the data that `hottel init` can write, built into the program.

/// Each name with the text of its file.
macro_rules! embed {
    ($folder:literal, $extension:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../", $folder, "/", $name, $extension)))),*]
    };
}

pub(crate) const EXAMPLES: &[(&str, &str)] = embed!("scenarios", ".toml":
    "greensboro", "layouts", "hot-water", "real-tank", "space-heating", "process-heat", "pool", "built", "graz-field", "condat-field",
    "example-a", "example-b", "example-c", "example-d", "example-e", "example-f", "example-h",
);

pub(crate) const DATA: &[(&str, &str)] = embed!("data", "": "greensboro.csv", "example-a.csv", "graz-field.csv", "fhw-graz-weeks.csv", "graz-field-licence.txt", "condat-field.csv", "condat-field-licence.txt");
