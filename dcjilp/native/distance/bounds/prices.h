// What it costs a walk to cross each extremity, under the relaxation's dual solution.
#pragma once

#include <cmath>

#include "distance/bounds/choice_table.h"
#include "distance/bounds/cuts.h"

namespace dcjilp {

// Prices are rounded down to a grid on which their sums are exact in single precision. A price that
// is too low only makes the bound weaker.
inline float on_grid(double price) {
    constexpr double grid = 1 << 20;
    return static_cast<float>(std::floor(price * grid) / grid);
}

struct Prices {
    static constexpr float banned = 1e9f;

    Prices() = default;
    // Every fate starts as banned, but the pairs of untabled families. `base` is by extremity.
    Prices(const Graph& graph, const ChoiceTable& table, std::vector<float> base);

    bool tabled(int e) const { return row[e] != no_row; }
    // The prices of crossing a tabled extremity, by partner.
    const float* pairs_of(int e) const { return pairs.data() + row[e]; }

    float of(int e, int fate) const {
        if (fate < 0) return fate == VANISHED ? vanished[e >> 1] : unmatched[e];
        return tabled(e) ? pairs_of(e)[fate] : base[e] + base[2 * fate + (e & 1)];
    }
    void set(Choice choice, int head, float price) {
        const auto [copy, fate] = choice;
        if (fate == VANISHED) vanished[copy] = price;
        else if (fate == UNMATCHED) unmatched[2 * copy + head] = price;
        else pairs[row[2 * copy + head] + fate] = pairs[row[2 * fate + head] + copy] = price;
    }

    // Fills in `round_trip`, once the pairs have their prices.
    void price_round_trips(const Graph& graph);

    static constexpr std::int64_t no_row = -1;
    std::vector<float> base;        // by extremity; an untabled pair costs those of its two
    std::vector<std::int64_t> row;  // by extremity
    std::vector<float> pairs;
    std::vector<float> unmatched;   // by extremity
    std::vector<float> vanished;    // by copy
    std::vector<float> round_trip;  // by copy: the least for both ends of a pair with a ring
    std::vector<int> by_base[2];    // by end: the copies, with each untabled run cheapest first
    CutIndex cuts;                  // those that have a price
    std::vector<double> cut_prices;
    float path[4][4];                   // the worth of a path, by its ends
    float most_worth = Rewards::cycle;  // of any walk
};

}  // namespace dcjilp
