// What it costs a walk to cross each extremity, under the relaxation's dual solution.
#pragma once

#include "distance/bounds/cuts.h"

namespace dcjilp {

// A family of k copies has k * k pairs, so most are implicit: such a pair costs the base prices
// of its two extremities. The listed ones override that.
struct Prices {
    static constexpr double banned = 1e9;

    struct Edge {
        int fate;
        double price;
    };

    std::vector<double> base;               // by extremity
    std::vector<std::vector<Edge>> listed;  // by extremity; every fate but the implicit pairs
    std::vector<char> implicit;             // by copy: whether it has implicit pairs
    CutIndex cuts;                          // those that have a price
    std::vector<double> cut_prices;
    double path[4][4];                   // the worth of a path, by its ends
    double most_worth = Rewards::cycle;  // of any walk
};

}  // namespace dcjilp
