// A packing laid out as a linear program. docs/algorithm.md states it in maths.
#pragma once

#include <unordered_map>

#include "distance/bounds/lp.h"
#include "distance/bounds/packing.h"
#include "distance/bounds/prices.h"

namespace dcjilp {

class Master {
public:
    Master(const Graph& graph, const Rewards& rewards, const Restriction& restriction,
           Packing& packing);

    // Writes the solution back to the packing, and returns its error.
    double solve(int iterations, double tolerance, const Stop& stop);

    // With `margin` added to the price of every extremity, which steadies the first rounds.
    Prices prices(double margin) const;
    // The dual objective: with the excess of the walks under `prices`, it bounds the reward.
    double paid(double margin) const;

    // Cuts that the solution in the packing violates.
    std::vector<Cut> separate() const;

    double option_loss(int option) const { return -lp_.reduced_worth(option); }
    double column_loss(int column) const { return -lp_.reduced_worth(column_place_[column]); }
    bool has_option(Choice choice) const { return options_.count(key_of(choice)); }
    const LinearProgram& lp() const { return lp_; }

private:
    void add_shared_rows();
    void add_cut_rows();
    void weigh(int cut, int amount);
    void add_cut_entries();
    void add_option(const Option& option);
    void add_extras();
    void add_column(const Column& column);

    const Graph& graph_;
    const Rewards& rewards_;
    const Restriction& restriction_;
    Packing& packing_;
    LinearProgram lp_;
    int family_rows_ = 0, circle_rows_ = 0, mixed_rows_ = 0, shared_rows_ = 0;
    std::unordered_map<std::uint64_t, int> options_;  // to the row of its first edge
    std::vector<float> ceilings_;                     // of the options and extras
    std::vector<int> column_place_;
    CutIndex cuts_;
    std::vector<int> weights_, weighed_;  // of the column in the making, by cut; and those cuts
};

}  // namespace dcjilp
