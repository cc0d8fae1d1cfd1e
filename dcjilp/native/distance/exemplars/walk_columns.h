// Walks as columns over the rows of the picks.
#pragma once

#include <algorithm>

#include "distance/exemplars/picks.h"

namespace dcjilp {

// No walk twice, and shortest first, so that loops over their rows are predicted.
class WalkColumns {
public:
    using Row = Picks::Row;

    struct Column {
        std::uint64_t key;  // its length, then a hash of its rows
        int begin, length;  // among the rows
        float worth;
        float value = 0, loss = 0;  // in the last solution

        bool operator<(const Column& other) const { return key < other.key; }
    };

    const Row* rows_of(const Column& column) const { return &rows_[column.begin]; }
    float loss_at(const std::vector<float>& prices, const Column& column) const {
        float loss = -column.worth;
        const Row* const rows = rows_of(column);
        for (int k = 0; k < column.length; ++k) loss += prices[rows[k]];
        return loss;
    }
    std::size_t entries() const { return rows_.size(); }
    std::size_t bytes() const { return all.size() * sizeof(Column) + entries() * sizeof(Row); }

    void add(const Picks& picks, const std::vector<Walk>& walks);
    // Copies some columns of `other`, given in its order, without their values.
    void add(const WalkColumns& other, const std::vector<Column>& chosen);
    // Those of `columns`, which are in order, that are not here.
    void keep_missing(std::vector<Column>& columns) const;

    template <typename Wanted>
    WalkColumns only(const Wanted& wanted) const {
        WalkColumns rest;
        rest.all.reserve(all.size()), rest.rows_.reserve(entries());
        for (const Column& column : all)
            if (wanted(column)) rest.append(column, rows_of(column));
        return rest;
    }

    std::vector<Column> all;

private:
    void append(Column column, const Row* rows) {
        column.begin = static_cast<int>(rows_.size());
        rows_.insert(rows_.end(), rows, rows + column.length);
        all.push_back(column);
    }

    std::vector<Row> rows_;
};

}  // namespace dcjilp
