# A user's project: one program on a static library and its interface module, and one on a shared library.
cmake_minimum_required(VERSION 3.13)
project(relinked Fortran)
find_package(thiessen 0.1 REQUIRED)

add_executable(octahedron ../installed.f90 "${thiessen_INCLUDE_DIR}/thiessen_stripack_r8.f90")
target_link_libraries(octahedron PRIVATE thiessen::stripack_r8)

add_executable(printer ../printers.F90)
target_link_libraries(printer PRIVATE thiessen::toms624_r4_shared)
