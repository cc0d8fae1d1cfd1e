#include "distance/bounds/saddle.h"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <numeric>

#include "distance/tuning.h"

namespace dcjilp {
namespace {

// Gives each line a place, and returns where the first entry of each goes.
std::vector<int> lay_out(const std::vector<int>& lengths, Side& side) {
    const int lines = static_cast<int>(lengths.size());
    const int longest = lines ? *std::max_element(lengths.begin(), lengths.end()) : 0;
    std::vector<int> first_place(longest + 2, 0);
    for (int length : lengths) ++first_place[length + 1];
    std::partial_sum(first_place.begin(), first_place.end(), first_place.begin());

    side.place.resize(lines);
    side.begin.assign((lines + Side::width - 1) / Side::width + 1, 0);
    for (int line = 0; line < lines; ++line) {
        side.place[line] = first_place[lengths[line]]++;
        int& room = side.begin[side.place[line] / Side::width + 1];
        room = std::max(room, Side::width * lengths[line]);
    }
    std::partial_sum(side.begin.begin(), side.begin.end(), side.begin.begin());
    side.other.assign(side.begin.back(), 0);
    side.coefficient.assign(side.begin.back(), 0);
    for (auto* numbers : {&side.offset, &side.scale, &side.floor, &side.start})
        numbers->assign(side.size(), 0);

    std::vector<int> next(lines);
    for (int line = 0; line < lines; ++line)
        next[line] = side.begin[side.place[line] / Side::width] + side.place[line] % Side::width;
    return next;
}

}  // namespace

Saddle::Saddle(const LinearProgram& lp) {
    std::vector<int> column_lengths(lp.columns()), row_lengths(lp.rows(), 0);
    for (int column = 0; column < lp.columns(); ++column)
        column_lengths[column] = lp.begin[column + 1] - lp.begin[column];
    for (const auto& entry : lp.entries) ++row_lengths[entry.row];
    std::vector<int> next_in_column = lay_out(column_lengths, values);
    std::vector<int> next_in_row = lay_out(row_lengths, duals);

    const auto put = [](Side& side, int place, int& next, int other, int coefficient) {
        side.other[next] = other, side.coefficient[next] = static_cast<std::int16_t>(coefficient);
        side.scale[place] += float(std::abs(coefficient));
        next += Side::width;
    };
    for (int column = 0; column < lp.columns(); ++column) {
        const int place = values.place[column];
        values.offset[place] = lp.worth[column], values.start[place] = lp.value[column];
        for (int k = lp.begin[column]; k < lp.begin[column + 1]; ++k) {
            const auto [row, coefficient] = lp.entries[k];
            put(values, place, next_in_column[column], duals.place[row], -coefficient);
            put(duals, duals.place[row], next_in_row[row], place, coefficient);
        }
    }
    for (int row = 0; row < lp.rows(); ++row) {
        const int place = duals.place[row];
        duals.offset[place] = -lp.limit[row], duals.start[place] = lp.dual[row];
        if (lp.exact[row]) duals.floor[place] = std::numeric_limits<float>::lowest();
    }
    for (Side* side : {&values, &duals})
        for (float& scale : side->scale) scale = tuning::lp.step / std::max(scale, 1.f);
}

}  // namespace dcjilp
