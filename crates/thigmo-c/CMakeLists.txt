# Builds the C library with cargo, and installs it as the CMake package `thigmo`.
cmake_minimum_required(VERSION 3.16)
project(thigmo VERSION 0.1.0 LANGUAGES C)
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(THIGMO_DIMENSIONS "" CACHE STRING "The dimensions to build, as in 2 or 2,3. Empty for all")
string(COMPARE NOTEQUAL "${THIGMO_DIMENSIONS}" 2 has_space)
option(THIGMO_ARMS "Read arms from URDF files" ${has_space})
option(THIGMO_ZONES "Take zones and keep-outs" ON)
set(THIGMO_RUST_TARGET "" CACHE STRING "Rust's name for another machine to build for")
set(THIGMO_CARGO_DIR "${CMAKE_CURRENT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
find_program(CARGO cargo)
if(NOT CARGO)
  message(FATAL_ERROR "cargo is not found; install Rust")
endif()

set(static "${CMAKE_STATIC_LIBRARY_PREFIX}thigmo_c${CMAKE_STATIC_LIBRARY_SUFFIX}")
set(shared "${CMAKE_SHARED_LIBRARY_PREFIX}thigmo_c${CMAKE_SHARED_LIBRARY_SUFFIX}")
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  set(profile release)
else()
  set(profile tiny)
endif()
set(options --locked --no-default-features --profile ${profile} --crate-type staticlib,cdylib --target-dir "${THIGMO_CARGO_DIR}")
if(THIGMO_ARMS)
  list(APPEND options --features arms)
endif()
if(THIGMO_ZONES)
  list(APPEND options --features zones)
endif()
if(THIGMO_RUST_TARGET)
  list(APPEND options --target "${THIGMO_RUST_TARGET}" --config "target.${THIGMO_RUST_TARGET}.linker='${CMAKE_C_COMPILER}'")
endif()
if(APPLE)
  set(own_name "-Wl,-install_name,@rpath/${shared}")
else()
  set(own_name "-Wl,-soname,${shared}")
endif()
add_custom_target(library ALL
  COMMAND "${CMAKE_COMMAND}" -E env "THIGMO_DIMENSIONS=${THIGMO_DIMENSIONS}"
          "${CARGO}" rustc --lib ${options} -- "-Clink-arg=${own_name}"
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

set(built "${THIGMO_CARGO_DIR}/${THIGMO_RUST_TARGET}/${profile}")
set(package "${CMAKE_INSTALL_LIBDIR}/cmake/thigmo")
configure_package_config_file(thigmoConfig.cmake.in thigmoConfig.cmake INSTALL_DESTINATION "${package}"
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(thigmoConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES include/thigmo.h TYPE INCLUDE)
install(FILES "${built}/${static}" "${built}/${shared}" TYPE LIB)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/thigmoConfig.cmake" "${CMAKE_CURRENT_BINARY_DIR}/thigmoConfigVersion.cmake"
  DESTINATION "${package}")
