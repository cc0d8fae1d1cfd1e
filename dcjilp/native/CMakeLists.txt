cmake_minimum_required(VERSION 3.18...4.1)
project(dcjilp LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
if(NOT MSVC)
  # ARM fuses multiply-adds by default, and would round otherwise than x86 does.
  add_compile_options(-Wall -Wextra -ffp-contract=off)
endif()

find_package(Threads REQUIRED)
# The last component, and with it STABLE_ABI, is there only where the wheel is tagged abi3.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)
include_directories(${CMAKE_CURRENT_SOURCE_DIR})

# The module `name`, of all sources in the given folders. Only its bindings depend on Python.
function(add_native_module name)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(bindings ${sources})
  list(FILTER bindings INCLUDE REGEX "bindings\\.cpp$")
  list(REMOVE_ITEM sources ${bindings})

  add_library(${name}_solver STATIC ${sources})
  target_link_libraries(${name}_solver PUBLIC Threads::Threads)
  nanobind_add_module(${name} STABLE_ABI NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS ${bindings})
  target_link_libraries(${name} PRIVATE ${name}_solver)
  install(TARGETS ${name} LIBRARY DESTINATION dcjilp)
endfunction()

add_native_module(_core distance)
# The median is the tree with one ancestor, and a tree is searched with its ancestors.
add_native_module(_ancestry ancestry median phylogeny)
