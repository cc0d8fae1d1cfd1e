file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "bindings\\.cpp$")
add_library(distance STATIC ${sources})
target_link_libraries(distance PUBLIC Threads::Threads)

nanobind_add_module(_core NB_STATIC NB_SUPPRESS_WARNINGS bindings.cpp)
target_link_libraries(_core PRIVATE distance)
install(TARGETS _core LIBRARY DESTINATION dcjilp)
