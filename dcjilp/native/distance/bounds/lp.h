// A sparse linear program, with a point that is near its solution.
#pragma once

#include <cstdint>
#include <vector>

namespace dcjilp {

// Maximise worth.x subject to Ax <= limit (= in the rows marked `exact`) and x >= 0.
struct LinearProgram {
    struct Entry {
        int row, coefficient;
    };

    std::vector<float> limit, dual;  // by row
    std::vector<char> exact;
    std::vector<float> worth, value;  // by column
    std::vector<int> begin{0};
    std::vector<Entry> entries;
    float primal_weight = 1;  // how far the duals move against the values

    int rows() const { return static_cast<int>(limit.size()); }
    int columns() const { return static_cast<int>(worth.size()); }

    int add_row(float row_limit, float start, bool is_exact = false) {
        limit.push_back(row_limit), dual.push_back(start), exact.push_back(is_exact);
        return rows() - 1;
    }
    // Entries added since the last column form the next one.
    void add_entry(int row, int coefficient = 1) { entries.push_back({row, coefficient}); }
    int end_column(float column_worth, float start) {
        worth.push_back(column_worth), value.push_back(start);
        begin.push_back(static_cast<int>(entries.size()));
        return columns() - 1;
    }

    double reduced_worth(int column) const {
        double sum = worth[column];
        for (int k = begin[column]; k < begin[column + 1]; ++k)
            sum -= double(entries[k].coefficient) * dual[entries[k].row];
        return sum;
    }

    double dual_objective() const {
        double sum = 0;
        for (int row = 0; row < rows(); ++row) sum += double(limit[row]) * dual[row];
        return sum;
    }
};

}  // namespace dcjilp
