# The median is the tree with one ancestor, so one module holds both searches.
file(GLOB sources CONFIGURE_DEPENDS *.cpp ../ancestry/*.cpp)
nanobind_add_module(_ancestry NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
install(TARGETS _ancestry LIBRARY DESTINATION dcjilp)
