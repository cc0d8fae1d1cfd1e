// A linear program laid out for first-order methods and vector instructions.
#pragma once

#include "distance/bounds/lp.h"

namespace dcjilp {

// The values or the duals. A step moves each by `scale` times its slope, and not below its floor:
//     slope = offset + the sum over its line of coefficient * (an entry of the other side).
// Lines are sorted by length, and stored in slices of equal lines whose entries alternate.
struct Side {
    static constexpr int width = 8;

    int slices() const { return static_cast<int>(begin.size()) - 1; }
    int size() const { return width * slices(); }

    std::vector<int> place;  // of each row or column
    std::vector<int> begin;  // by slice
    std::vector<int> other;  // by entry: a place on the other side
    std::vector<std::int16_t> coefficient;
    std::vector<float> offset, scale, floor, start;  // by place
};

// With the diagonal steps of Pock and Chambolle (2011).
struct Saddle {
    explicit Saddle(const LinearProgram& lp);

    std::int64_t work() const { return values.other.size() + duals.size(); }  // of an iteration

    Side values, duals;
};

}  // namespace dcjilp
