// A first-order solver for sparse linear programs, which can start from any point.
#pragma once

#include <cstdint>
#include <vector>

#include "common/stop.h"

namespace dcjilp {

// Maximise worth.x subject to Ax <= limit (= in the rows marked `exact`) and x >= 0.
struct LinearProgram {
    struct Entry {
        int row;
        float coefficient;
    };

    std::vector<float> limit, dual;  // by row
    std::vector<char> exact;
    std::vector<float> worth, value;  // by column
    std::vector<int> begin{0};
    std::vector<Entry> entries;
    float primal_weight = 1;  // how far the duals move against the values

    std::int64_t work = 0;  // entries visited, which stands in for time but is repeatable

    int rows() const { return static_cast<int>(limit.size()); }
    int columns() const { return static_cast<int>(worth.size()); }

    int add_row(float row_limit, float start, bool is_exact = false) {
        limit.push_back(row_limit), dual.push_back(start), exact.push_back(is_exact);
        return rows() - 1;
    }
    // Entries added since the last column form the next one.
    void add_entry(int row, float coefficient = 1) { entries.push_back({row, coefficient}); }
    int end_column(float column_worth, float start) {
        worth.push_back(column_worth), value.push_back(start);
        begin.push_back(static_cast<int>(entries.size()));
        return columns() - 1;
    }

    double reduced_worth(int column) const;
    double dual_objective() const;

    // Improves `value` and `dual` until the summed errors fall to `tolerance`, and returns them.
    double solve(int iterations, double tolerance, const Stop& stop);
};

}  // namespace dcjilp
