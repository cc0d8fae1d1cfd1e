// The walks, choices and cuts of the relaxation, with their values and prices.
#pragma once

#include <algorithm>
#include <array>

#include "distance/bounds/cuts.h"
#include "distance/tuning.h"

namespace dcjilp {

// A choice that has a variable, and a row for each of its edges: the walks that use the edge
// sum to at most the variable. A pair without one is implicit. Its walks count against its
// extremities directly, so that its head and tail may disagree until it is given one.
struct Option {
    Choice choice;
    float value = 0;
    float price[2] = {};  // of its tail and head edges; a vanishing copy has the first alone
    int idle = 0;         // rounds for which it has had no value
};

struct Column {
    Walk walk;
    float value = 0;
    int idle = 0;  // rounds for which it has been of no use

    std::size_t bytes() const { return sizeof(Column) + 16 + walk.steps.size() * sizeof(Step); }
};

// All that a later solve needs in order to go on where this one ended.
struct Packing {
    std::vector<Option> options;
    std::vector<Column> columns;
    std::vector<Cut> cuts;
    std::vector<float> duals;   // of the rows that every packing of this graph has
    std::vector<float> extras;  // values of the circle and min variables
    std::vector<float> tilts;   // by place in the table of choices, or empty; see balance.h
    tuning::Tables tables;
    int rounds = 0;  // of column generation
    float primal_weight = 1;
    double excess = 1e9;                      // how much the walks outside it may still gain
    int steps = tuning::pricing.first_steps;  // that pricing may take from each start

    // The prices of an implicit pair's tail and head edges, from the `base` prices of its
    // extremities. Its tilt, at `place`, moves some from one to the other, until that one is free.
    std::array<float, 2> tilted_prices(const std::vector<float>& base, Choice pair,
                                       int place) const {
        const float tail = base[2 * pair.copy] + base[2 * pair.fate];
        const float head = base[2 * pair.copy + 1] + base[2 * pair.fate + 1];
        const float tilt = tilts.empty() ? 0 : std::clamp(tilts[place], -head, tail);
        return {tail - tilt, head + tilt};
    }

    std::size_t bytes() const {
        std::size_t sum =
            options.size() * sizeof(Option) + (duals.size() + tilts.size()) * sizeof(float);
        for (const Cut& cut : cuts)
            sum += sizeof(Cut) + 4 * cut.rows.size() + 12 * cut.adjustments.size();
        for (const Column& column : columns) sum += column.bytes();
        return sum;
    }
};

}  // namespace dcjilp
