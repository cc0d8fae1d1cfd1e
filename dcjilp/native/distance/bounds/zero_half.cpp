// A set of rows with an odd limit gives a cut, violated by half of what is left of 1 after the
// rows' slacks and the values of the columns with an odd sum. So large columns are eliminated
// first.
#include "distance/bounds/zero_half.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "distance/tuning.h"

namespace dcjilp {
namespace {

struct RowSum {
    std::vector<int> rows, odd_columns;  // columns by rank, largest value first
    bool odd_limit = false, live = false;
    double spent = 0;  // slacks, and the odd columns that can no longer be eliminated
};

std::vector<int> either_but_not_both(const std::vector<int>& x, const std::vector<int>& y) {
    std::vector<int> result;
    result.reserve(x.size() + y.size());
    std::set_symmetric_difference(x.begin(), x.end(), y.begin(), y.end(),
                                  std::back_inserter(result));
    return result;
}

struct Found {
    double merit;
    std::vector<int> rows;
};

// The best of them that have little in common.
std::vector<std::vector<int>> diverse(std::vector<Found> found, int rows, std::size_t most) {
    std::stable_sort(found.begin(), found.end(),
                     [](const Found& x, const Found& y) { return x.merit > y.merit; });
    std::vector<std::vector<int>> chosen;
    std::vector<int> uses(rows, 0);
    for (Found& cut : found) {
        std::size_t shared = 0;
        for (int row : cut.rows) shared += uses[row];
        if (chosen.size() == most || shared >= cut.rows.size()) continue;
        for (int row : cut.rows) ++uses[row];
        chosen.push_back(std::move(cut.rows));
    }
    return chosen;
}

}  // namespace

std::vector<std::vector<int>> violated_row_sets(const LinearProgram& lp,
                                                const std::vector<char>& usable, std::size_t most) {
    constexpr double allowance = 1 - tuning::cuts.least_violation;
    std::vector<int> support;
    for (int column = 0; column < lp.columns(); ++column)
        if (lp.value[column] > negligible) support.push_back(column);
    std::stable_sort(support.begin(), support.end(),
                     [&](int x, int y) { return lp.value[x] > lp.value[y]; });

    std::vector<RowSum> sums(lp.rows());
    std::vector<double> slack(lp.limit.begin(), lp.limit.end());
    std::vector<std::vector<int>> holders(support.size());
    for (int rank = 0; rank < static_cast<int>(support.size()); ++rank)
        for (int k = lp.begin[support[rank]]; k < lp.begin[support[rank] + 1]; ++k) {
            const auto [row, coefficient] = lp.entries[k];
            slack[row] -= double(coefficient) * lp.value[support[rank]];
            if (usable[row]) sums[row].odd_columns.push_back(rank), holders[rank].push_back(row);
        }
    for (int row = 0; row < lp.rows(); ++row) {
        RowSum& sum = sums[row];
        sum.spent = slack[row] = std::max(0.0, slack[row]);
        sum.live = !sum.odd_columns.empty() && sum.spent < allowance;
        sum.odd_limit = std::lround(lp.limit[row]) & 1;
        if (sum.live) sum.rows = {row};
    }

    std::vector<Found> found;
    const auto assess = [&](RowSum& sum, int rank) {
        double pending = sum.spent = 0;
        for (int row : sum.rows) sum.spent += slack[row];
        for (int column : sum.odd_columns)
            (column <= rank ? sum.spent : pending) += lp.value[support[column]];
        sum.live = sum.spent < allowance && sum.rows.size() <= tuning::cuts.most_rows;
        const double violation = 1 - sum.spent - pending;
        if (sum.live && sum.odd_limit && violation > 1 - allowance)
            found.push_back({violation / std::sqrt(double(sum.rows.size())), sum.rows});
    };
    for (int rank = 0; rank < static_cast<int>(support.size()); ++rank) {
        std::vector<int> holding = std::move(holders[rank]);
        std::sort(holding.begin(), holding.end());
        const auto stale = [&](int row) {
            const auto& columns = sums[row].odd_columns;
            return !sums[row].live || !std::binary_search(columns.begin(), columns.end(), rank);
        };
        holding.erase(
            std::remove_if(holding.begin(), std::unique(holding.begin(), holding.end()), stale),
            holding.end());
        if (holding.empty()) continue;
        const auto burden = [&](int row) {
            return sums[row].spent + tuning::cuts.row_burden * sums[row].rows.size();
        };
        const int pivot = *std::min_element(holding.begin(), holding.end(),
                                            [&](int x, int y) { return burden(x) < burden(y); });
        for (int row : holding) {
            if (row == pivot) continue;
            RowSum& sum = sums[row];
            sum.rows = either_but_not_both(sum.rows, sums[pivot].rows);
            sum.odd_columns = either_but_not_both(sum.odd_columns, sums[pivot].odd_columns);
            sum.odd_limit ^= sums[pivot].odd_limit;
            assess(sum, rank);
            if (sum.live)
                for (int column : sums[pivot].odd_columns)
                    if (column > rank) holders[column].push_back(row);
        }
        sums[pivot].spent += lp.value[support[rank]];
        sums[pivot].live = sums[pivot].spent < allowance;
    }
    return diverse(std::move(found), lp.rows(), most);
}

}  // namespace dcjilp
