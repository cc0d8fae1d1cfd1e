#include "ancestry/chromosomes.h"

namespace dcjilp::ancestry {
namespace {

struct ThroughGene {
    int operator[](int e) const { return e ^ 1; }
};

std::vector<int> read_from(const Mates& mates, int start) {
    std::vector<int> entries{start};
    for (int e = mates[start ^ 1]; e >= 0 && e != start; e = mates[e ^ 1]) entries.push_back(e);
    return entries;
}

}  // namespace

Chromosomes::Chromosomes(const Mates& mates) : walks_(mates.size()), length_(mates.size()) {
    for (int e = 0; e < static_cast<int>(mates.size()); ++e) trace(mates, e);
}

void Chromosomes::touch(int e) {
    if (walks_.live(e)) count(e, -1), walks_.retire(e);
    walks_.unlabel(e);
}

void Chromosomes::trace(const Mates& mates, int e) {
    if (walks_.labelled(e) || mates[e] == ABSENT) return;
    length_[e] = walks_.trace(ThroughGene{}, mates, e);
    count(e, 1);
}

std::vector<int> Chromosomes::suspects(const Mates& mates) const {
    const int size = static_cast<int>(mates.size());
    const auto length = [&](int e) { return mates[e] == ABSENT ? 0 : length_[walks_.id(e)]; };
    int longest = 0;
    for (int e = 0; e < size; ++e)
        if (length(e) > length(longest)) longest = e;
    std::vector<int> found;
    for (int e = 0; e < size; ++e)
        if (mates[e] == TELOMERE || (mates[e] >= 0 && circular(e) && !walks_.together(e, longest)))
            found.push_back(e);
    return found;
}

std::vector<Row> read_rows(const Mates& mates, const std::vector<std::uint8_t>& forward) {
    std::vector<Row> rows;
    std::vector<bool> placed(mates.size() / 2, false);
    for (int gene = 0; gene < static_cast<int>(placed.size()); ++gene) {
        if (placed[gene] || mates[2 * gene] == ABSENT) continue;
        const int start = 2 * gene + (!forward.empty() && !forward.at(gene));
        std::vector<int> entries = read_from(mates, start);
        const bool circular = mates[entries.back() ^ 1] >= 0;
        if (!circular) entries = read_from(mates, read_from(mates, start ^ 1).back() ^ 1);
        for (int e : entries) placed[e >> 1] = true;
        rows.push_back({std::move(entries), circular});
    }
    return rows;
}

void force_within(Limits limits, Mates& mates) {
    if (!limits.any()) return;
    std::vector<Row> rows = read_rows(mates);
    std::stable_sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) {
        return a.entries.size() > b.entries.size();
    });
    int circles = 0;
    for (std::size_t at = 0; at < rows.size(); ++at) {
        const int first = rows[at].entries.front(), last = rows[at].entries.back() ^ 1;
        if (limits.one_circle) {
            const int next = rows[(at + 1) % rows.size()].entries.front();
            mates[last] = next, mates[next] = last;
        } else if (rows[at].circular && ++circles > limits.circles) {
            mates[first] = mates[last] = TELOMERE;
        }
    }
}

}  // namespace dcjilp::ancestry
