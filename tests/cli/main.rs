//! The `dpgrade` command, run as users run it.

#[cfg(target_os = "linux")]
mod browser;
mod catalogue;
mod ci;
mod classes;
mod commands;
#[cfg(target_os = "linux")]
mod confinement;
mod design;
mod downloads;
#[cfg(target_os = "linux")]
mod functions;
mod gradebooks;
#[cfg(target_os = "linux")]
mod hidden_tests;
#[cfg(target_os = "linux")]
mod limits;
mod made_up_classes;
#[cfg(target_os = "linux")]
mod manual;
mod marking;
#[cfg(target_os = "linux")]
mod offline_pages;
mod out_folder;
mod overrides;
mod own_kinds;
#[cfg(target_os = "linux")]
mod pages;
mod pins;
#[cfg(target_os = "linux")]
mod printing;
#[cfg(target_os = "linux")]
mod programs;
mod reading;
#[cfg(target_os = "linux")]
mod real_programs;
#[cfg(target_os = "linux")]
mod review;
mod schema_1;
mod schema_2;
mod sets;
mod stored;
mod support;
