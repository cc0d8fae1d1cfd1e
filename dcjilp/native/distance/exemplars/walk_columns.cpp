#include "distance/exemplars/walk_columns.h"

namespace dcjilp {

void WalkColumns::add(const Picks& picks, const std::vector<Walk>& walks) {
    constexpr int hash_bits = 48;  // two walks that share them cost a column, and never a proof
    WalkColumns fresh;
    std::vector<Row> rows;
    for (const Walk& walk : walks) {
        rows.clear();
        for (const Step step : walk.steps) rows.push_back(picks.row_of(step));
        float worth = float(picks.rewards.of(walk));
        const auto [one, other] = std::minmax(walk.ends[0], walk.ends[1]);
        if (one != CYCLE && one <= END_B && other >= END_a)
            rows.push_back(picks.mixed_row(one, other - END_a)), worth = 1;
        if (worth == 0) continue;
        std::uint64_t hash = 0;
        for (Row row : rows) hash += mix(row + 1);
        const std::uint64_t key =
            std::uint64_t{rows.size()} << hash_bits | hash >> (64 - hash_bits);
        fresh.append({key, 0, static_cast<int>(rows.size()), worth}, rows.data());
    }
    std::vector<Column>& columns = fresh.all;
    std::stable_sort(columns.begin(), columns.end());
    const auto same = [](const Column& x, const Column& y) { return x.key == y.key; };
    columns.erase(std::unique(columns.begin(), columns.end(), same), columns.end());
    keep_missing(columns);
    add(fresh, columns);
}

void WalkColumns::add(const WalkColumns& other, const std::vector<Column>& chosen) {
    const std::size_t before = all.size();
    for (Column column : chosen) {
        column.value = column.loss = 0;
        append(column, other.rows_of(column));
    }
    std::inplace_merge(all.begin(), all.begin() + before, all.end());
}

void WalkColumns::keep_missing(std::vector<Column>& columns) const {
    std::size_t kept = 0;
    auto here = all.begin();
    for (const Column& column : columns) {
        while (here != all.end() && *here < column) ++here;
        if (here == all.end() || column < *here) columns[kept++] = column;
    }
    columns.resize(kept);
}

}  // namespace dcjilp
