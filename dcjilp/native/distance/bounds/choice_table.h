// A number for each choice, so that what is known of it can be kept in an array.
#pragma once

#include <numeric>

#include "distance/graph/graph.h"
#include "distance/tuning.h"

namespace dcjilp {

// A family of k copies a genome has k * k pairs. The largest families are left out of the table if
// it would hold too many: their pairs never get variables or prices of their own.
class ChoiceTable {
public:
    static constexpr int untabled = -1;

    ChoiceTable(const Graph& graph, const tuning::Tables& sizes)
        : tabled_(graph.families.size(), false),
          balanced_(tabled_),
          first_pair_(graph.copies(), untabled),
          size_(2 * graph.copies()) {
        const auto pairs = [&](int family) {
            return std::int64_t{graph.families[family].count(0)} * graph.families[family].count(1);
        };
        std::vector<int> order(graph.families.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(),
                         [&](int x, int y) { return pairs(x) < pairs(y); });
        std::int64_t room = sizes.most_pairs * (1 + graph.copies() / sizes.copies_a_table);
        for (int number : order) {
            if ((room -= pairs(number)) < 0) break;
            const Family& family = graph.families[number];
            tabled_[number] = true, balanced_[number] = family.possible() >= sizes.balanced_from;
            for (int copy = family.begin[0]; copy < family.begin[1]; ++copy) {
                first_pair_[copy] = size_ - family.begin[1];
                size_ += family.count(1);
            }
        }
    }

    int size() const { return size_; }
    bool tabled(int family) const { return tabled_[family]; }
    bool balanced(int family) const { return balanced_[family]; }  // see balance.h

    int of(Choice choice) const {
        if (choice.fate < 0) return 2 * choice.copy + (choice.fate == VANISHED);
        const int first = first_pair_[std::min(choice.copy, choice.fate)];
        return first == untabled ? untabled : first + std::max(choice.copy, choice.fate);
    }

private:
    std::vector<char> tabled_, balanced_;
    std::vector<int> first_pair_;  // by copy of the first genome; add the partner's number
    int size_;
};

}  // namespace dcjilp
