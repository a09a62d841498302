//! Class files that a JDK has or compiles, read through folders, jars and the JDK's image.

mod compiled;
mod fixture;
mod jars;
mod jdk;
mod modules;
mod print;
mod settings;
