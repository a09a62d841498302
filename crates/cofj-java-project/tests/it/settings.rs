//! The settings, as flags and as an editor's JSON.

#![cfg(all(feature = "clap", feature = "serde"))]

use clap::Parser;
use cofj_java_project::JavaSettings;

#[derive(Parser)]
struct Command {
    #[command(flatten)]
    java: JavaSettings,
}

#[test]
fn flags_and_json_mean_the_same() {
    let paths = std::env::join_paths(["a.jar", "", "lib/*"]).unwrap().into_string().unwrap();
    let flags = format!(
        "cofj --class-path {paths} --module-path mods --add-exports m/p.q=a,ALL-UNNAMED \
         --add-modules a,b --source-path src --release 17 --enable-preview --jdk home"
    );
    let json = serde_json::json!({
        "classPath": ["a.jar", "", "lib/*"], "modulePath": ["mods"],
        "addExports": ["m/p.q=a,ALL-UNNAMED"], "addModules": ["a", "b"], "sourcePath": ["src"],
        "release": 17, "enablePreview": true, "jdk": "home", "other": 1,
    });
    let settings = Command::parse_from(flags.split(' ')).java;
    assert_eq!(settings, serde_json::from_value(json).unwrap());
    assert_eq!(settings.add_exports[0].to, ["a", "ALL-UNNAMED"]);

    assert_eq!(Command::parse_from(["cofj"]).java, JavaSettings::default());
    assert!(Command::try_parse_from(["cofj", "--add-exports", "m/p"]).is_err());
}
