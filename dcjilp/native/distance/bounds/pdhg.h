// Primal-dual hybrid gradient, with reflected Halpern averaging and restarts (Lu and Yang, 2024).
// It can start from any point, so each solve goes on where the last one ended.
#pragma once

#include "common/stop.h"
#include "common/team.h"
#include "distance/bounds/lp.h"

namespace dcjilp {

struct Solved {
    double error;       // how far from optimal the point is, in units of the objective
    std::int64_t work;  // entries visited, which stands in for time but is repeatable
};

// Improves the program's values and duals until their error falls to `tolerance`.
Solved solve(LinearProgram& lp, int iterations, double tolerance, Team& team, const Stop& stop);

}  // namespace dcjilp
