// A packing laid out as a linear program. docs/algorithm.md states it in maths.
#pragma once

#include "distance/bounds/packing.h"
#include "distance/bounds/pdhg.h"
#include "distance/bounds/prices.h"

namespace dcjilp {

class Master {
public:
    Master(const Graph& graph, const Rewards& rewards, const ChoiceTable& table,
           const Restriction& restriction, Packing& packing);

    // Writes the solution back to the packing.
    Solved solve(int iterations, double tolerance, Team& team, const Stop& stop);

    // With `margin` added to the price of every extremity, which steadies the first rounds.
    Prices prices(double margin) const;
    // The dual objective: with the excess of the walks under `prices`, it bounds the reward.
    double paid(double margin) const;

    // Cuts that the solution in the packing violates.
    std::vector<Cut> separate() const;

    // By column, the bits that `removed` has for any of its choices, by their place in the table.
    std::vector<unsigned> columns_with(const std::vector<unsigned>& removed) const;

    double option_loss(int option) const { return -lp_.reduced_worth(option); }
    double column_loss(int column) const { return -lp_.reduced_worth(first_walk_ + column); }
    bool has_option(Choice choice) const { return row_of(choice) >= 0; }
    // By place in the table: the row of the first edge of a choice that has a variable, or -1.
    const std::vector<int>& option_rows() const { return option_rows_; }
    const LinearProgram& lp() const { return lp_; }

private:
    int row_of(Choice choice) const {
        const int place = table_.of(choice);
        return place == ChoiceTable::untabled ? -1 : option_rows_[place];
    }
    void price_implicit_pairs(Prices& prices) const;
    void price_options(double margin, Prices& prices) const;
    void add_shared_rows();
    void add_cut_rows();
    void weigh(int cut, int amount);
    void add_cut_entries();
    void add_option(const Option& option);
    void add_extras();
    void add_column(const Column& column);

    const Graph& graph_;
    const Rewards& rewards_;
    const ChoiceTable& table_;
    const Restriction& restriction_;
    Packing& packing_;
    LinearProgram lp_;
    int family_rows_ = 0, circle_rows_ = 0, mixed_rows_ = 0, shared_rows_ = 0;
    std::vector<int> option_rows_;
    std::vector<float> ceilings_;  // of the options and extras
    int first_walk_ = 0;           // among the columns
    CutIndex cuts_;
    std::vector<int> weights_, weighed_;  // of the column in the making, by cut; and those cuts
};

}  // namespace dcjilp
