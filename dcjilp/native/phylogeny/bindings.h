// The search for a tree as Python sees it. dcjilp/_ancestry.pyi documents it.
#pragma once

#include "ancestry/bindings.h"

namespace dcjilp::phylogeny {

void bind_regrafting(nanobind::module_& module);

}  // namespace dcjilp::phylogeny
