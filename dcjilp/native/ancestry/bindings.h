// The search for ancestors as Python sees it. dcjilp/_ancestry.pyi documents it.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "ancestry/problem.h"

namespace dcjilp::ancestry {

namespace nb = nanobind;
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

nb::class_<Problem> bind_ancestors(nb::module_& module);

}  // namespace dcjilp::ancestry
