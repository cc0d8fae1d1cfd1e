#include "ancestry/linked.h"

#include <map>
#include <set>
#include <utility>

#include "ancestry/faults.h"

namespace dcjilp::ancestry {
namespace {

int group_beside(const Synteny& synteny, const Node& node, const Row& row) {
    for (int entry : row.entries)
        for (int e : {entry, entry ^ 1})
            for (int end : synteny.beside(family_end(node, e))) {
                const auto copy =
                    std::lower_bound(node.family.begin(), node.family.end(), end >> 1);
                if (copy == node.family.end() || *copy != end >> 1) continue;
                if (const int group = node.group[copy - node.family.begin()]; group != NONE)
                    return group;
            }
    return NONE;
}

}  // namespace

int count_groups(const Node& node) {
    std::set<int> groups(node.group.begin(), node.group.end());
    return static_cast<int>(groups.size() - groups.count(NONE));
}

int count_runs(const Node& node, const Mates& mates, int e, int genes) {
    for (int left = genes; left > 0 && mates[e] >= 0; --left) e = mates[e] ^ 1;
    int runs = 0;
    for (int last = NONE; genes > 0; e = mates[e ^ 1], --genes)
        if (const int group = node.group[e >> 1]; group != NONE)
            runs += std::exchange(last, group) != group;
    return runs;
}

void regroup(const Synteny& synteny, const Node& node, const Faults& faults, Mates& mates) {
    // In the order of the old chromosomes, so that the genes on both sides of a stray meet.
    std::map<int, std::vector<int>> chromosomes;
    std::vector<Row> scraps;
    for (const Row& row : read_rows(mates)) {
        const auto placed = [&](int entry) { return node.group[entry >> 1] != NONE; };
        const auto first = std::find_if(row.entries.begin(), row.entries.end(), placed);
        if (first == row.entries.end()) {
            if (faults.on_scrap(row.entries.front())) scraps.push_back(row);
            continue;
        }
        int group = node.group[*first >> 1];
        for (int entry : row.entries) {
            if (placed(entry)) group = node.group[entry >> 1];
            chromosomes[group].push_back(entry);
        }
    }
    if (chromosomes.empty()) return;
    for (const Row& scrap : scraps) {
        const auto host = chromosomes.find(group_beside(synteny, node, scrap));
        auto& entries = (host == chromosomes.end() ? chromosomes.begin() : host)->second;
        entries.insert(entries.end(), scrap.entries.begin(), scrap.entries.end());
    }
    for (const auto& [group, entries] : chromosomes) {
        for (std::size_t at = 1; at < entries.size(); ++at)
            mates[entries[at]] = entries[at - 1] ^ 1, mates[entries[at - 1] ^ 1] = entries[at];
        // A circle that was whole stays one.
        const int first = entries.front(), last = entries.back() ^ 1;
        if (mates[first] != last || mates[last] != first) mates[first] = mates[last] = TELOMERE;
    }
}

}  // namespace dcjilp::ancestry
