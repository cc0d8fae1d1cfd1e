cmake_minimum_required(VERSION 3.18...4.1)
project(dcjilp LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
if(NOT MSVC)
  add_compile_options(-Wall -Wextra)
endif()

find_package(Threads REQUIRED)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
include_directories(${CMAKE_CURRENT_SOURCE_DIR})

add_subdirectory(distance)

# The median is the tree with one ancestor, so one module holds both searches.
file(GLOB sources CONFIGURE_DEPENDS ancestry/*.cpp median/*.cpp)
nanobind_add_module(_ancestry NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
install(TARGETS _ancestry LIBRARY DESTINATION dcjilp)
